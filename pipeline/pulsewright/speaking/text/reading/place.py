"""A rule reads what stands at one place in a sentence, and may look at the words around it."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from pulsewright.speaking.text.letters import match_at
from pulsewright.speaking.text.words import Token


class Said(NamedTuple):
    words: str  # A comma among these stands for a pause.
    end: int
    plural: str | None = None  # After a number, this is the category of a unit that follows.


class Place:
    def __init__(self, text: str, at: int = 0) -> None:
        self.text, self.at = text, at
        self.tokens: list[Token] = []  # These have been said so far.
        self.last = Said("", 0)  # This is what was read just before, apart from spaces.
        found = re.match(r"(?s).*\d", text)
        self._digits_end = found.end() if found else 0

    def is_near_number(self) -> bool:
        """Tell whether a digit is still to come, or a number has just been read."""
        return self.at < self._digits_end or self.last.plural is not None


Rule = Callable[[Place], Said | None]
"""A rule returns None to let the next one try."""
Say = Callable[[re.Match[str]], str | None]
RegexRules = Mapping[str, Say]


def by_regex(rules: RegexRules, plural: str | None = None) -> Rule:
    """Make one rule of functions that each give the words for a match of their expression."""

    def read(place: Place) -> Said | None:
        for pattern, say in rules.items():
            found = match_at(pattern, place.text, place.at)
            if found and (words := say(found)) is not None:
                return Said(words, found.end(), plural)
        return None

    return read


def past_space(text: str, at: int) -> int:
    return at + text.startswith(" ", at)
