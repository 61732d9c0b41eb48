"""This module knows language tags (BCP 47), scripts, and what Unicode's CLDR says of a language.

packaging/write_locales.py writes the table of CLDR's locales at installation.
"""

import json
import re
import unicodedata
from functools import cache
from io import BytesIO
from typing import Any, NamedTuple
from zipfile import ZipFile

from pulsewright.base.bundled import TABLES

LOCALES = TABLES / "locales.zip"
LOCALE_INDEX = "index"

# Python's \w leaves out the vowel signs and accents that many scripts write as marks.
_BLOCKS = (range(0x300, 0x3100), range(0xA600, 0xAC00))
_MARKS = "".join(c for b in _BLOCKS for c in map(chr, b) if unicodedata.category(c)[0] == "M")
LETTER = rf"(?:[^\W\d_]|[{_MARKS}])"
# A middle dot is Catalan's, and a plus marks stress in Russian corpora.
WORD = rf"(?:\+(?=[аеёиоуыэюяАЕЁИОУЫЭЮЯ]))?{LETTER}+(?:['+\u00b7]{LETTER}+)*"
HAN = "\u3005\u3400-\u4dbf\u4e00-\u9fff\uf900-\ufaff\U00020000-\U000323af"

_COMMON = {"cmn": "zh", "yue": "yue", "eng": "en"}
_TAG = re.compile(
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


def _member(name: str) -> Any:
    return json.loads(_archive().read(name))


@cache
def _archive() -> ZipFile:
    return ZipFile(BytesIO(LOCALES.read_bytes()))  # A forked process would share an open file.


@cache
def _table() -> dict[str, Any]:
    return _member(LOCALE_INDEX)


def cldr_sections(language: str | None) -> list[dict[str, Any]]:
    """Return what CLDR says of a language, as the sections of one or more packs."""
    return [*map(_member, locale.members)] if (locale := locale_of(language)) else []


def locale_of(language: str | None) -> Locale | None:
    """Look up a code such as `pt-br`, `pt_BR` or `por`. A region that CLDR lacks is left out."""
    base, codes = base_language(language), _table()["codes"]
    known = _table()["aliases"].get(base, base)
    for code in (known + (language or "")[len(base) :].replace("-", "_"), known):
        if found := codes.get(code.lower()):
            return Locale(*found)
    return None


def two_letter_languages() -> list[str]:
    """Return the ISO 639-1 code of each language that CLDR has."""
    return [code for code in _table()["codes"] if len(code) == 2]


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
    return not spelling.isascii() and re.search(f"[{HAN}]", spelling) is not None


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
