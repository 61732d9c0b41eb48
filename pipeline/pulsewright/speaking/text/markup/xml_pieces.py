"""XML as a row of tags and text, each with its place in the source.

No XML parser is used, for two reasons. Screen readers send SSML that is not well formed, and that
must be spoken all the same. And nothing here can fetch or expand anything: declarations are
skipped.
"""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from pulsewright.speaking.text.traced import Traced

_MARKUP = re.compile(
    r"""<(/?)([A-Za-z_][\w:.-]*+)((?:\s++[\w:.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>/]++))*+)"""
    r"\s*+(/?)>|<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?[^<>]*+>"
    r"|<!(?i:doctype)[^<>\[]*+(?:\[.*?(?:\]\s*+>|\Z)|>)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_REFERENCE = re.compile(r"&(?:#(\d{1,7})|#x([0-9A-Fa-f]{1,6})|([A-Za-z_][\w.-]{0,40}));")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}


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
            attributes = {
                each[1]: _REFERENCE.sub(character, each[2] or each[3] or each[4] or "")
                for each in _ATTRIBUTE.finditer(found[3])
            }
            closes = bool(found[1] or found[4])
            yield Tag(found[2].lower(), attributes, *found.span(), not found[1], closes)
    yield whole[done:].sub(_REFERENCE, character)
