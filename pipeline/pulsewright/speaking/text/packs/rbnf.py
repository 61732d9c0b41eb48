"""Whole numbers become words by rule-based number formats (RBNF; Unicode TR35, part 3).

A rule set has a rule for each number from which the wording changes. In a rule, `<<` is the
quotient and `>>` the remainder by the largest power of ten in that number, `=%name=` is the same
number by another set, and what stands in brackets is left out if there is no remainder.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Mapping
from functools import cache
from typing import NamedTuple, Self

from pulsewright.base.regexes import lazy_regex

RuleSets = Mapping[str, Mapping[str, str]]
"""Each set has its rules under keys such as `100`, or `1100/100` for another base than ten."""
RULE_KEY = lazy_regex(r"(\d{1,19})(?:/([2-9]|[1-9]\d{1,9}))?", re.ASCII)
PART = lazy_regex(r"(>>>|<[^<>]*<|>[^<>]*>|=[^=]*=|\$\(.*?\)\$|[\[\]])")
FRAGMENTS = "part-"
"""Only a set with this prefix may say less than its number, as when it chooses a linking word."""
READERS_KINDS = ("cardinal", "ordinal", "numbering")
"""The reader uses these sets itself. Another may be silent, as for the minutes of `8:00`."""
# CLDR's rules take under half of these steps and characters for a number of 15 digits.
_MOST_STEPS, _LONGEST_WORDS = 200, 1000


class UnspeltError(ValueError):
    """The rules have no words for a number. The message says why."""


class CircleError(UnspeltError):
    """The rules for a number never come to an end."""


class _Rule(NamedTuple):
    base: int
    divisor: int
    parts: list[str]  # Words and signs take turns.
    signs: str  # This has the first character of each sign.

    @classmethod
    def parsed(cls, key: str, text: str) -> Self:
        digits, _, own_radix = key.partition("/")
        base, radix, divisor = int(digits), int(own_radix or 10), 1
        while divisor * radix <= base:
            divisor *= radix
        parts = PART.split(text.removeprefix("'"))  # The apostrophe guards a space after it.
        return cls(base, divisor, parts, "".join(sign[0] for sign in parts[1::2]))

    def says_all_of(self, number: int) -> bool:
        """The rule for 5 has no words for 6, nor the rule `twenty[ >>]` for 35."""
        quotient, rest = divmod(number, self.divisor)
        own_quotient, own_rest = divmod(self.base, self.divisor)
        has_quotient = "<" in self.signs or quotient == own_quotient
        has_rest = ">" in self.signs or rest == (0 if "<" in self.signs else own_rest)
        return "=" in self.signs or (has_quotient and has_rest)

    def yields_to_previous(self, number: int) -> bool:
        """A rule such as that for 21 would end a round number in "zero"."""
        return ">" in self.signs and number % self.divisor == 0 and self.base % self.divisor != 0

    def parts_for(self, number: int) -> Iterator[tuple[str, bool]]:
        """Yield each part that is said for a number, and whether it is a sign."""
        is_round = self.base > 0 and number % self.divisor == self.base % self.divisor == 0
        is_left_out = False
        for at, part in enumerate(self.parts):
            if part in ("[", "]"):
                is_left_out = part == "[" and is_round
            elif not is_left_out:
                yield part, at % 2 == 1


class Spellout:
    """`plural` gives a count's plural category, by which a rule may choose a word."""

    def __init__(self, rule_sets: RuleSets, plural: Callable[[int], str]) -> None:
        self._rule_sets, self._plural = rule_sets, plural
        self._rules = cache(self._parsed)

    def words(self, number: int, rule_set: str) -> str:
        """Raise `UnspeltError` unless the rules say the whole number."""
        words = self._said(number, rule_set, iter(range(_MOST_STEPS))).replace("\u00ad", "")
        is_silent = not words.strip() and rule_set.startswith(READERS_KINDS)
        if is_silent or len(words) > _LONGEST_WORDS:
            raise UnspeltError(f"'{rule_set}' has {len(words)} characters for {number}")
        return words

    def _parsed(self, name: str) -> list[_Rule]:
        return sorted(_Rule.parsed(*each) for each in self._rule_sets.get(name, {}).items())

    def _said(self, number: int, name: str, steps: Iterator[int], at: int | None = None) -> str:
        """Say a number by the set's rule for it, or by the rule `at` an index."""
        if next(steps, None) is None:
            raise CircleError(f"the rules of '{name}' go round in a circle")
        rules = self._rules(name)
        at = _index_for(number, rules) if at is None else at
        if at < 0 or not (name.startswith(FRAGMENTS) or rules[at].says_all_of(number)):
            raise UnspeltError(f"'{name}' has no rule for {number}")
        quotient, rest = divmod(number, rules[at].divisor)
        said = []
        for part, is_sign in rules[at].parts_for(number):
            if not is_sign:
                said.append(part)
            elif part == ">>>":  # The rule before says the rest, even with its first zeros.
                said.append(self._said(rest, name, steps, at - 1))
            elif part.startswith("$("):
                forms = dict(re.findall(r"(\w+)\{(.*?)\}", part))
                said.append(forms.get(self._plural(quotient), forms.get("other", "")))
            elif (other := part[1:-1]) and not other.startswith("%"):
                raise UnspeltError(f"'{name}' writes {number} in digits")
            else:
                value = {"<": quotient, ">": rest, "=": number}[part[0]]
                said.append(self._said(value, other.lstrip("%") or name, steps))
        return "".join(said)


def _index_for(number: int, rules: list[_Rule]) -> int:
    at = bisect_right(rules, number, key=lambda rule: rule.base) - 1
    return at - 1 if at >= 0 and rules[at].yields_to_previous(number) else at
