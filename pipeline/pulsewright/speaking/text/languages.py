"""This module knows language tags (BCP 47), scripts, and what Unicode's CLDR says of a language.

packaging/write_locales.py writes the tables of CLDR's locales at installation.
"""

import json
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple
from zipfile import ZipFile

from pulsewright.base.bundled import TABLES
from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.letters import HAN, find_all

LOCALES = TABLES / "locales"
ALIASES = LOCALES / "aliases.json"
LOCALE_INDEX = "index"

OKINA = "\u02bb"
# Before Unicode had these letters (Malayalam's chillus since 5.1, Bengali's khanda ta since 4.1),
# each was written as a consonant, a virama and a zero-width joiner.
JOINED_FORMS = {
    "\u0d7a": "\u0d23\u0d4d",
    "\u0d7b": "\u0d28\u0d4d",
    "\u0d7c": "\u0d30\u0d4d",
    "\u0d7d": "\u0d32\u0d4d",
    "\u0d7e": "\u0d33\u0d4d",
    "\u0d7f": "\u0d15\u0d4d",
    "\u09ce": "\u09a4\u09cd",
}
# Marathi's eyelash ra likewise has a spelling with a joiner, and one with the letter rra.
_WITHOUT_JOINER = {old: new for new, old in JOINED_FORMS.items()} | {"\u0930\u094d": "\u0931\u094d"}
# Before rra, a joined na is the first half of Malayalam's cluster nta, and no chillu.
JOINED_LETTER = f"(?!\u0d28\u0d4d\u200d\u0d31)(?:{'|'.join(_WITHOUT_JOINER)})\u200d"
_SAME_SCRIPTS = {"KATAKANA": "HIRAGANA", "IDEOGRAPHIC": "CJK", "FEMININE": "", "MASCULINE": ""}
_SAME_SCRIPTS |= {"COMBINING": "", "MODIFIER": "", "KATAKANA-HIRAGANA": "HIRAGANA"}

_COMMON = {"cmn": "zh", "yue": "yue", "eng": "en"}
_TAG = lazy_regex(
    r"(?s)(?:zh-(?=[a-z]{3}\b))?(?P<language>[^-]*)(?:-(?P<script>[a-z]{4})\b)?"
    r"(?:-(?P<region>[a-z]{2}|\d{3})\b)?(?P<variants>.*)"
)
# espeak-ng knows few regions, and gives any other the language's first voice, which is that of
# Spain, Britain, Portugal or Beijing. These are the regions to which another voice is nearer.
_ESPEAK_REGIONS = {
    # These regions inherit from es-419 in CLDR, or are the Americas in UN M49, or the Canaries.
    ("es", "es-419"): "ar bo br bz cl co cr cu do ec gt hn mx ni pa pe pr py sv us uy ve "
    "003 005 013 019 021 029 ic",
    ("en", "en-us"): "as ca fm gu lr mh mp ph pr pw um us vi 003 019 021",
    ("en", "en-029"): "ag ai bb bs bz dm gd gy jm kn ky lc ms sx tc tt vc vg 029",
    ("pt", "pt-br"): "br",
    ("fr", "fr-be"): "be",
    ("fr", "fr-ch"): "ch",
    ("zh", "yue"): "hk mo",
}


class Locale(NamedTuple):
    language: str
    script: str | None
    territory: str | None
    decimal_separator: str
    members: list[str]  # These members of the table have its data, from the most general on.


@cache
def _aliases() -> dict[str, str]:
    return json.loads(ALIASES.read_bytes())


def table_of(code: str) -> Path:
    """Return the archive that has the locales of a code's language."""
    return LOCALES / f"{base_language(code)}.zip"


@lru_cache(maxsize=64)
def _codes(table: Path) -> dict[str, Any]:
    if not table.exists():
        return {}
    with ZipFile(table) as archive:
        return json.loads(archive.read(LOCALE_INDEX))


def _unaliased(language: str | None) -> str:
    return _aliases().get(base := base_language(language), base)


