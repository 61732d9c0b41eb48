"""Write the tables of CLDR's locales, which pulsewright.speaking.text.languages reads.

Each language has a ZIP archive of JSON members, each with some sections of a pack. Its index lists
a locale's members: its number rules, its language's names, and whatever its region has otherwise.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

import babel
from babel.core import get_global
from babel.localedata import load, locale_identifiers
from cldr import dates, nouns, numbers

from pulsewright.base.atomic import atomic_file, write_text
from pulsewright.speaking.text.languages import ALIASES, LOCALE_INDEX, table_of
from pulsewright.speaking.text.packs.language import Sections


def write_locales() -> None:
    aliases = {code: to for code, to in get_global("language_aliases").items() if "_" not in code}
    names: dict[str, str] = {}  # Each content is stored once, under its first name.
    tables: dict[Path, dict[str, list[Any]]] = defaultdict(dict)
    for code, locale in _locales({*aliases.values()}):
        members = [
            names.setdefault(json.dumps(sections, ensure_ascii=False), name)
            for name, sections in _members(locale)
            if sections
        ]
        decimal = _sections(str(locale))["separators"]["decimal"]
        subtags = (locale.language, locale.script, locale.territory)
        tables[table_of(code)][code.lower()] = [*subtags, decimal, members]
    for table, codes in tables.items():
        needed = {name for *_, members in codes.values() for name in members}
        with atomic_file(table) as file, ZipFile(file, "w", ZIP_DEFLATED) as archive:
            archive.writestr(LOCALE_INDEX, json.dumps(codes))
            for content, name in names.items():
                if name in needed:
                    archive.writestr(name, content)
    write_text(ALIASES, json.dumps(aliases))


def _locales(aliased: set[str]) -> Iterator[tuple[str, babel.Locale]]:
    # `zh_TW` stands for `zh_Hant_TW`.
    without_scripts = {re.sub(r"_[A-Z][a-z]{3}", "", code) for code in locale_identifiers()}
    for code in sorted({*locale_identifiers(), *without_scripts, *aliased}):
        with suppress(babel.UnknownLocaleError):
            yield code, babel.Locale.parse(code)


def _members(locale: babel.Locale) -> Iterator[tuple[str, Sections]]:
    if code := numbers.rules_file(locale):
        yield f"rbnf-{code}", numbers.number_sections(code)
    language = "_".join(filter(None, (locale.language, locale.script)))
    yield language, _sections(language)
    yield str(locale), _changes(_sections(language), _sections(str(locale)))


def _changes(general: Sections, own: Sections) -> Sections:
    """Return what a region has otherwise than its language. A list of rules is kept whole."""
    changes: Sections = {}
    for name, section in own.items():
        if isinstance(section, dict):
            section = {k: entry for k, entry in section.items() if entry != general[name].get(k)}
        if section and section != general[name]:
            changes[name] = section
    return changes


@cache
def _sections(code: str) -> Sections:
    data, locale = load(code), babel.Locale.parse(code)
    names = {
        "month": dates.spoken_names(data, "months"),
        "weekday": dates.spoken_names(data, "days"),
    }
    decimal = data["number_symbols"]["latn"]["decimal"]
    price = locale.currency_formats["standard"].pattern
    patterns = [*dates.date_patterns(data), *nouns.unit_patterns(data)]
    return {
        "separators": {"decimal": decimal, "inner minus": "¤-" in price},
        "plurals": numbers.plurals(locale),
        "phrases": nouns.per_phrase(data) | numbers.comma_phrase(locale, decimal),
        "units": nouns.units(data),
        "currencies": nouns.currencies(data, locale),
        "scales": nouns.scales(data),
        "months": dates.written_names(data, "months"),
        "weekdays": dates.written_names(data, "days"),
        "numbers": {kind: rules for kind, rules in names.items() if _are_words(rules)},
        "patterns": [{"closing": False, "then": "other"} | each for each in patterns],
    }


def _are_words(rules: dict[str, str]) -> bool:
    return bool(rules) and not re.search(r"\d", "".join(rules.values()))
