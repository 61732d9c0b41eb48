"""A pack is checked as its author wrote it, and put in the form that the reader uses.

Its tables are checked in entries.py. The rules here may name what those tables have.
"""

import re
from collections.abc import Callable, Collection, Iterator
from math import prod
from typing import TYPE_CHECKING, Any

from pulsewright.speaking.text.packs import entries, notation, values
from pulsewright.speaking.text.packs.notation import CATEGORIES, PLAIN, Slot, listed, written_parts
from pulsewright.speaking.text.packs.rbnf import READERS_KINDS
from pulsewright.speaking.text.packs.values import LONGEST_WRITTEN, PackError, fields, text

if TYPE_CHECKING:
    from pulsewright.speaking.text.packs.language import Language, Sections

FORMAT = 1
_HEAD = ("format", "language", "examples")
_WORD_TABLES = (
    *("abbreviations", "closing abbreviations", "symbols", "words", "prefixes", "suffixes"),
    *("punctuation", "letters", "keys", "stand-ins"),
)
_CONDITIONS = ("after", "before", "not after", "not before")
_MOST_CHOICES, _MOST_NEIGHBOURS, _MOST_SAID_SLOTS, _LONGEST_LIST = 6, 4, 20, 100_000
# The rules may compare one place of a text with so many words, which takes a fraction of a second.
_MOST_COMPARISONS = 200_000


def checked(pack: Any, known: "Language") -> "Sections":
    """Check a pack of texts, lists and mappings. It may use whatever its language has `known`."""
    if "format" in values.mapping(pack):
        check_format(pack)
    sections: Sections = {}
    rules = _Rules(known, sections)
    # Each section may name what those before it have.
    checks: dict[str, Callable[[Any], Any]] = {
        "numbers": lambda it: entries.numbers(it, known["numbers"]),
        "units": lambda it: entries.nouns(it, known["units"]),
        "currencies": lambda it: entries.nouns(it, known["currencies"]),
        "scales": lambda it: entries.nouns(it, known["scales"]),
        "phrases": entries.phrases,
        "spellings": entries.spellings,
        "contractions": entries.contractions,
        **dict.fromkeys(_WORD_TABLES, entries.words),
        "lists": _lists,
        "decimals": rules.decimals,
        "patterns": rules.patterns,
        "agreement": lambda it: [*map(rules.agreement, values.rules(it))],
        "declension": lambda it: [*map(_declension, values.rules(it))],
        "sounds": lambda it: [*map(rules.sound, values.rules(it))],
    }
    fields(pack, [*_HEAD, *checks])
    for name, check in checks.items():
        if pack.get(name):
            sections[name] = check(pack[name])
    return sections


def check_format(pack: Any) -> None:
    if not isinstance(pack, dict) or "format" not in pack:
        raise PackError(pack, f"is no language pack. One starts with `format: {FORMAT}`.")
    if pack["format"] != str(FORMAT):
        problem = f"is a pack of another format than {FORMAT}, which this Pulsewright reads."
        raise PackError(pack["format"], f"{problem} Install a newer release.")


