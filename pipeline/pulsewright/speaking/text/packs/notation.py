"""Packs write patterns with slots, such as `{day}.{month}.`, and lists of neighbouring words.

Nothing in this notation repeats without a bound, so no pattern can hang the reader.
"""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from pulsewright.base.regexes import lazy_regex

NUMBER, ROMAN, MONTH_NAME, WEEKDAY = "number", "roman", "month name", "weekday"
# Each kind of slot has the digits that it matches, and its least and largest value.
WHOLE_SLOTS = {
    "whole": (r"[1-9]\d{0,11}|0", 0, 10**12),
    "digits": (r"\d{1,20}", 0, 10**20),
    "day": (r"\d\d?", 1, 31),
    "month": (r"\d\d?", 1, 12),
    "padded month": (r"\d\d", 1, 12),
    "year": (r"\d{4}", 1000, 2199),
    "short year": (r"\d\d", 0, 99),
    "hour": (r"\d\d?", 0, 24),
    "minute": (r"\d\d", 0, 59),
    "second": (r"\d\d", 0, 59),
    "numerator": (r"[1-9]\d?", 1, 99),
    "denominator": (r"[1-9]\d{0,2}|1000", 2, 1000),
}
SLOT_KINDS = (NUMBER, ROMAN, MONTH_NAME, WEEKDAY, *WHOLE_SLOTS)
CATEGORIES = ("zero", "one", "two", "few", "many", "other")  # These are CLDR's, for plurals.
WORD_KINDS = ("word", "lower", "name", "number", "unit", "month name", "edge")
PLAIN = "plain"  # This form ends the search for a rule set that agrees.
# A slot may be said in these two ways besides the language's own rule sets and units.
DIGITS, PADDED = "digits", "padded"

SAID_SLOT = lazy_regex(r"\{([^{}:]+)(?::([^{}]+))?\}")
_WRITTEN_PART = lazy_regex(r"\{([^{}]*)\}|\(([^(){}|]*(?:\|[^(){}|]*)+)\)|([^{}])")
_SLOT = lazy_regex(r"(([a-z]+(?: [a-z]+)?)\d?)(?: (\d{1,13})-(\d{1,13}))?", re.ASCII)


class Slot(NamedTuple):
    """In `{day2 1-9}` the name is `day2`, the kind is `day`, and the value is from 1 to 9."""

    name: str
    kind: str
    least: int
    most: int


def written_parts(written: str) -> Iterator[Slot | list[str]]:
    """Yield each slot, and the choices for each other place. Raise `ValueError` for a mistake."""
    if _WRITTEN_PART.sub("", written):
        raise ValueError("has a brace that is not matched. Write a slot as in {day}")
    for slot, choices, character in _WRITTEN_PART.findall(written):
        if choices or character:
            yield choices.split("|") if choices else [character]
        elif (found := _SLOT.fullmatch(slot)) and found[2] in SLOT_KINDS:
            _, least, most = WHOLE_SLOTS.get(found[2], ("", 0, 10**40))
            yield Slot(found[1], found[2], int(found[3] or least), int(found[4] or most))
        else:
            raise ValueError(f"has no slot {{{slot[:30]}}}. There are: {', '.join(SLOT_KINDS)}")


def before_plain(forms: Sequence[str]) -> Sequence[str]:
    """Return the forms that count, which are those before the first `plain`."""
    return forms[: forms.index(PLAIN)] if PLAIN in forms else forms


def listed(text: str) -> list[str]:
    """Divide a list at each comma that a space follows. A lone comma is an item itself."""
    return [*filter(None, map(str.strip, re.split(r"(?<=\S),(?:\s+|$)", text)))]
