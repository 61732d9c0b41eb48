"""SSML as a document.

No XML parser is used, for two reasons. Screen readers send SSML that is not well formed, and that
must be spoken all the same. And nothing here can fetch or expand anything: declarations are
skipped.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pulsewright.text.document import Break, Cue, Document, Mark, PhoneReader, Prosody
from pulsewright.text.prosody import MAX_BREAK_SECONDS, break_of, with_attribute, with_emphasis
from pulsewright.text.sayas import said_as
from pulsewright.text.sentences import PARAGRAPH_END, SENTENCE_END
from pulsewright.text.traced import Traced

_MOST_DEPTH = 100
_MARKUP = re.compile(
    r"""<(/?)([A-Za-z_][\w:.-]*+)((?:\s++[\w:.-]++\s*+=\s*+(?:"[^"<]*+"|'[^'<]*+'|[^\s"'<>/]++))*+)"""
    r"\s*+(/?)>|<!\[CDATA\[(.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<\?[^<>]*+>"
    r"|<!(?i:doctype)[^<>\[]*+(?:\[.*?(?:\]\s*+>|\Z)|>)",
    re.DOTALL,
)
_ATTRIBUTE = re.compile(r"""([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))""")
_REFERENCE = re.compile(r"&(?:#(\d{1,7})|#x([0-9A-Fa-f]{1,6})|([A-Za-z_][\w.-]{0,40}));")
_PREDEFINED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_ENDS = {"s": SENTENCE_END, "p": PARAGRAPH_END}
_EMPTY = ("break", "mark")
_UNSPOKEN = ("desc", "metadata")
_SPELLED = ("characters", "character", "spell-out", "verbatim", "letters", "tts:char")


class _Element(NamedTuple):
    name: str
    attributes: dict[str, str]
    start: int
    """In the source."""
    first_part: int
    outer: Prosody


def read_ssml(
    source: str, read_phones: PhoneReader, usual_hz: float, language: str | None
) -> tuple[Document, list[str]]:
    """Also returns what was passed over. `usual_hz` is the voice's pitch."""
    parser = _Parser(read_phones, usual_hz, language)
    parser.read(source)
    return parser.document, [*parser.passed_over]


class _Parser:
    def __init__(self, read_phones: PhoneReader, usual_hz: float, language: str | None) -> None:
        self._read_phones, self._usual_hz, self._language = read_phones, usual_hz, language
        self.document = Document()
        self.passed_over: dict[str, None] = {}
        self._parts: list[Traced] = []
        self._open: list[_Element] = []
        self._prosody = Prosody()

    def read(self, source: str) -> None:
        whole, done = Traced.of(source), 0
        for found in _MARKUP.finditer(source):
            self._parts.append(self._unescaped(whole[done : found.start()]))
            done = found.end()
            if found[5]:
                self._parts.append(whole[found.start(5) : found.end(5)])
            elif found[2]:
                self._tag(found)
        self._parts.append(self._unescaped(whole[done:]))
        while self._open:
            self._close(len(source))
        self.document.blocks = [Traced.joined(self._parts)]

    def _unescaped(self, text: Traced) -> Traced:
        def character(found: re.Match[str]) -> str:
            if found[3]:
                if found[3] not in _PREDEFINED:
                    self.passed_over[f"the entity {found[0]}"] = None
                return _PREDEFINED.get(found[3], found[0])
            code = int(found[1]) if found[1] else int(found[2], 16)
            return chr(code) if code <= 0x10FFFF and not 0xD800 <= code < 0xE000 else "\ufffd"

        return text.sub(_REFERENCE, character)

    def _tag(self, tag: re.Match[str]) -> None:
        name = tag[2].lower()
        if not tag[1] and (len(self._open) < _MOST_DEPTH or name in _EMPTY):
            attributes = {
                found[1]: self._unescaped(Traced.of(found[2] or found[3] or found[4] or "")).text
                for found in _ATTRIBUTE.finditer(tag[3])
            }
            element = _Element(name, attributes, tag.start(), len(self._parts), self._prosody)
            self._open.append(element)
            self._begin(element)
        elif not tag[1]:
            self.passed_over[f"elements more than {_MOST_DEPTH} deep"] = None
        if tag[1] or tag[4] or name in _EMPTY:
            # This also closes what was left open within it.
            while any(each.name == name for each in self._open) and self._close(tag.end()) != name:
                pass

    def _begin(self, element: _Element) -> None:
        name, at = element.name, element.start
        values = {key: value.strip().lower() for key, value in element.attributes.items()}
        if name in _ENDS:
            self._parts.append(Traced.standing_for(_ENDS[name], at, at))
        elif name == "mark":
            self.document.cues.append(Cue(at, Mark(element.attributes.get("name", ""))))
        elif name == "break":
            self._break(at, values.get("time"), values.get("strength", "medium"))
        elif name == "emphasis":
            with self._or_passed_over(name, "level", level := values.get("level", "moderate")):
                self._set(at, with_emphasis(self._prosody, level))
        elif name == "prosody":
            for key, value in values.items():
                with self._or_passed_over(name, key, value):
                    self._set(at, with_attribute(self._prosody, key, value, self._usual_hz))
        elif name not in ("speak", "sub", "say-as", "phoneme"):
            self.passed_over[f"<{name[:30]}>"] = None

    def _break(self, at: int, time: str | None, strength: str) -> None:
        pause = Break(None)
        with self._or_passed_over("break", "time" if time else "strength", time or strength):
            pause = break_of(time, strength)
        if (pause.seconds or 0) > MAX_BREAK_SECONDS:
            self.passed_over[f"all of a break past {MAX_BREAK_SECONDS:g} s"] = None
        self._parts.append(Traced.standing_for(" ", at, at))
        self.document.cues.append(Cue(at, pause))

    def _set(self, at: int, prosody: Prosody) -> None:
        if prosody != self._prosody:
            self._prosody = prosody
            self.document.cues.append(Cue(at, prosody))

    def _close(self, stop: int) -> str:
        """The innermost element, whose name it returns."""
        element = self._open.pop()
        self._set(stop, element.outer)
        if element.name in _ENDS:
            self._parts.append(Traced.standing_for(_ENDS[element.name], stop, stop))
        elif element.name in _UNSPOKEN:
            del self._parts[element.first_part :]
        elif element.name in ("sub", "say-as", "phoneme"):
            content = Traced.joined(self._parts[element.first_part :])
            if not content.text.strip():
                content = Traced.standing_for(" ", element.start, stop)
            self._parts[element.first_part :] = [self._as_asked(element, content)]
        return element.name

    def _as_asked(self, element: _Element, content: Traced) -> Traced:
        key = {"sub": "alias", "say-as": "interpret-as", "phoneme": "ph"}[element.name]
        value = element.attributes.get(key, "")
        if key == "alias" and value:
            return Traced.standing_for(value, *content.span())
        if key == "ph" and (phones := self._read_phones(f"/{value}/")):
            return self.document.with_phones(content, phones)
        if key == "interpret-as":
            if value.lower() in _SPELLED:
                return self.document.spelled(content)
            form = element.attributes.get("format", "").lower()
            if words := said_as(value.lower(), form, content.text.strip(), self._language):
                return content.rewritten(words)
        self.passed_over[_shown(element.name, key, value)] = None
        return content

    @contextmanager
    def _or_passed_over(self, name: str, key: str, value: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, OverflowError):
            self.passed_over[_shown(name, key, value)] = None


def _shown(name: str, key: str, value: str) -> str:
    return f'<{name} {key[:20]}="{value[:30]}">'
