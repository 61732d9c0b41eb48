"""SSML 1.1 as a document."""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from pulsewright.speaking.text.markup.document import (
    Break,
    Cue,
    Document,
    Mark,
    PhoneReader,
    Prosody,
)
from pulsewright.speaking.text.markup.prosody import (
    MAX_BREAK_SECONDS,
    break_of,
    with_attribute,
    with_emphasis,
)
from pulsewright.speaking.text.markup.ssml_text import SsmlText
from pulsewright.speaking.text.markup.xml_pieces import Tag, xml_pieces
from pulsewright.speaking.text.pronunciation.foreign import is_same_language, is_written_alike
from pulsewright.speaking.text.reading.sayas import said_as
from pulsewright.speaking.text.sentences.splitting import PARAGRAPH_END, SENTENCE_END
from pulsewright.speaking.text.traced import Traced

# A sentence is read once for each of its languages.
_MOST_LANGUAGES = 16
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8}){0,4}")
_NO_LANGUAGE = ("", "und", "mul", "zxx")
_ENDS = {"s": SENTENCE_END, "p": PARAGRAPH_END}
_EMPTY = ("break", "mark", "meta", "lexicon")
_UNSPOKEN = ("desc", "metadata")
_TOKENS = ("token", "w")
_REWRITERS = {"sub": "alias", "say-as": "interpret-as", "phoneme": "ph"}
_WITHOUT_EFFECT = ("speak", "lang", "meta", *_UNSPOKEN, *_TOKENS, *_REWRITERS)
_SPELLED = ("characters", "character", "spell-out", "verbatim", "letters", "tts:char")


class _Scope(NamedTuple):
    """What holds within an element."""

    prosody: Prosody = Prosody()
    emphasis: str | None = None
    language: str | None = None
    """None for the voice's own."""
    on_language_failure: str = "processorchoice"
    is_left_out: bool = False
    """Whether its text is in a language that is to be ignored."""


