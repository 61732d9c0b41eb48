"""Taking terminal codes, HTML and Markdown out of text, and keeping what they say of its layout.

The parsers for these give no places within a line, which words need. And text is not known to be
either, so only what could hardly be anything else is taken out: `a <b and c> d` stays.
"""

import html
import re
from collections.abc import Iterable, Iterator
from functools import partial

from pulsewright.speaking.text.sentences.splitting import PARAGRAPH_END, SENTENCE_END
from pulsewright.speaking.text.traced import Traced

_BLOCK, _LONGEST_BLOCK = 1 << 14, 1 << 20
_LINE_END = re.compile(r"\r\n?")
_TERMINAL_CODE = re.compile(
    r"(?:\x1b\[|\x9b)[0-?]{0,64}[ -/]{0,4}[@-~]|\x1b\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)"
    r"|\x1b[()][0-9AB]|\x1b[=>78DEMc]|.\x08"
)

_PARAGRAPHS = frozenset(
    "address article aside blockquote body dl fieldset figure footer form h1 h2 h3 h4 h5 h6 head "
    "header hr html main nav ol p pre section table ul".split()
)
_LINES = frozenset("br caption dd div dt figcaption legend li option summary title tr".split())
_CELLS = frozenset(("td", "th"))
_OTHER_TAGS = frozenset(
    "a abbr b big button center cite code del details em font i img input ins kbd label link mark "
    "meta q s samp select small span strike strong sub sup tbody tfoot thead tt u var wbr".split()
)
_UNSEEN = re.compile(r"(?i)<(script|style)\b[^<>]{0,500}>|<!--")
_DECLARATION = re.compile(r"(?i)<!doctype [^<>]{0,200}>|<\?xml [^<>]{0,200}>")
_TAG = re.compile(
    r"""<(/?)([A-Za-z][\w:-]{0,30})((?:\s++(?:[\w:@.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++)"""
    r"|(?:async|autofocus|checked|controls|defer|disabled|hidden|open|required|selected)\b))*+)"
    r"\s*+(/?)>"
)
_ALTERNATIVE = re.compile(r"""\balt=(["'])(.+?)\1""")
_ENTITY = re.compile(r"&(?:#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});")

_RULE_OR_FENCE = re.compile(
    r"(?m)^[ \t]*+(?:(?:```+|~~~+)[\w+#-]*+|(?:[-*_=:|+][ \t]*+){3,}+|\[[^\]\n]{1,100}\]: http\S++)"
    r"[ \t]*+$"
)
_HEADING = re.compile(r"(?m)^[ \t]{0,3}#{1,6} ++([^\n]*[^#\s])[# \t]*+$")
_BULLET = re.compile(r"(?m)^[ \t]*+[-*+\u2022\u25e6\u25aa\u25cf] ++(?:\[ \] |(\[[xX]\]) )?(?=\S)")
_QUOTED = re.compile(r"(?m)^[ \t]{0,3}(?:> ?)++(?<=[> ] )(?!\d)|^>$")
_TABLE_ROW = re.compile(r"(?m)^[ \t]*+\|([^\n]+)\|[ \t]*+$")
_BAR = re.compile(r"\|")
_LINK = re.compile(
    r"""!?\[((?:[^][\n]|\n(?!\n)){0,500})\](?:\((?:[^\s()]|\([^\s()]*+\))++(?: "[^"\n]*+")?\))"""
)
_REFERENCE = re.compile(r"(?<![\w\]])\[([^][\n]{1,500})\]\[\w{0,30}\]")
_AUTOLINK = re.compile(r"<((?:https?://|[\w.+-]{1,64}@)[^\s<>]{1,2000})>")
_EMPHASIS = re.compile(
    r"(?<![\w*\\`])(\*{1,3}|_{1,3}|~~|``?)(?![\s*_`])((?:[^\n]|\n(?!\n)){1,500}?)(?<![\s\\])\1(?!\w)"
)
_ESCAPE = re.compile(r"(?<![\w:\\])\\([*_#\[\]`])|(?<=\w)\\(_)")
_OPEN = re.compile(r"(?<![\w*])(?:\*+|_+|`)[^\s*_`]|\[[^]]*$|<[A-Za-z][^>]*$")


