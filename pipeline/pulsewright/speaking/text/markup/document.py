"""What is to be spoken: text, and all that is asked of it beyond its words."""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from operator import itemgetter
from typing import NamedTuple

from pulsewright.speaking.text.markup.stripping import (
    blocks,
    without_markup,
    without_terminal_codes,
)
from pulsewright.speaking.text.reading.tokens import STAND_IN
from pulsewright.speaking.text.traced import Traced
from pulsewright.speaking.text.words import Marked

_PHONES = re.compile(r"\[\[([^][\n]{1,400})\]\]")
_VISIBLE = re.compile(r"\S[\u0300-\u036f\ufe0f]*")
_CHARACTER = re.compile(r"[^\n][\u0300-\u036f\ufe0f]*")

PhoneReader = Callable[[str], Marked | None]
"""The phones that a text names, if they are all the voice's."""


class ProsodySpan(NamedTuple):
    """What one element asks of all its words together: either a duration or a pitch contour."""

    offset: int
    """Where the element starts in the source, which tells it from others that ask the same."""
    seconds: float | None = None
    contour: tuple[tuple[float, float], ...] = ()
    """Places from 0 to 1 in its time, each with a change of pitch in semitones."""


class Prosody(NamedTuple):
    """Changes to what the voice would do."""

    rate: float = 1.0
    pitch: float = 0.0
    """In semitones."""
    pitch_range: float = 1.0
    volume: float = 0.0
    """In dB."""
    is_accented: bool | None = None
    spans: tuple[ProsodySpan, ...] = ()


class Break(NamedTuple):
    seconds: float | None
    """None for the voice's own pause at a comma."""


class Mark(NamedTuple):
    name: str


class Cue(NamedTuple):
    offset: int
    """In the source. A prosody holds from there until the next."""
    what: Prosody | Break | Mark


class Literal(NamedTuple):
    """Text that is said with the given phones; or without any, a character that is named."""

    text: str
    phones: Marked = ()


@dataclass
class Document:
    blocks: Iterable[Traced] = ()
    cues: list[Cue] = field(default_factory=list)
    """In order."""
    literals: dict[int, Literal] = field(default_factory=dict)
    """By where each starts in the source."""
    languages: list[tuple[int, str | None]] = field(default_factory=list)
    """Where in the source each language starts, in order. None is the voice's own."""

    def language_at(self, offset: int) -> str | None:
        count = bisect_right(self.languages, offset, key=itemgetter(0))
        return self.languages[count - 1][1] if count else None

    def with_phones(self, text: Traced, phones: Marked) -> Traced:
        """What stands for a text that is to be said with these phones."""
        self.literals[text.span()[0]] = Literal(text.text.strip(), phones)
        return Traced.standing_for(STAND_IN, *text.span())

    def named(self, character: Traced) -> Traced:
        """What stands for a character that is to be said by its name."""
        self.literals.setdefault(character.span()[0], Literal(character.text))
        return Traced.standing_for(STAND_IN, *character.span())

    def spelled(self, text: Traced, *, names_spaces: bool = False) -> Traced:
        """What stands for a text that is to be said character by character."""
        pattern = _CHARACTER if names_spaces else _VISIBLE
        return text.sub(pattern, lambda found: self.named(text[found.start() : found.end()]))


def plain_document(pieces: Iterable[str], read_phones: PhoneReader) -> Document:
    """Text of any length, which may have markup and `[[phones]]`. It is read when it is needed."""
    document = Document()

    def with_phones(text: Traced) -> Traced:
        def stand_in(found: re.Match[str]) -> str | Traced:
            phones = read_phones(found[1])
            return document.with_phones(text[slice(*found.span())], phones) if phones else found[0]

        return text.sub(_PHONES, stand_in)

    def cleaned() -> Iterator[Traced]:
        for block in blocks(pieces):
            yield without_markup(with_phones(without_terminal_codes(block)))

    document.blocks = cleaned()
    return document
