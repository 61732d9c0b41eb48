"""A rule reads what stands at one place in a sentence, and may look at the words around it."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from pulsewright.speaking.text.words import Token


class Said(NamedTuple):
    words: str  # A comma among these stands for a pause.
    end: int
    plural: str | None = None  # After a number, this is the category of a unit that follows.


_NOTHING = Said("", 0)


@dataclass
class Place:
    text: str
    at: int = 0
    tokens: list[Token] = field(default_factory=list)  # These have been said so far.
    last: Said = _NOTHING  # This is what was read just before, apart from spaces.


Rule = Callable[[Place], Said | None]
"""A rule returns None to let the next one try."""
Say = Callable[[re.Match[str]], str | None]
RegexRules = Mapping[str, Say]

compiled = cache(re.compile)  # A short command should not wait for rules that it never needs.


def by_regex(rules: RegexRules, plural: str | None = None) -> Rule:
    """Make one rule of functions that each give the words for a match of their expression."""

    def read(place: Place) -> Said | None:
        for pattern, say in rules.items():
            found = compiled(pattern).match(place.text, place.at)
            if found and (words := say(found)) is not None:
                return Said(words, found.end(), plural)
        return None

    return read


def past_space(text: str, at: int) -> int:
    return at + text.startswith(" ", at)
