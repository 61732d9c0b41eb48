"""A `Language` is what CLDR says of it, overruled by the shipped packs and then by the user's."""

import json
import os
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from gettext import c2py
from typing import Any

from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.languages import cldr_sections, locale_of, standard_language
from pulsewright.speaking.text.letters import CJK, LETTER, match_at
from pulsewright.speaking.text.packs.notation import before_plain
from pulsewright.speaking.text.packs.rbnf import Spellout, UnspeltError

Sections = dict[str, Any]
"""A checked pack has a mapping or a list under each section's name, as in docs/packs.md."""
Forms = Mapping[str, Any]
"""A noun has a phrase for each plural category, in which `{0}` stands for its number."""
SHIPPED = TABLES / "packs"
EVERY_LANGUAGE = "root"
_CARDINAL, _COUNTING = "cardinal", "numbering"


class Language:
    """`language[section]` is a section of the merged packs, which is empty if none has it."""

    def __init__(self, tag: str | None, own: Sections | None = None) -> None:
        self.tag, self.base = tag, standard_language(tag)
        locale = locale_of(tag)
        regional = (f"{self.base}_{part}" for part in (locale or ())[1:3] if part)
        shipped = [_shipped(name) for name in (self.base, *regional)]
        self._sections = merged(
            [_shipped(EVERY_LANGUAGE), *cldr_sections(tag), *shipped, own or {}]
        )
        self._spellout = Spellout(self["numbers"], self.plural)

    def __getitem__(self, section: str) -> Any:
        return self._sections.get(section, {})

    def plural(self, count: int, has_decimals: bool = False) -> str:
        """Return CLDR's plural category. A language that CLDR lacks has `one` and `other`."""
        if not (rules := self["plurals"]):
            return "one" if count == 1 and not has_decimals else "other"
        if has_decimals:
            return rules["with decimals"][min(count, 2)]
        return rules["categories"][self._plural_rule(count)]

    @cached_property
    def _plural_rule(self) -> Any:
        return c2py(self["plurals"]["rule"])

    def rule_set(self, kind: str, forms: Sequence[str] = ()) -> str | None:
        """Choose among a kind's rule sets by the words in their names. Earlier forms count more."""
        forms = before_plain(forms)
        names, is_counted = self._kinds.get(kind, []), kind == _CARDINAL
        for form in forms:
            if fitting := [name for name in names if form in name.split("-")[1:]]:
                names, is_counted = fitting, False
        if is_counted and _COUNTING in self["numbers"]:
            return _COUNTING
        if kind == _COUNTING and not names:
            return self.rule_set(_CARDINAL)
        return min(names, key=lambda n: (n.count("-"), "masculine" not in n, n), default=None)

    def rule_sets(self, kind: str) -> list[str]:
        return self._kinds.get(kind, [])

    @cached_property
    def _kinds(self) -> dict[str, list[str]]:
        kinds: dict[str, list[str]] = {}
        for name in self["numbers"]:
            kinds.setdefault(name.partition("-")[0], []).append(name)
        return kinds

    def spell(self, number: int, rule_set: str) -> str:
        """Raise `UnspeltError` if the set has no words for the number."""
        return self._spellout.words(number, rule_set)

    def number(self, number: int, kind: str = _CARDINAL, forms: Sequence[str] = ()) -> str | None:
        with suppress(UnspeltError):
            if name := self.rule_set(kind, forms):
                return self.spell(number, name)
        return None

    def noun(self, section: str, symbol: str) -> Forms | None:
        """Look up a unit, a currency or a scale, whose entry may name another."""
        entry = self[section].get(symbol)
        entry = self[section].get(entry) if isinstance(entry, str) else entry
        return entry if isinstance(entry, dict) else None

    def symbol_at(self, section: str, text: str, at: int) -> str | None:
        """Return the longest of a section's nouns that stands at this place as a whole word."""
        if not (longest := self._longest[section].get(text[at : at + 1])):
            return None
        nouns = self[section]
        for stop in range(min(len(text), at + longest), at, -1):
            if (symbol := text[at:stop]) not in nouns:
                continue
            if self.noun(section, symbol) and not _is_cut(symbol, text[stop : stop + 2]):
                return symbol
        return None

    @cached_property
    def _longest(self) -> dict[str, dict[str, int]]:
        """Each section of nouns has the length of its longest symbol for each first character."""
        return {
            name: {symbol[:1]: len(symbol) for symbol in sorted(self[name], key=len)}
            for name in ("units", "currencies", "scales")
        }


def _is_cut(symbol: str, following: str) -> bool:
    """Tell whether a word goes on after the symbol, by a letter, a vowel sign or an elision.

    An apostrophe after a longer symbol only parts it from an ending, as in Turkish `km'de`.
    """
    elision = "'?" if len(symbol) == 1 else ""
    return match_at(rf"{LETTER}(?!{CJK}){elision}{LETTER}", symbol[-1] + following) is not None


def merged(packs: Sequence[Sections]) -> Sections:
    """A later pack's entries replace an earlier one's, and its lists of rules are tried first."""
    whole: Sections = {}
    for pack in packs:
        for name, section in pack.items():
            if isinstance(section, list):
                whole[name] = [*section, *whole.get(name, ())]
            elif name == "numbers":
                earlier = whole.get(name, {})
                own = {key: earlier.get(key, {}) | rules for key, rules in section.items()}
                whole[name] = earlier | own
            else:
                whole[name] = whole.get(name, {}) | section
    return whole


def _shipped(name: str) -> Sections:
    is_shipped = (file := f"{name}.json") in os.listdir(SHIPPED)  # noqa: PTH208
    return json.loads((SHIPPED / file).read_bytes()) if is_shipped else {}


@lru_cache(maxsize=32)
def language_of(tag: str | None, pack: str = "") -> Language:
    """Return a language, with the user's `pack` in the form in which a voice stores it."""
    if not pack:
        return Language(tag)
    # A voice without a pack of its own starts sooner without the checks.
    from pulsewright.speaking.text.packs.checking import checked

    return Language(tag, checked(json.loads(pack), Language(tag)))