def blocks(pieces: Iterable[str]) -> Iterator[Traced]:
    """A text of any length, cut where no markup is open. The pieces' size makes no difference."""
    held, offset = "", 0
    for piece in pieces:
        held, start = held + piece, 0
        while (stop := _block_end(held, start)) is not None:
            yield Traced.of(held[start:stop], offset + start)
            start = stop
        held, offset = held[start:], offset + start
    yield Traced.of(held, offset)


def _block_end(text: str, start: int) -> int | None:
    """None if more must be read to tell."""
    stop = start + _BLOCK
    if len(text) < stop:
        return None
    places = (text.rfind(gap, start + _BLOCK // 2, stop) for gap in ("\n\n", "\n", "> ", " "))
    stop = next((at + 1 for at in places if at >= 0), stop)
    for opening, closing in _unseen(text, start, stop):
        if closing is None and len(text) < opening + _LONGEST_BLOCK:
            return None
        stop = max(stop, closing or 0)
    return stop


def _unseen(text: str, start: int, stop: int) -> Iterator[tuple[int, int | None]]:
    """Where scripts, styles and comments open and close, up to the first that never closes."""
    while found := _UNSEEN.search(text, start, stop):
        ending = re.compile(f"(?i)</{found[1]}>" if found[1] else "-->")
        closing = ending.search(text, found.end(), found.start() + _LONGEST_BLOCK)
        yield found.start(), closing.end() if closing else None
        if closing is None:
            return
        start = closing.end()


def without_terminal_codes(text: Traced) -> Traced:
    return text.sub(_LINE_END, "\n").sub(_TERMINAL_CODE, "")


def without_markup(text: Traced) -> Traced:
    return _without_markdown(_without_tags(text)).sub(_ENTITY, _character)


def _character(entity: re.Match[str]) -> str:
    """`html.unescape` would also find the `&not` in `&nothing;`."""
    character = html.unescape(entity[0])
    return character if len(character) <= 2 else entity[0]


def _without_tags(text: Traced) -> Traced:
    if "<" not in text.text:
        return text
    parts: list[Traced] = []
    done = 0
    for opening, closing in _unseen(text.text, 0, len(text.text)):
        if closing is not None:
            parts.append(text[done:opening])
            done = closing
    text = Traced.joined([*parts, text[done:]]).sub(_DECLARATION, "")
    closed = {found[2].lower() for found in _TAG.finditer(text.text) if found[1]}
    return text.sub(_TAG, partial(_in_place_of_tag, closed))


def _in_place_of_tag(closed: set[str], tag: re.Match[str]) -> str:
    name, attributes = tag[2].lower(), tag[3]
    if name in _PARAGRAPHS or name in _LINES:
        return PARAGRAPH_END if name in _PARAGRAPHS else SENTENCE_END
    if name in _CELLS:
        return ", " if tag[1] else ""
    if name == "img" and (alternative := _ALTERNATIVE.search(attributes)):
        return f" {alternative[2]} "
    is_tag = tag[2] in _OTHER_TAGS or name in closed or attributes or tag[4]
    return "" if is_tag else tag[0]


def _without_markdown(text: Traced) -> Traced:
    text = text.sub(_RULE_OR_FENCE, lambda line: _unless_alone(line, PARAGRAPH_END))
    text = text.sub(_QUOTED, "").sub(_BULLET, lambda b: SENTENCE_END + "\u2713 " * bool(b[1]))
    text = text.sub(_HEADING, partial(_own_sentence, text))
    text = text.sub(_TABLE_ROW, partial(_own_sentence, text))
    for pattern in (_LINK, _REFERENCE, _AUTOLINK):
        text = text.sub(pattern, lambda found: found[1])
    # Twice, for italics within bold.
    for _ in range(2):
        text = text.sub(_EMPHASIS, lambda found: found[2])
    return text.sub(_ESCAPE, lambda found: found[1] or found[2])


def _unless_alone(line: re.Match[str], replacement: str) -> str:
    """A rule divides text. Without any, it is all that there is to read."""
    return line[0] if len(line[0]) == len(line.string) else replacement


def _own_sentence(text: Traced, line: re.Match[str]) -> Traced:
    start, stop = text.span(*line.span())
    before, after = (Traced.standing_for(SENTENCE_END, at, at) for at in (start, stop))
    return Traced.joined([before, text[line.start(1) : line.end(1)].sub(_BAR, ","), after])


def is_open(text: str) -> bool:
    """Whether the start of a text ends within emphasis, code, a link or a tag."""
    return _OPEN.search(without_markup(Traced.of(text)).text) is not None
