"""Terminal codes, HTML and Markdown are taken out of a text, and what they say of layout is kept.

The usual parsers give no places within a line, which words need. And text is not known to have
markup, so only what could hardly be anything else is taken out: `a <b and c> d` stays.
"""

import re
from collections.abc import Iterator
from functools import partial
from itertools import chain

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.document import (
    PARAGRAPH_END,
    SENTENCE_END,
    Document,
    PhoneReader,
    Traced,
)

# A block of so many characters is cleaned without a delay, and grows only to close a script.
_BLOCK, _LONGEST_BLOCK = 1 << 14, 1 << 20
# All markup has one of these, or else a hyphen at the start of a line.
_SIGNS_OF_MARKUP = frozenset("<>&[#*_`~=:|+\u2022\u25e6\u25aa\u25cf")
_OPENING_HYPHEN = r"(?m)^[ \t]*+-"
_PHONES = r"\[\[([^][\n]{1,400})\]\]"
_TERMINAL_CODE = (
    r"(?:\x1b\[|\x9b)[0-?]{0,64}[ -/]{0,4}[@-~]|\x1b\][^\x07\x1b\n]{0,2000}(?:\x07|\x1b\\)"
    r"|\x1b[()][0-9AB]|\x1b[=>78DEMc]|.\x08"
)

_PARAGRAPHS = (
    "address article aside blockquote body dl fieldset figure footer form h1 h2 h3 h4 h5 h6 head "
    "header hr html main nav ol p pre section table ul"
).split()
_LINES = "br caption dd div dt figcaption legend li option summary title tr".split()
_OTHER_TAGS = (
    "a abbr b big button center cite code del details em font i img input ins kbd label link mark "
    "meta q s samp select small span strike strong sub sup tbody tfoot thead tt u var wbr"
).split()
_UNSEEN = lazy_regex(r"(?i)<(script|style)\b[^<>]{0,500}>|<!--")
_DECLARATION = r"(?i)<!doctype [^<>]{0,200}>|<\?xml [^<>]{0,200}>"
_TAG = (
    r"""<(/?)([A-Za-z][\w:-]{0,30})((?:\s++(?:[\w:@.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>]++)"""
    r"|(?:async|autofocus|checked|controls|defer|disabled|hidden|open|required|selected)\b))*+)"
    r"\s*+(/?)>"
)
_ENTITY = r"&(?:#\d{1,7}|#[xX][0-9A-Fa-f]{1,6}|[A-Za-z][A-Za-z0-9]{1,31});"

_RULE_OR_FENCE = (
    r"(?m)^[ \t]*+(?:(?:```+|~~~+)[\w+#-]*+|(?:[-*_=:|+][ \t]*+){3,}+|\[[^\]\n]{1,100}\]: http\S++)"
    r"[ \t]*+$"
)
_HEADING = r"(?m)^[ \t]{0,3}#{1,6} ++([^\n]*[^#\s])[# \t]*+$"
_BULLET = r"(?m)^[ \t]*+[-*+\u2022\u25e6\u25aa\u25cf] ++(?:\[ \] |(\[[xX]\]) )?(?=\S)"
_QUOTED = r"(?m)^[ \t]{0,3}(?:> ?)++(?<=[> ] )(?!\d)|^>$"
_TABLE_ROW = r"(?m)^[ \t]*+\|([^\n]+)\|[ \t]*+$"
_LINK = r'!?\[((?:[^][\n]|\n(?!\n)){0,500})\]\((?:[^\s()]|\([^\s()]*+\))++(?: "[^"\n]*+")?\)'
_REFERENCE = r"(?<![\w\]])\[([^][\n]{1,500})\]\[\w{0,30}\]"
_AUTOLINK = r"<((?:https?://|[\w.+-]{1,64}@)[^\s<>]{1,2000})>"
_EMPHASIS = (
    r"(?<![\w*\\`])(\*{1,3}|_{1,3}|~~|``?)(?![\s*_`])"
    r"((?:[^\n]|\n(?!\n)){1,500}?)(?<![\s\\])\1(?!\w)"
)
_ESCAPE = r"(?<![\w:\\])\\([*_#\[\]`])|(?<=\w)\\(_)"
_OPEN = r"(?<![\w*])(?:\*+|_+|`)[^\s*_`]|\[[^]]*$|<[A-Za-z][^>]*$"


