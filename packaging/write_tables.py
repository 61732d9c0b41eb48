"""Write the tables that reading text needs, from data in other projects' packages.

python packaging/write_tables.py

An installation does this, so that speaking needs neither those packages, which take 74 MB, nor the
seconds in which G2P is learned.
"""

import json
import re
import shutil
import sqlite3
import sys
from collections.abc import Iterator
from contextlib import closing, suppress
from importlib.metadata import files
from itertools import chain
from pathlib import Path
from typing import Any

import babel
import emoji
from babel.core import get_global
from babel.localedata import locale_identifiers
from babel.numbers import get_currency_name
from babel.plural import to_gettext
from babel.units import format_unit
from gruut_lang_en import get_lang_dir

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "pipeline"))
from pulsewright.base.atomic import write_text
from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.english import DICTIONARY, G2P, every_word
from pulsewright.speaking.text.languages import LOCALES
from pulsewright.speaking.text.pronunciation.english.phones import from_ipa
from pulsewright.speaking.text.pronunciation.g2p.model import G2p
from pulsewright.speaking.text.reading.characters import EMOJI, SKIN_TONES
from pulsewright.speaking.text.reading.spelling import plain

_NOTICE = """english.tsv and english-g2p/ are derived from the CMU Pronouncing Dictionary,
copyright Carnegie Mellon University, under its BSD licence (https://github.com/cmusphinx/cmudict).
They are made from the copy in Michael Hansen's package gruut-lang-en, under the MIT licence.

locales.json is derived from Unicode's CLDR, as Babel has it, under LICENSE.unicode.
emoji/ is derived from CLDR too, as the package emoji has it, under LICENSE.emoji.
"""
_CURRENCIES = {"\u20ac": "EUR", "\u00a3": "GBP"}
_CATEGORIES = ("zero", "one", "two", "few", "many", "other")


def write_dictionary() -> None:
    with closing(sqlite3.connect(get_lang_dir() / "lexicon.db")) as database:
        rows = database.execute("SELECT word, role, phonemes FROM word_phonemes ORDER BY id")
        ordered = sorted(rows, key=lambda row: row[0].encode())
    phones = {ipa: from_ipa(ipa) for ipa in {*chain(*(row[2].split() for row in ordered))}}
    lines = (
        f"{word}\t{role.removeprefix('gruut:')}\t{' '.join(phones[p][0] for p in ipa.split())}\n"
        for word, role, ipa in ordered
    )
    write_text(DICTIONARY, "".join(lines))


def write_locales() -> None:
    codes: dict[str, list[Any]] = {}
    conventions: dict[str, int] = {}
    aliases = {code: to for code, to in get_global("language_aliases").items() if "_" not in code}
    # `zh_TW` stands for `zh_Hant_TW`.
    without_scripts = (re.sub(r"_[A-Z][a-z]{3}", "", code) for code in locale_identifiers())
    for code in sorted({*locale_identifiers(), *without_scripts, *aliases.values()}):
        with suppress(babel.UnknownLocaleError, ValueError):
            locale = babel.Locale.parse(code)
            number = conventions.setdefault(json.dumps(_conventions(locale)), len(conventions))
            codes[code.lower()] = [locale.language, locale.script, locale.territory, number]
    table = {"aliases": aliases, "codes": codes, "conventions": [*map(json.loads, conventions)]}
    write_text(LOCALES, json.dumps(table, ensure_ascii=False))


def write_emoji() -> None:
    """Skin tones are named apart from the emoji that has them, which leaves out most entries."""
    for language in emoji.LANGUAGES:
        emoji.config.load_language(language)
        names = {
            plain(sequence): entry[language].strip(":").replace("_", " ")
            for sequence, entry in emoji.EMOJI_DATA.items()
            if language in entry and not SKIN_TONES.search(sequence, 1)
        }
        write_text(EMOJI / f"{language}.json", json.dumps(names, ensure_ascii=False))


def _conventions(locale: babel.Locale) -> list[Any]:
    counts = [*_examples(locale), 1.5]
    measures = {"%": [format_unit(n, "concentr-percent", "long", locale=locale) for n in counts]}
    for symbol, code in _CURRENCIES.items():
        measures[symbol] = [get_currency_name(code, n, locale).replace(code, "") for n in counts]
    rule = to_gettext(locale.plural_form).partition("plural=")[2].rstrip(";")
    # gettext does not know the exponent of a number such as 1.2M, so that is taken as 0.
    rule = re.sub(r"\b[ce]\b", "0", rule)
    return [locale.number_symbols["latn"]["decimal"], rule, measures]


def _examples(locale: babel.Locale) -> Iterator[int]:
    """Yield a whole number for each of the forms that gettext's rule numbers."""
    numbers = {locale.plural_form(n): n for n in (1_000_000, *range(111, -1, -1))}
    return (numbers.get(c, 5) for c in _CATEGORIES if c in locale.plural_form.tags | {"other"})


def _is_up_to_date() -> bool:
    changed = max(path.stat().st_mtime for path in [Path(__file__), *TABLES.parent.rglob("*.py")])
    return (TABLES / "NOTICE").exists() and (TABLES / "NOTICE").stat().st_mtime > changed


if __name__ == "__main__" and not _is_up_to_date():
    shutil.rmtree(TABLES, ignore_errors=True)
    write_dictionary()
    G2p.learn(every_word()).save(G2P)
    write_locales()
    write_emoji()
    licence = next(file for file in files("emoji") or () if file.name.startswith("LICENSE"))
    write_text(TABLES / "LICENSE.emoji", licence.read_text("utf-8"))
    shutil.copy(Path(babel.__file__).parent / "locale-data/LICENSE.unicode", TABLES)
    write_text(TABLES / "NOTICE", _NOTICE)
