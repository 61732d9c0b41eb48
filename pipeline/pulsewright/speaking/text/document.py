"""A document is the text that is to be spoken, with all that is asked of it beyond its words.

Every offset and span counts characters in the source, which is the text as the user gave it.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.speaking.text.words import Marked, Span

# Markup leaves Unicode's separators of lines and paragraphs behind, to show its layout.
SENTENCE_END, PARAGRAPH_END = "\u2028", "\u2029"
# This character replaces text whose reading is given, so that no rule reads it or cuts it.
STAND_IN = "\ufffc"
SPACES = r"\s\s+|[^\S ]"  # This matches whatever is to be replaced by one plain space.
MAX_BREAK_SECONDS = 60.0  # The limit keeps a mistyped break from making hours of silence.
PhoneReader = Callable[[str], Marked | None]  # It returns None unless all are the voice's phones.


class Traced:
    """Traced text remembers where in the source each character was, however it is rewritten.

    `origins` has a row for each character, with the start and the stop of what it stands for.
    """

    def __init__(self, text: str, origins: Ints) -> None:
        self.text, self.origins = text, origins

    @classmethod
    def of(cls, text: str, offset: int = 0) -> "Traced":
        """Trace a piece of the source itself, which starts at `offset`."""
        return cls(text, np.arange(offset, offset + len(text))[:, None] + np.arange(2))

    @classmethod
    def standing_for(cls, text: str, start: int, stop: int) -> "Traced":
        return cls(text, np.tile([start, stop], (len(text), 1)))

    @classmethod
    def joined(cls, parts: Sequence["Traced"]) -> "Traced":
        parts = parts or [cls.of("")]
        return cls("".join(p.text for p in parts), np.concatenate([p.origins for p in parts]))

    def __getitem__(self, where: slice | re.Match[str]) -> "Traced":
        where = where if isinstance(where, slice) else slice(*where.span())
        return Traced(self.text[where], self.origins[where])

    def span(self, start: int = 0, stop: int = 0) -> Span:
        """Return where the source has those characters, or by default all of them."""
        return int(self.origins[start, 0]), int(self.origins[stop - 1, 1])

    def sub(self, pattern: str, new: str | Callable[[re.Match[str]], "str | Traced"]) -> "Traced":
        """Replace as `re.sub` does, but take a string literally. No match may be empty."""
        parts, done = [], 0
        for found in re.finditer(pattern, self.text):
            replacement = new if isinstance(new, str) else new(found)
            if replacement != found[0]:
                parts += [self[done : found.start()], self[found].rewritten(replacement)]
                done = found.end()
        return Traced.joined([*parts, self[done:]]) if parts else self

    def rewritten(self, new: "str | Traced") -> "Traced":
        """Return `new` in place of this. Characters keep their origins where those are plain."""
        if isinstance(new, Traced):
            return new
        if (at := self.text.find(new)) >= 0:
            return self[at : at + len(new)]
        if len(new) == len(self.text):
            return Traced(new, self.origins)
        return Traced.standing_for(new, *self.span())

    def stripped(self) -> "Traced":
        return self[len(self.text) - len(self.text.lstrip()) : len(self.text.rstrip())]


class ProsodySpan(NamedTuple):
    """One element may ask for a duration or a pitch contour of all its words together."""

    offset: int  # The element starts here, which tells it from others that ask the same.
    seconds: float | None = None
    contour: tuple[tuple[float, float], ...] = ()  # Each has a place from 0 to 1, and semitones.


class Prosody(NamedTuple):
    """These are changes to what the voice would do. The pitch is in semitones, the volume in dB."""

    rate: float = 1.0
    pitch: float = 0.0
    pitch_range: float = 1.0
    volume: float = 0.0
    is_accented: bool | None = None
    spans: tuple[ProsodySpan, ...] = ()


class Break(NamedTuple):
    seconds: float | None  # None asks for the voice's own pause at a comma.

    def after(self, other: "Break | None") -> "Break":
        """Return the one break that this and the one before it make together."""
        lengths = [each.seconds for each in (other, self) if each and each.seconds is not None]
        return Break(min(sum(lengths), MAX_BREAK_SECONDS) if lengths else None)


class Mark(NamedTuple):
    name: str


class Cue(NamedTuple):
    offset: int
    what: Prosody | Break | Mark  # A prosody holds until the next one.


class Verbatim(NamedTuple):
    """This text is said with the given phones. Without any, it is a character that is named."""

    text: str
    phones: Marked = ()


@dataclass(eq=False, repr=False)
class Document:
    """Cues and languages are in the order of their offsets. None is the voice's own language."""

    blocks: Iterable[Traced] = ()
    cues: list[Cue] = field(default_factory=list)
    verbatim: dict[int, Verbatim] = field(default_factory=dict)  # The keys are offsets.
    languages: list[tuple[int, str | None]] = field(default_factory=list)
    source: object = "The text"  # Messages call the document by this name.

    def language_at(self, offset: int) -> str | None:
        count = bisect_right(self.languages, offset, key=lambda change: change[0])
        return self.languages[count - 1][1] if count else None

    def characters(self, text: Traced) -> list[str]:
        """Return what is written at each character of a text, which for a stand-in may be more."""
        if STAND_IN not in text.text:
            return [*text.text]
        pairs = zip(text.text, text.origins[:, 0].tolist(), strict=True)
        return [self.verbatim.get(at, Verbatim(c)).text if c == STAND_IN else c for c, at in pairs]

    def with_phones(self, text: Traced, phones: Marked) -> Traced:
        """Return the stand-in for a text that is to be said with these phones."""
        self.verbatim[text.span()[0]] = Verbatim(text.text.strip(), phones)
        return Traced.standing_for(STAND_IN, *text.span())

    def named(self, character: Traced) -> Traced:
        """Return the stand-in for a character that is to be said by its name."""
        self.verbatim.setdefault(character.span()[0], Verbatim(character.text))
        return Traced.standing_for(STAND_IN, *character.span())

    def spelled(self, text: Traced, *, names_spaces: bool = False) -> Traced:
        """Return the stand-ins for a text that is to be said character by character."""
        base = "." if names_spaces else r"\S"
        return text.sub(rf"{base}[\u0300-\u036f\ufe0f]*", lambda found: self.named(text[found]))