def plain_document(text: str, source: object, read_phones: PhoneReader) -> Document:
    """Return the document of a text that may have markup and `[[phones]]`. It is read lazily."""

    def cleaned(block: Traced) -> Traced:
        def stand_in(found: re.Match[str]) -> str | Traced:
            phones = read_phones(found[1])
            return document.with_phones(block[found], phones) if phones else found[0]

        return without_markup(block.sub(_PHONES, stand_in))

    blocks = map(cleaned, map(without_terminal_codes, _blocks(text)))
    document: Document = Document(blocks, source=source)
    return document


def without_terminal_codes(text: Traced) -> Traced:
    if text.text.isprintable():
        return text
    return text.sub(r"\r\n?", "\n").sub(_TERMINAL_CODE, "")


def without_markup(text: Traced) -> Traced:
    if _SIGNS_OF_MARKUP.isdisjoint(text.text) and not re.search(_OPENING_HYPHEN, text.text):
        return text
    text = _without_markdown(_without_tags(text) if "<" in text.text else text)
    return text.sub(_ENTITY, _unescaped)


def _unescaped(entity: re.Match[str]) -> str:
    from html import unescape  # Its table takes a millisecond to load.

    # `unescape` would also find the `&not` in `&nothing;`.
    return new if len(new := unescape(entity[0])) <= 2 else entity[0]


def is_open(text: str) -> bool:
    """Tell whether the start of a text ends within emphasis, code, a link or a tag."""
    return re.search(_OPEN, without_markup(Traced.of(text)).text) is not None


def _blocks(text: str) -> Iterator[Traced]:
    """Cut a text where no markup is likely to be open, so that speech need not wait for its end."""
    start = 0
    while len(text) >= (stop := start + _BLOCK):
        places = (text.rfind(gap, start + _BLOCK // 2, stop) for gap in ("\n\n", "\n", "> ", " "))
        stop = next((at + 1 for at in places if at >= 0), stop)
        stop = max([stop, *(closing for _, closing in _unseen(text, start, stop))])
        yield Traced.of(text[start:stop], start)
        start = stop
    yield Traced.of(text[start:], start)


def _unseen(text: str, start: int, stop: int) -> Iterator[tuple[int, int]]:
    """Yield where scripts, styles and comments open and close, up to one that never closes."""
    while found := _UNSEEN.search(text, start, stop):
        ending = re.compile(f"(?i)</{found[1]}>" if found[1] else "-->")
        if not (closing := ending.search(text, found.end(), found.start() + _LONGEST_BLOCK)):
            return
        yield found.start(), (start := closing.end())


def _without_tags(text: Traced) -> Traced:
    edges = [0, *chain(*_unseen(text.text, 0, len(text.text))), len(text.text)]
    seen = [text[start:stop] for start, stop in zip(edges[::2], edges[1::2], strict=True)]
    text = Traced.joined(seen).sub(_DECLARATION, "")
    closed = {found[2].lower() for found in re.finditer(_TAG, text.text) if found[1]}

    def in_place_of(tag: re.Match[str]) -> str:
        name, attributes = tag[2].lower(), tag[3]
        if name in _PARAGRAPHS or name in _LINES:
            return PARAGRAPH_END if name in _PARAGRAPHS else SENTENCE_END
        if name in ("td", "th"):
            return ", " if tag[1] else ""
        if name == "img" and (alternative := re.search(r"""\balt=(["'])(.+?)\1""", attributes)):
            return f" {alternative[2]} "
        return "" if tag[2] in _OTHER_TAGS or name in closed or attributes or tag[4] else tag[0]

    return text.sub(_TAG, in_place_of)


def _without_markdown(text: Traced) -> Traced:
    # A rule divides text. Without any text, it is all that there is to read.
    text = text.sub(_RULE_OR_FENCE, lambda m: m[0] if m[0] == m.string else PARAGRAPH_END)
    text = text.sub(_QUOTED, "").sub(_BULLET, lambda m: SENTENCE_END + ("\u2713 " if m[1] else ""))
    for pattern in (_HEADING, _TABLE_ROW):
        text = text.sub(pattern, partial(_own_sentence, text))
    # Emphasis comes twice, for italics within bold. The last group that matches is the text.
    for pattern in (_LINK, _REFERENCE, _AUTOLINK, _EMPHASIS, _EMPHASIS, _ESCAPE):
        text = text.sub(pattern, lambda found: found[found.lastindex or 0])
    return text


def _own_sentence(text: Traced, line: re.Match[str]) -> Traced:
    before, after = (Traced.standing_for(SENTENCE_END, at, at) for at in text[line].span())
    return Traced.joined([before, text[line.start(1) : line.end(1)].sub(r"\|", ","), after])
