"""Whole numbers become words by rule-based number formats (RBNF; Unicode TR35, part 3).

A rule set has a rule for each number from which the wording changes. In a rule, `<<` is the
quotient and `>>` the remainder by the largest power of ten in that number, `=%name=` is the same
number by another set, and what stands in brackets is left out if there is no remainder.
"""

import re
from bisect import bisect_right
from collections.abc import Callable, Mapping
from functools import cache
from typing import NamedTuple

RuleSets = Mapping[str, Mapping[str, str]]
"""Each set has its rules under keys such as `100`, or `1100/100` for another base than ten."""
RULE_KEY = re.compile(r"(\d{1,19})(?:/([2-9]|[1-9]\d{1,9}))?", re.ASCII)
PART = re.compile(r"(>>>|<[^<>]*<|>[^<>]*>|=[^=]*=|\$\(.*?\)\$|[\[\]])")
FRAGMENTS = "part-"
"""Only a set with this prefix may say less than its number, as when it chooses a linking word."""
# No number needs a tenth of these steps, so rules that take more go round in a circle.
_MOST_STEPS = 200


class UnspeltError(ValueError):
    """The rules have no words for a number. The message says why."""


class CircleError(UnspeltError):
    """The rules for a number never come to an end."""


class _Rule(NamedTuple):
    base: int
    divisor: int
    parts: list[str]


class Spellout:
    """`plural` gives a count's plural category, by which a rule may choose a word."""

    def __init__(self, rule_sets: RuleSets, plural: Callable[[int], str]) -> None:
        self._plural = plural
        self._rules = cache(lambda name: sorted(map(_parsed, rule_sets.get(name, {}).items())))

    def words(self, number: int, rule_set: str) -> str:
        steps = iter(range(_MOST_STEPS))

        def say(number: int, name: str, at: int | None = None) -> str:
            if next(steps, None) is None:
                raise CircleError(f"the rules of '{name}' go round in a circle")
            rules = self._rules(name)
            at = _rule_for(number, rules) if at is None else at
            if at < 0:
                raise UnspeltError(f"'{name}' has no rule for {number}")
            base, divisor, parts = rules[at]
            quotient, rest = divmod(number, divisor)
            signs = {part[0] for part in parts[1::2]}
            # Without `<<`, the rule for 20 has no words for 35, even if no later rule follows.
            has_quotient = "<" in signs or quotient == base // divisor
            has_rest = ">" in signs or rest == (0 if "<" in signs else base % divisor)
            is_whole = "=" in signs or (has_quotient and has_rest)
            if not (is_whole or name.startswith(FRAGMENTS)):
                raise UnspeltError(f"'{name}' has no rule for {number}")
            said, is_left_out = [], False
            for part in parts:
                if part in ("[", "]"):
                    is_left_out = part == "[" and base > 0 and rest == base % divisor == 0
                elif is_left_out:
                    continue
                elif part == ">>>":
                    said.append(say(rest, name, at - 1))
                elif part.startswith("$("):
                    forms = dict(re.findall(r"(\w+)\{(.*?)\}", part))
                    said.append(forms.get(self._plural(quotient), forms.get("other", "")))
                elif PART.fullmatch(part):
                    if (other := part[1:-1])[:1] not in ("", "%"):
                        raise UnspeltError(f"'{name}' writes {number} in digits")
                    value = {"<": quotient, ">": rest, "=": number}[part[0]]
                    said.append(say(value, other.lstrip("%") or name))
                else:
                    said.append(part)
            return "".join(said)

        return say(number, rule_set).replace("\u00ad", "")


def _parsed(item: tuple[str, str]) -> _Rule:
    base, _, radix = item[0].partition("/")
    divisor = 1
    while divisor * int(radix or 10) <= int(base):
        divisor *= int(radix or 10)
    return _Rule(int(base), divisor, PART.split(item[1].removeprefix("'")))


def _rule_for(number: int, rules: list[_Rule]) -> int:
    """A rule such as that for 21 would end a round number in "zero", and yields to the one before."""
    at = bisect_right(rules, number, key=lambda rule: rule.base) - 1
    if at >= 0 and any(part.startswith(">") for part in rules[at].parts[1::2]):
        at -= number % rules[at].divisor == 0 and rules[at].base % rules[at].divisor != 0
    return at