def cldr_sections(language: str | None) -> list[dict[str, Any]]:
    """Return what CLDR says of a language, as the sections of one or more packs."""
    if not (locale := locale_of(language)):
        return []
    with ZipFile(table_of(_unaliased(language))) as archive:
        return [json.loads(archive.read(name)) for name in locale.members]


def locale_of(language: str | None) -> Locale | None:
    """Look up a code such as `pt-br`, `pt_BR` or `por`. A region that CLDR lacks is left out."""
    known, rest = _unaliased(language), (language or "")[len(base_language(language)) :]
    codes = _codes(table_of(known)) if re.fullmatch("[a-z]{2,4}", base_language(known)) else {}
    for code in (known + rest.replace("-", "_"), known):
        if found := codes.get(code.lower()):
            return Locale(*found)
    return None


def two_letter_languages() -> list[str]:
    """Return the ISO 639-1 code of each language that CLDR has."""
    return sorted(table.stem for table in LOCALES.glob("??.zip"))


def decimal_separator(language: str | None) -> str:
    return locale.decimal_separator if (locale := locale_of(language)) else "."


def base_language(language: str | None) -> str:
    """Return `pt` for `pt-BR`."""
    return (language or "").replace("_", "-").split("-")[0].lower()


def standard_language(language: str | None) -> str:
    """Return `es` for `es-MX` or `spa`, and `zh` for `cmn`."""
    base = base_language(language)
    locale = locale_of(base) if len(base) == 3 and base not in _COMMON else None
    return locale.language if locale else _COMMON.get(base, base)


def is_english(language: str | None) -> bool:
    return base_language(language) in ("en", "eng")


def is_same_language(one: str | None, other: str | None) -> bool:
    return standard_language(one) == standard_language(other)


def has_han(spelling: str) -> bool:
    """Tell whether a word has Chinese characters, which in Japanese are kanji."""
    return not spelling.isascii() and bool(find_all(f"[{HAN}]", spelling))


def script_of(letter: str) -> str:
    """Return the first word of a letter's name, such as `TAMIL`. An accent or a sign has none."""
    if unicodedata.category(letter[0])[0] not in "LM":
        return ""
    script = unicodedata.name(letter[0], "").partition(" ")[0]
    return _SAME_SCRIPTS.get(script, script)


def main_script(letters: Iterable[str]) -> str:
    """Return the script that most of the letters are in."""
    counts = Counter(filter(None, map(script_of, letters)))
    return max(sorted(counts), key=counts.__getitem__, default="")


def without_old_joiners(text: str) -> str:
    """Write each letter that was once spelled with a zero-width joiner as it is spelled today."""
    return re.sub(JOINED_LETTER, lambda found: _WITHOUT_JOINER[found[0][:-1]], text)


def common_tag(language: str) -> str:
    """Return the tag by which other programs know a language, such as `de-AT` for `deu_at`.

    Home Assistant, browsers and screen readers know Cantonese only as the Chinese of Hong Kong.
    """
    base, script, region, _ = _subtags(language)
    parts = (standard_language(base), script.title(), region.upper())
    return "zh-HK" if base == "yue" else "-".join(filter(None, parts))


def nearest_espeak_voice(tag: str) -> str:
    """Return the name by which espeak-ng finds its voice that is nearest to a language tag."""
    language, script, region, variants = _subtags(tag)
    if language == "ca" and variants == "-valencia":
        return "ca-va"
    nearest = "-".join(filter(None, (language, script, region))) + variants
    for (own, voice), regions in _ESPEAK_REGIONS.items():
        if own == language and region in regions.split():
            nearest = voice + variants
    return tag if nearest == tag.replace("_", "-").lower() else nearest


def _subtags(tag: str) -> tuple[str, ...]:
    """Return a tag's language, script, region and the rest. The language of `zh-yue` is `yue`."""
    return next(_TAG.finditer(tag.replace("_", "-").lower())).groups("")
