"""A word is divided into letters, and a pack's `sounds` rules turn these into phones."""

import re
import unicodedata
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from pulsewright.base.records import frozen
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.words import STRESS_MARKS, Marked

_DOTTED_I = str.maketrans({"I": "\u0131", "\u0130": "i"})
_EDGE = "{edge}"
_Choice = list[frozenset[Marked]]
"""A choice of a condition has, for each place in turn, the rows of letters that may stand there."""


def letters_of(spelling: str, base: str) -> Marked:
    """Return a word's letters, each with its accents. Hangul is taken apart into jamo."""
    if base in ("tr", "az"):
        spelling = spelling.translate(_DOTTED_I)
    found: list[str] = []
    for character in spelling.lower():
        if found and "\u0300" <= character <= "\u036f":
            found[-1] += character
        elif "\uac00" <= character <= "\ud7a3":
            found += unicodedata.normalize("NFD", character)
        elif unicodedata.category(character)[0] in "LM" and character not in STRESS_MARKS:
            found.append(character)
    return tuple(found)


class SoundRule(NamedTuple):
    letters: Marked
    said: Marked
    conditions: Mapping[str, list[_Choice]]

    def holds(self, word: Marked, at: int) -> bool:
        stop = at + len(self.letters)
        if word[at:stop] != self.letters:
            return False
        for key, choices in self.conditions.items():
            side = word[stop:] if key.endswith("before") else word[at - 1 :: -1]
            if any(_starts_with(side, choice) for choice in choices) == key.startswith("not"):
                return False
        return True


@frozen
class SoundRules:
    base: str
    rules: Sequence[SoundRule]

    @classmethod
    def of(cls, language: Language) -> "SoundRules":
        return cls(language.base, [*_rules(language)])

    def keeping(self, is_kept: Callable[[SoundRule], bool]) -> "SoundRules":
        return replace(self, rules=[*filter(is_kept, self.rules)])

    def phones(self, spelling: str) -> Marked:
        """Use the first rule that holds at each place. A letter without one is its own phone."""
        letters = letters_of(spelling, self.base)
        if not self.rules:
            return letters
        word, phones, at = (_EDGE, *letters, _EDGE), list[str](), 1
        while at <= len(letters):
            rule = next((r for r in self._by_first.get(word[at], ()) if r.holds(word, at)), None)
            phones += rule.said if rule else [word[at]]
            at += len(rule.letters) if rule else 1
        return tuple(phones)

    @cached_property
    def _by_first(self) -> dict[str, list[SoundRule]]:
        rules: dict[str, list[SoundRule]] = {}
        for rule in self.rules:
            rules.setdefault(rule.letters[0], []).append(rule)
        return rules


def _rules(language: Language) -> Iterator[SoundRule]:
    def row(written: str) -> Marked:
        letters = letters_of(unicodedata.normalize("NFC", written), language.base)
        return (_EDGE,) if written == _EDGE else letters

    def choice(written: str, step: int) -> _Choice:
        """What stands before a rule's letters is matched backwards, with a `step` of -1."""
        places = re.findall(r"\{[^{}]*\}|[^\s{}]+", written)[::step]
        listed = [language["lists"].get(p[1:-1], [p]) if p[0] == "{" else [p] for p in places]
        return [frozenset(row(each)[::step] for each in rows if row(each)) for rows in listed]

    for rule in language["sounds"]:
        conditions = {
            key: [choice(each, 1 if key.endswith("before") else -1) for each in choices]
            for key, choices in rule.items()
            if key not in ("letters", "said")
        }
        for letters in filter(None, map(row, rule["letters"])):
            yield SoundRule(letters, tuple(rule["said"]), conditions)


def _starts_with(side: Marked, choice: _Choice) -> bool:
    ends = {0}
    for rows in choice:
        ends = {n for at in ends for n in range(at + 1, len(side) + 1) if side[at:n] in rows}
    return bool(ends)
