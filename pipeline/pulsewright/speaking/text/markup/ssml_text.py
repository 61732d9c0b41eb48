"""SSML is scanned into tags and text, and the text is joined again where its words part.

No XML parser is used, for two reasons. Screen readers send SSML that is not well formed, and that
must be spoken all the same. And nothing here can fetch or expand anything.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from pulsewright.speaking.text.document import STAND_IN, Traced
from pulsewright.speaking.text.letters import LETTER, match_at

_MARKUP = re.compile(
    r"""(?s)<(/?)([A-Za-z_][\w:.-]*+)((?:\s++[\w:.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>/]++))*+)"""
    r"\s*+(/?)>|<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?[^<>]*+>"
    r"|<!(?i:doctype)[^<>\[]*+(?:\[.*?(?:\]\s*+>|\Z)|>)"
)
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_REFERENCE = r"&(?:#(\d{1,7})|#x([0-9A-Fa-f]{1,6})|([A-Za-z_][\w.-]{0,40}));"
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_WORD_PART = rf"{LETTER}|[\d{STAND_IN}]"
_WORD_END = rf"{_WORD_PART}|[.,;:!?%)\]\u2026]"
_WORD_START = rf"{_WORD_PART}|[(\u00bf\u00a1]|[-+\u2212$\u00a3\u20ac]\d"


class Tag(NamedTuple):
    name: str
    attributes: dict[str, str]
    start: int
    stop: int
    opens: bool
    closes: bool


def xml_pieces(source: str, pass_over: Callable[[str], None]) -> Iterator[Tag | Traced]:
    """Yield the tags and the texts between them. `pass_over` is told of each unknown entity."""

    def character(found: re.Match[str]) -> str:
        if found[3]:
            if found[3] not in _PREDEFINED:
                pass_over(f"the entity {found[0]}")
            return _PREDEFINED.get(found[3], found[0])
        code = int(found[1]) if found[1] else int(found[2], 16)
        return chr(code) if code <= 0x10FFFF and not 0xD800 <= code < 0xE000 else "\ufffd"

    whole, done = Traced.of(source), 0
    for found in _MARKUP.finditer(source):
        yield whole[done : found.start()].sub(_REFERENCE, character)
        done = found.end()
        if found[5]:
            yield whole[found.start(5) : found.end(5)]
        elif found[2]:
            pairs = _ATTRIBUTE.findall(found[3])
            attributes = {key: re.sub(_REFERENCE, character, "".join(rest)) for key, *rest in pairs}
            closes = bool(found[1] or found[4])
            yield Tag(found[2].lower(), attributes, *found.span(), not found[1], closes)
    yield whole[done:].sub(_REFERENCE, character)


class SsmlText:
    """This gathers the text of a document. A word cannot span a tag (SSML 1.1, section 1.2).

    But punctuation, a sign or a possessive stays with its word, as in `<emphasis>Jo</emphasis>'s`.
    A mark parts only letters, since screen readers put marks into plain text.
    """

    def __init__(self) -> None:
        self.parts: list[Traced] = []
        self._is_after_tag = self._is_after_mark = False

    def add(self, text: Traced, *, keeps_lines: bool = True) -> None:
        if not text.text:
            return
        if not keeps_lines or self._is_after_tag:
            text = text.sub(r"\A[ \t\r\n]+" if keeps_lines else r"[\r\n]", " ")
        if self.parts and (self._is_after_tag or self._is_after_mark):
            end, start = (_WORD_END, _WORD_START) if self._is_after_tag else (_WORD_PART,) * 2
            if match_at(end, self.parts[-1].text[-1]) and match_at(start, text.text):
                self.parts.append(Traced.standing_for(" ", text.span()[0], text.span()[0]))
        self.parts.append(text)
        self._is_after_tag = self._is_after_mark = False

    def end_word(self, *, at_mark: bool = False) -> None:
        """Note a tag. The line breaks around any but a mark only lay out the markup."""
        if self.parts and not (at_mark or self._is_after_tag):
            last = self.parts[-1]
            length = len(last.text.rstrip(" \t\r\n"))
            self.parts[-1] = Traced.joined([last[:length], last[length:].sub(r"[\r\n]", " ")])
        self._is_after_mark |= at_mark
        self._is_after_tag |= not at_mark

    def take_from(self, first: int) -> Traced:
        """Remove the parts from `first` on, and return them as one."""
        taken = Traced.joined(self.parts[first:])
        del self.parts[first:]
        return taken
