"""SSML 1.1 is parsed into a document."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from pulsewright.speaking.text import document
from pulsewright.speaking.text.document import Break, Cue, Document, Mark, Prosody, Traced
from pulsewright.speaking.text.languages import decimal_separator, is_english, is_same_language
from pulsewright.speaking.text.markup import prosody
from pulsewright.speaking.text.markup.ssml_text import SsmlText, Tag, xml_pieces

_MOST_LANGUAGES = 16  # A sentence is read once for each of its languages.
_LANGUAGE = re.compile(r"[A-Za-z]{2,3}(?:[-_][A-Za-z0-9]{1,8}){0,4}")
_NO_LANGUAGE = ("", "und", "mul", "zxx")
_ENDS = {"s": document.SENTENCE_END, "p": document.PARAGRAPH_END}
_EMPTY = ("break", "mark", "meta", "lexicon")
_UNSPOKEN = ("desc", "metadata")
_TOKENS = ("token", "w")
_REWRITERS = {"sub": "alias", "say-as": "interpret-as", "phoneme": "ph"}
_WITHOUT_EFFECT = ("speak", "lang", "meta", *_UNSPOKEN, *_TOKENS, *_REWRITERS)
_SPELLED = ("characters", "character", "spell-out", "verbatim", "letters", "tts:char")


class _Scope(NamedTuple):
    """This holds within an element."""

    prosody: Prosody = Prosody()
    emphasis: Prosody = Prosody()
    language: str | None = None  # None is the voice's own.
    on_language_failure: str = "processorchoice"
    is_left_out: bool = False  # This is true in a language whose text is to be ignored.


class SsmlParser:
    """A parser reads one document, for a voice with the given `language` and usual pitch.

    `read_phones` reads a `phoneme` and `said_as` a `say-as`. Each returns None if it cannot.
    """

    def __init__(
        self,
        read_phones: document.PhoneReader,
        said_as: Callable[[Mapping[str, str], str, str | None], str | None],
        usual_hz: float,
        language: str | None,
    ) -> None:
        self._read_phones, self._said_as = read_phones, said_as
        self._usual_hz, self._language = usual_hz, language
        self._document = Document()
        self._text = SsmlText()
        self._scope = _Scope()
        # Each open element has its tag, its first part of the text, and the scope around it.
        self._open: list[tuple[Tag, int, _Scope]] = []
        self._depths: Counter[str] = Counter()
        self._passed_over: list[str] = []
        self._languages: set[str] = set()
        self._trim_marks: dict[str, str] = {}

    def parse(self, source: str) -> tuple[Document, list[str]]:
        """Return the document, and what had to be passed over."""
        for piece in xml_pieces(source, self._passed_over.append):
            if isinstance(piece, Tag):
                self._tag(piece)
            elif not self._scope.is_left_out:
                self._text.add(piece, keeps_lines=not self._is_within(*_ENDS))
        while self._open:
            self._close(len(source))
        self._document.blocks = [self._trimmed(self._text.take_from(0), len(source))]
        return self._document, [*dict.fromkeys(self._passed_over)]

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
            self._open.append((tag, len(self._text.parts), self._scope))
            self._depths[tag.name] += 1
            self._enter(tag.start, self._begin(tag, self._in_language_of(tag)))
        if tag.closes or tag.name in _EMPTY:
            self._close_through(tag.name, tag.stop)

    def _end_word(self, name: str) -> None:
        if not self._is_within(*_TOKENS, *_REWRITERS):
            self._text.end_word(at_mark=name == "mark")

    def _begin(self, tag: Tag, scope: _Scope) -> _Scope:
        """Do what an opening tag asks, and return the scope within it."""
        name, at = tag.name, tag.start
        values = {key: value.strip().lower() for key, value in tag.attributes.items()}
        if name in _ENDS:
            self._text.add(Traced.standing_for(_ENDS[name], at, at))
            self._text.end_word()
        elif name == "mark":
            self._document.cues.append(Cue(at, Mark(tag.attributes.get("name", ""))))
        elif name == "break":
            self._break(at, values.get("time"), values.get("strength", "medium"))
        elif name == "emphasis":
            with self._or_passed_over(name, "level", level := values.get("level", "moderate")):
                scope = scope._replace(emphasis=prosody.EMPHASES[level])
        elif name == "prosody":
            for key, value in values.items():
                # A contour takes the place of a pitch and a range.
                if "contour" not in values or key not in ("pitch", "range"):
                    with self._or_passed_over(name, key, value):
                        inner = prosody.with_attribute(
                            scope.prosody, key, value, self._usual_hz, at
                        )
                        scope = scope._replace(prosody=inner)
        elif name == "speak":
            self._trim_marks |= tag.attributes
        elif name in _TOKENS and "role" in values:
            self._pass_over(name, "role", values["role"])
        elif name not in _WITHOUT_EFFECT and (name, {*values}) != ("voice", {"xml:lang"}):
            self._passed_over.append(f"<{name[:30]}>")
        return scope

    def _in_language_of(self, tag: Tag) -> _Scope:
        """Return the scope that an element's `xml:lang` and `onlangfailure` ask for."""
        failure = tag.attributes.get("onlangfailure", self._scope.on_language_failure)
        scope = self._scope._replace(on_language_failure=failure.strip().lower())
        if "xml:lang" not in tag.attributes or tag.name in _UNSPOKEN:
            return scope
        code, own = tag.attributes["xml:lang"].strip(), self._language
        scope = scope._replace(is_left_out=False)
        # A region may have its own numbers: `1,000` is a thousand in Mexico, but not in Spain.
        has_same_numbers = is_english(code) or decimal_separator(code) == decimal_separator(own)
        if code in _NO_LANGUAGE or (is_same_language(code, own) and has_same_numbers):
            return scope._replace(language=None)
        outcome = "" if own is None or is_same_language(code, own) else scope.on_language_failure
        if outcome == "ignoretext":
            self._passed_over.append(f'the text in "{code[:30]}"')
            return scope._replace(is_left_out=True)
        is_too_many = len(self._languages | {code}) > _MOST_LANGUAGES
        if outcome == "ignorelang" or is_too_many or not _LANGUAGE.fullmatch(code):
            self._pass_over(tag.name, "xml:lang", code)
            return scope
        self._languages.add(code)
        return scope._replace(language=code)

    def _break(self, at: int, time: str | None, strength: str) -> None:
        pause = Break(None)
        with self._or_passed_over("break", "time" if time else "strength", time or strength):
            pause = Break(prosody.BREAKS[strength] if time is None else prosody.seconds(time))
        if (pause.seconds or 0) > document.MAX_BREAK_SECONDS:
            self._passed_over.append(f"all of a break past {document.MAX_BREAK_SECONDS:g} s")
        self._text.add(Traced.standing_for(" ", at, at))
        self._document.cues.append(Cue(at, pause))

    def _enter(self, at: int, scope: _Scope) -> None:
        before, self._scope = self._scope, scope
        if (scope.prosody, scope.emphasis) != (before.prosody, before.emphasis):
            combined = prosody.with_emphasis(scope.prosody, scope.emphasis)
            self._document.cues.append(Cue(at, combined))
        if scope.language != before.language:
            self._document.languages.append((at, scope.language))

    def _close_through(self, name: str, stop: int) -> None:
        """Close the innermost element of that name, if any, and all that is open within it."""
        depth = self._depths[name]
        while depth and self._depths[name] == depth:
            self._close(stop)

    def _close(self, stop: int) -> None:
        tag, first_part, outer = self._open.pop()
        self._depths[tag.name] -= 1
        if tag.name in _ENDS:
            self._text.add(Traced.standing_for(_ENDS[tag.name], stop, stop))
        elif tag.name in _UNSPOKEN:
            self._text.take_from(first_part)
        elif tag.name in _REWRITERS and not self._scope.is_left_out:
            content = self._text.take_from(first_part).stripped()
            content = content if content.text else Traced.standing_for(" ", tag.start, stop)
            self._text.end_word()
            self._text.add(self._rewritten(tag, content), keeps_lines=False)
        self._end_word(tag.name)
        self._enter(stop, outer)

    def _rewritten(self, tag: Tag, content: Traced) -> Traced:
        key = _REWRITERS[tag.name]
        value = tag.attributes.get(key, "")
        if key == "alias" and key in tag.attributes:
            return Traced.standing_for(value or " ", *content.span())
        if key == "ph" and (phones := self._read_phones(f"/{value}/")):
            return self._document.with_phones(content, phones)
        if key == "interpret-as":
            if value.lower() in _SPELLED:
                return self._document.spelled(content)
            language = self._scope.language or self._language
            if words := self._said_as(tag.attributes, " ".join(content.text.split()), language):
                return content.rewritten(words)
        self._pass_over(tag.name, key, value)
        return content

    def _trimmed(self, text: Traced, length: int) -> Traced:
        """Keep what lies between the `startmark` and the `endmark` of `speak`."""
        cues, ends = self._document.cues, {"startmark": 0, "endmark": length}
        for key in filter(self._trim_marks.__contains__, ends):
            with self._or_passed_over("speak", key, name := self._trim_marks[key]):
                ends[key] = min(at for at, what in cues if what == Mark(name))
        start, stop = ends.values()
        cues[:] = [cue for cue in cues if start <= cue.offset <= stop or type(cue.what) is Prosody]
        is_kept = (start <= text.origins[:, 0]) & (text.origins[:, 0] <= stop)
        return text[int(is_kept.argmax()) :][: int(is_kept.sum())] if text.text else text

    def _pass_over(self, name: str, key: str, value: str) -> None:
        self._passed_over.append(f'<{name[:30]} {key[:20]}="{value[:30]}">')

    @contextmanager
    def _or_passed_over(self, name: str, key: str, value: str) -> Iterator[None]:
        try:
            yield
        except (KeyError, ValueError, OverflowError):
            self._pass_over(name, key, value)
