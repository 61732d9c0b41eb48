"""A pack's patterns read dates, times, ordinals, fractions and whatever else has a fixed form."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import pairwise
from typing import Any

from pulsewright.speaking.text.letters import CJK, LETTER, match_at
from pulsewright.speaking.text.packs import notation
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.packs.notation import Slot, written_parts
from pulsewright.speaking.text.reading.numerals import NUMBER, Number, Numerals, roman
from pulsewright.speaking.text.reading.place import Place, Said

_ALIKE = {"-": "-\u2013\u2014", "/": "/\u2044"}
_SECTIONS = {notation.MONTH_NAME: "months", notation.WEEKDAY: "weekdays"}
_ROMAN_LETTERS = "IVXLCDM"
# A match may not end within a word or a number, or where a date, a time or a sum goes on.
_END = (
    r"(?:(?<=\d)(?!\w|[.,:/\u2044]\d| \d{3}(?![\d/]))"
    rf"|(?<={LETTER})(?!{LETTER}|'{LETTER}{{2}})|(?<!\w)|(?={CJK}))"
)
_NOTHING = "(?!)"  # This expression never matches.
_OPENING = 4  # So many characters tell most words from the start of any pattern.
_REACH = 120  # No pattern matches more characters.


class Patterns:
    def __init__(self, numerals: Numerals) -> None:
        self._numerals, language = numerals, numerals.language
        self._every = [_Pattern(rule, language) for rule in language["patterns"]]
        self._starting: dict[tuple[str, bool], tuple[list[_Pattern], tuple[str, ...]]] = {}

    def __call__(self, place: Place) -> Said | None:
        return next(self.readings(place), (None,))[0] if self._candidates(place) else None

    def _candidates(self, place: Place) -> list["_Pattern"]:
        """Return the patterns that start as the text does at a place."""
        first = "0" if place.text[place.at].isdecimal() else place.text[place.at]
        if (key := (first, may_count := place.is_near_number())) not in self._starting:
            possible = (each for each in self._every if may_count or not each.needs_digit)
            patterns = [each for each in possible if first in each.first_characters]
            self._starting[key] = patterns, sum((each.openings for each in patterns), ())
        patterns, openings = self._starting[key]
        near_text = place.text[place.at : place.at + _OPENING].lower()
        if not near_text.startswith(openings):
            return []
        return [each for each in patterns if near_text.startswith(each.openings)]

    def readings(self, place: Place) -> Iterator[tuple[Said, bool]]:
        """Yield each pattern's reading of the place, and whether it may close a sentence."""
        for pattern in self._candidates(place):
            near_text = place.text[place.at : place.at + _REACH].lower()
            if not all(piece in near_text for piece in pattern.fixed_pieces):
                continue
            if not match_at(pattern.outline, place.text, place.at):
                continue
            found = match_at(pattern.expression, place.text, place.at)
            if not found or found.end() == place.at:
                continue
            if (numbers := self._numbers(pattern, found)) is None:
                continue
            rule, near = pattern.rule, self._numerals.conditions.around(place, found.end())
            if not self._numerals.conditions.hold(rule, near):
                continue
            if (words := self._numerals.filled(rule["said"], numbers, near)) is not None:
                is_number = numbers or any(map(str.isdecimal, found[0]))
                yield Said(words, found.end(), rule["then"] if is_number else None), rule["closing"]

    def _numbers(self, pattern: "_Pattern", found: re.Match[str]) -> dict[str, Number] | None:
        numbers = {}
        for slot, written in zip(pattern.slots, found.groups(), strict=True):
            if slot.kind in _SECTIONS:
                names, bare = self._numerals.language[_SECTIONS[slot.kind]], _bare(written)
                written = next((str(n) for key, n in names.items() if _bare(key) == bare), "")
            elif slot.kind == notation.ROMAN:
                written = str(roman(written) or "")
            number = self._numerals.parse(written) if written else None
            if number is None or not slot.least <= number.value <= slot.most:
                return None
            numbers[slot.name] = number
        above, below = numbers.get("numerator"), numbers.get("denominator")
        return None if above and below and above.value >= below.value else numbers