class _Element(NamedTuple):
    tag: Tag
    first_piece: int
    outer: _Scope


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
        self._text = SsmlText()
        self._open: list[_Element] = []
        self._depths: Counter[str] = Counter()
        self._scope = _Scope()
        self._languages: set[str] = set()
        self._trim_marks: dict[str, str] = {}

    def read(self, source: str) -> None:
        for piece in xml_pieces(source, self._pass_over):
            if isinstance(piece, Tag):
                self._tag(piece)
            elif not self._scope.is_left_out:
                self._text.add(piece, keeps_lines=not self._is_within(*_ENDS))
        while self._open:
            self._close(len(source))
        self.document.blocks = [self._trimmed(self._text.take_from(0), len(source))]

    def _is_within(self, *names: str) -> bool:
        return any(self._depths[name] for name in names)

    def _tag(self, tag: Tag) -> None:
        if tag.name not in _UNSPOKEN and tag.opens and self._is_within(*_UNSPOKEN):
            return
        if tag.opens:
            if tag.name in _REWRITERS:
                # These hold only text, so any that is still open lacks its closing tag.
                for name in _REWRITERS:
                    self._close_through(name, tag.start)
            self._end_word(tag.name)
            self._open.append(_Element(tag, len(self._text), self._scope))
            self._depths[tag.name] += 1
            self._begin(tag)
        if tag.closes or tag.name in _EMPTY:
            self._close_through(tag.name, tag.stop)

    def _end_word(self, name: str) -> None:
        if self._is_within(*_TOKENS, *_REWRITERS):
            return
        if name == "mark":
            self._text.at_mark()
        else:
            self._text.at_tag()

    def _begin(self, tag: Tag) -> None:
        name, at, scope = tag.name, tag.start, self._in_language_of(tag)
        values = {key: value.strip().lower() for key, value in tag.attributes.items()}
        if name in _ENDS:
            self._text.add(Traced.standing_for(_ENDS[name], at, at))
            self._text.at_tag()
        elif name == "mark":
            self.document.cues.append(Cue(at, Mark(tag.attributes.get("name", ""))))
        elif name == "break":
            self._break(at, values.get("time"), values.get("strength", "medium"))
        elif name == "emphasis":
            with self._or_passed_over(name, "level", level := values.get("level", "moderate")):
                with_emphasis(scope.prosody, level)
                scope = scope._replace(emphasis=level)
        elif name == "prosody":
            scope = scope._replace(prosody=self._prosody(at, values))
        elif name == "speak":
            self._trim_marks |= tag.attributes
        elif name in _TOKENS and "role" in values:
            self._pass_over(_shown(name, "role", values["role"]))
        elif name not in _WITHOUT_EFFECT and (name, {*values}) != ("voice", {"xml:lang"}):
            self._pass_over(f"<{name[:30]}>")
        self._enter(at, scope)

    def _in_language_of(self, tag: Tag) -> _Scope:
        """Return the scope that an element's `xml:lang` and `onlangfailure` ask for."""
        failure = tag.attributes.get("onlangfailure", self._scope.on_language_failure)
        scope = self._scope._replace(on_language_failure=failure.strip().lower())
        if (code := tag.attributes.get("xml:lang")) is None or tag.name in _UNSPOKEN:
            return scope
        code, own = code.strip(), self._language
        if code in _NO_LANGUAGE or is_written_alike(code, own):
            return scope._replace(language=None, is_left_out=False)
        fails = own is not None and not is_same_language(code, own)
        is_too_many = code not in self._languages and len(self._languages) >= _MOST_LANGUAGES
        if fails and scope.on_language_failure == "ignoretext":
            self._pass_over(f'the text in "{code[:30]}"')
            return scope._replace(is_left_out=True)
        is_ignored = fails and scope.on_language_failure == "ignorelang"
        if is_ignored or is_too_many or not _LANGUAGE.fullmatch(code):
            self._pass_over(_shown(tag.name[:30], "xml:lang", code))
            return scope._replace(is_left_out=False)
        self._languages.add(code)
        return scope._replace(language=code, is_left_out=False)

    def _prosody(self, at: int, values: dict[str, str]) -> Prosody:
        prosody = self._scope.prosody
        # A contour takes the place of a pitch and a range.
        overruled = ("pitch", "range") if "contour" in values else ()
        for key, value in values.items():
            with self._or_passed_over("prosody", key, value):
                if key not in overruled:
                    prosody = with_attribute(prosody, key, value, self._usual_hz, at)
        return prosody

    def _break(self, at: int, time: str | None, strength: str) -> None:
        pause = Break(None)
        with self._or_passed_over("break", "time" if time else "strength", time or strength):
            pause = break_of(time, strength)
        if (pause.seconds or 0) > MAX_BREAK_SECONDS:
            self._pass_over(f"all of a break past {MAX_BREAK_SECONDS:g} s")
        self._text.add(Traced.standing_for(" ", at, at))
        self.document.cues.append(Cue(at, pause))

    def _enter(self, at: int, scope: _Scope) -> None:
        before, self._scope = self._scope, scope
        if (scope.prosody, scope.emphasis) != (before.prosody, before.emphasis):
            self.document.cues.append(Cue(at, with_emphasis(scope.prosody, scope.emphasis)))
        if scope.language != before.language:
            self.document.languages.append((at, scope.language))

    def _close_through(self, name: str, stop: int) -> None:
        """Close the innermost element of that name, if any, and all that is open within it."""
        while self._depths[name] and self._close(stop) != name:
            pass

    def _close(self, stop: int) -> str:
        """Close the innermost element, and return its name."""
        tag, first_piece, outer = self._open.pop()
        self._depths[tag.name] -= 1
        if tag.name in _ENDS:
            self._text.add(Traced.standing_for(_ENDS[tag.name], stop, stop))
        elif tag.name in _UNSPOKEN:
            self._text.take_from(first_piece)
        elif tag.name in _REWRITERS and not self._scope.is_left_out:
            content = self._text.take_from(first_piece).stripped()
            content = content if content.text else Traced.standing_for(" ", tag.start, stop)
            self._text.at_tag()
            self._text.add(self._rewritten(tag, content), keeps_lines=False)
        self._end_word(tag.name)
        self._enter(stop, outer)
        return tag.name

    def _rewritten(self, tag: Tag, content: Traced) -> Traced:
        key = _REWRITERS[tag.name]
        value = tag.attributes.get(key, "")
        if key == "alias" and key in tag.attributes:
            return Traced.standing_for(value or " ", *content.span())
        if key == "ph" and (phones := self._read_phones(f"/{value}/")):
            return self.document.with_phones(content, phones)
        if key == "interpret-as":
            if value.lower() in _SPELLED:
                return self.document.spelled(content)
            language = self._scope.language or self._language
            if words := said_as(tag.attributes, " ".join(content.text.split()), language):
                return content.rewritten(words)
        self._pass_over(_shown(tag.name, key, value))
        return content

    def _trimmed(self, text: Traced, length: int) -> Traced:
        """Keep what lies between the `startmark` and the `endmark` of `speak`."""
        cues, ends = self.document.cues, {"startmark": 0, "endmark": length}
        for key in ends.keys() & self._trim_marks.keys():
            places = [at for at, what in cues if what == Mark(self._trim_marks[key])]
            if places:
                ends[key] = places[0]
            else:
                self._pass_over(_shown("speak", key, self._trim_marks[key]))
        start, stop = ends.values()
        cues[:] = [cue for cue in cues if start <= cue.offset <= stop or type(cue.what) is Prosody]
        is_kept = (start <= text.origins[:, 0]) & (text.origins[:, 0] <= stop)
        return text[int(is_kept.argmax()) :][: int(is_kept.sum())] if text.text else text

    def _pass_over(self, what: str) -> None:
        self.passed_over[what] = None

    @contextmanager
    def _or_passed_over(self, name: str, key: str, value: str) -> Iterator[None]:
        try:
            yield
        except (ValueError, OverflowError):
            self._pass_over(_shown(name, key, value))


def _shown(name: str, key: str, value: str) -> str:
    return f'<{name} {key[:20]}="{value[:30]}">'