class _Rules:
    """This checks rules against the tables of a language, and those of its pack so far."""

    def __init__(self, known: "Language", own: "Sections") -> None:
        self._known, self._own, self._comparisons = known, own, 0

    def _table(self, section: str) -> dict[str, Any]:
        return {**self._known[section], **self._own.get(section, {})}

    def _kinds(self) -> set[str]:
        return {*READERS_KINDS, *(name.partition("-")[0] for name in self._table("numbers"))}

    def decimals(self, section: Any) -> dict[str, str]:
        for said in fields(section, ["1", "2", "3", "4", "5", "6", "other"]).values():
            if "{point:" in self._said(said, ("whole", "part", "point"), ("whole", "part")):
                raise PackError(said, "has a colon in {point}, which is no number. Take it out.")
        return {key: text(said) for key, said in section.items()}

    def _said(self, said: Any, names: Collection[str], needed: Collection[str]) -> str:
        slots = entries.said_slots(said, names, needed)
        if len(slots) > _MOST_SAID_SLOTS:
            raise PackError(said, f"has more than {_MOST_SAID_SLOTS} slots. Say each once.")
        kinds = {*self._kinds(), notation.DIGITS, notation.PADDED}
        for _, way in slots:
            if not way or way.partition("-")[0] in kinds:
                continue
            if way not in self._table("units") and way not in self._table("currencies"):
                problem = f"there is no rule set or unit '{way[:30]}'."
                raise PackError(said, f"{problem} {values.hint(way, kinds - {'part'})}")
        return text(said)

    def patterns(self, section: Any) -> list[dict[str, Any]]:
        patterns: list[dict[str, Any]] = []
        for rule in values.rules(section):
            patterns += self._patterns(rule)
            values.refuse_too_many(rule, len(patterns))
        return patterns

    def _patterns(self, rule: Any) -> Iterator[dict[str, Any]]:
        """Yield a pattern for each of a rule's written forms."""
        fields(rule, ["written", "said", "closing", "then", *_CONDITIONS], ["written", "said"])
        closing = values.is_yes(rule.get("closing", "no"))
        then = values.one_of(rule.get("then", "other"), CATEGORIES)
        for written in values.one_or_more(rule["written"]):
            parts = _written_parts(written)
            self._count(written, prod(len(part) for part in parts if not isinstance(part, Slot)))
            names = [part.name for part in parts if isinstance(part, Slot)]
            yield self._conditions(rule) | {
                "written": " ".join(written.split()),
                "said": self._said(rule["said"], names, needed=names),
                "closing": closing,
                "then": then,
            }

    def agreement(self, rule: Any) -> dict[str, Any]:
        fields(rule, ["form", "for", "count", *_CONDITIONS], ["form"])
        known = {PLAIN, *(word for name in self._table("numbers") for word in name.split("-")[1:])}
        return self._conditions(rule) | {
            "form": [values.known_word(rule["form"], w, known) for w in text(rule["form"]).split()],
            "for": values.some_of(rule.get("for", ""), self._kinds()),
            "count": values.some_of(rule.get("count", ""), CATEGORIES),
        }

    def sound(self, rule: Any) -> dict[str, Any]:
        fields(rule, ["letters", "said", *_CONDITIONS], ["letters", "said"])
        if not (letters := listed(text(rule["letters"], LONGEST_WRITTEN).lower())):
            raise PackError(rule, "has no letters. Write those that the rule reads.")
        return self._conditions(rule) | {"letters": letters, "said": text(rule["said"]).split()}

    def _conditions(self, rule: dict[str, Any]) -> dict[str, Any]:
        lists = self._table("lists")
        conditions = {key: _choices(rule[key], lists) for key in _CONDITIONS if key in rule}
        for key, choices in conditions.items():
            named = re.findall(r"\{([^{}]*)\}", " ".join(choices))
            self._count(rule[key], len(choices) + sum(len(lists.get(name, ())) for name in named))
        return conditions

    def _count(self, where: object, comparisons: int) -> None:
        self._comparisons += comparisons
        if self._comparisons > _MOST_COMPARISONS:
            problem = f"brings the rules to more than {_MOST_COMPARISONS:,} choices in all."
            raise PackError(where, f"{problem} Shorten the lists, or name them in fewer rules.")


def _written_parts(written: Any) -> list[Slot | list[str]]:
    tidy = " ".join(text(written, LONGEST_WRITTEN).split())
    try:
        parts = [*written_parts(tidy)]
    except ValueError as error:
        raise PackError(written, f"'{tidy[:40]}' {error}.") from None
    names = [part.name for part in parts if isinstance(part, Slot)]
    others = [part for part in parts if not isinstance(part, Slot)]
    if len({*names}) < len(names):
        raise PackError(written, "has a slot twice. Number the second, as in {day2}.")
    if sum(len(choices) > 1 for choices in others) > _MOST_CHOICES:
        raise PackError(written, f"has more than {_MOST_CHOICES} choices. Divide it.")
    if not names and all("" in map(str.strip, choices) for choices in others):
        raise PackError(written, "could match nothing at all. Write what is to be read.")
    return parts


def _lists(section: Any) -> dict[str, list[str]]:
    """A list may not name another, so that none can come back to itself."""
    for name in values.mapping(section):
        if {*listed(name.lower())} & {*notation.WORD_KINDS}:
            raise PackError(name, f"'{name[:30]}' is a kind of word already. Rename the list.")
    return values.table(section, lambda words: _choices(words, lists=()))


def _choices(words: Any, lists: Collection[str]) -> list[str]:
    """Check the choices of a condition, which may name these `lists`."""
    texts = (text(each, _LONGEST_LIST) for each in values.one_or_more(words))
    choices = [choice for each in texts for choice in listed(each)]
    known = {*notation.WORD_KINDS, *lists}
    for choice in choices:
        for name in re.findall(r"\{([^{}]*)\}", choice):
            values.known_word(words, name, known)
        places = re.findall(r"\{[^{}]*\}|\S+", choice)
        if any(re.fullmatch(r"\{(?![^{}]*\}$).+", place) for place in places):
            raise PackError(words, "has a brace that is not matched. Write it as in {word}.")
        if len(places) > _MOST_NEIGHBOURS:
            problem = f"'{choice[:40]}' has more than {_MOST_NEIGHBOURS} words."
            raise PackError(words, f"{problem} Put commas between the choices.")
    return choices


def _declension(rule: Any) -> dict[str, Any]:
    fields(rule, ["form", "count", "from", "endings"], ["form"])
    endings = entries.words(rule.get("endings", {}))
    return {
        "form": text(rule["form"]),
        "count": values.some_of(rule.get("count", ""), CATEGORIES),
        "from": values.one_of(rule["from"], CATEGORIES) if "from" in rule else None,
        "endings": {old.lstrip("-"): new.lstrip("-") for old, new in endings.items()},
    }