class _Pattern:
    """Compiling every expression would delay the first sentence by a tenth of a second.

    So a text must first have a pattern's first character, opening, fixed pieces and outline.
    """

    def __init__(self, rule: Mapping[str, Any], language: Language) -> None:
        self.rule, self._language, self._parts = rule, language, [*written_parts(rule["written"])]
        self.slots = [part for part in self._parts if isinstance(part, Slot)]
        self.needs_digit = any(it.kind not in (*_SECTIONS, notation.ROMAN) for it in self.slots)
        self.fixed_pieces = "".join(map(_fixed_text, self._parts)).lower().split()

    @cached_property
    def first_characters(self) -> set[str]:
        characters: set[str] = set()
        for part in self._parts:
            for first in (choice[:1] for choice in self._choices(part)):
                alike = "0" if first.isdecimal() else _ALIKE.get(first, first)
                characters |= {*alike, *first.upper()}
            if all(choice.strip() for choice in self._choices(part)):
                break
        return characters

    @cached_property
    def openings(self) -> tuple[str, ...]:
        """A match starts with one of these in lower case, which may be empty."""
        first = self._parts[0]
        if isinstance(first, Slot) and first.kind not in _SECTIONS:
            return ("",)
        texts = self.fixed_pieces[:1] if _fixed_text(first).strip() else self._choices(first)
        return tuple({re.split("[^a-z]", text.lower())[0][:_OPENING] for text in texts})

    def _choices(self, part: Slot | list[str]) -> Iterable[str]:
        """Return the texts that a part may be, or the characters that may start its number."""
        if not isinstance(part, Slot):
            return part
        if part.kind in _SECTIONS:
            return self._language[_SECTIONS[part.kind]]
        return _ROMAN_LETTERS if part.kind == notation.ROMAN else "0."

    @cached_property
    def outline(self) -> str:
        """This matches as far as the start of the first name, and is quick to compile."""
        expression = ""
        for part in self._parts:
            if isinstance(part, Slot) and part.kind in _SECTIONS:
                expression += _either(name.rstrip(".")[:3] for name in self._choices(part))
                break
            expression += self._expression(part)
        return expression

    @cached_property
    def expression(self) -> str:
        return "".join(map(self._expression, self._parts)) + _END

    def _expression(self, part: Slot | list[str]) -> str:
        if not isinstance(part, Slot):
            return _either(part)
        if part.kind in _SECTIONS:
            names = [name.rstrip(".") for name in self._choices(part)]
            short = [a for a, b in pairwise(sorted({*names})) if b.startswith(a)]
            short += [name[:-1] for name in self._choices(part) if name.endswith(".")]
            return rf"((?>{_either([*names, *(f'{each}.' for each in short)])})(?!{LETTER}))"
        if part.kind == notation.ROMAN:
            return f"([{_ROMAN_LETTERS}]{{1,15}}+)"
        digits = NUMBER if part.kind == notation.NUMBER else notation.WHOLE_SLOTS[part.kind][0]
        return rf"(?<!\d)((?:{digits})(?!\d))"


def _either(choices: Iterable[str]) -> str:
    """A small letter also matches its capital, and a space may be missing but between digits."""

    def character(each: str) -> str:
        if each == " ":
            return r"(?: |(?!(?<=\d)\d))"
        alike = _ALIKE.get(each, each + each.upper() * (len(each.upper()) == 1))
        return f"[{re.escape(alike)}]"

    longest_first = sorted(dict.fromkeys(choices), key=len, reverse=True)
    expressions = ["".join(map(character, each)) for each in longest_first] or [_NOTHING]
    return f"(?:{'|'.join(expressions)})"


def _fixed_text(part: Slot | list[str]) -> str:
    """Return the only text that a part can match, or a space if there are several."""
    is_fixed = isinstance(part, list) and len(part) == 1 and part[0] not in _ALIKE
    return str(part[0]) if is_fixed else " "


def _bare(name: str) -> str:
    return name.upper().replace(" ", "").rstrip(".")
