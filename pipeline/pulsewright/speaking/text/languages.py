"""This module knows language tags (BCP 47), scripts, and what Unicode's CLDR says of a language.

packaging/write_tables.py writes the table of CLDR's locales at installation.
"""

import json
import re
import unicodedata
from functools import cache
from gettext import c2py
from typing import Any, NamedTuple

from pulsewright.base.bundled import TABLES

LOCALES = TABLES / "locales.json"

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
    plural_rule: str  # This gettext expression numbers a noun's form after the whole number `n`.
    measures: dict[str, list[str]]  # Each symbol's name has those forms, then one for fractions.

    def measure(self, symbol: str, count: int | None) -> str:
        """Return a symbol's name after the whole number `count`, or else after a fraction."""
        return self.measures[symbol][-1 if count is None else c2py(self.plural_rule)(count)]


@cache
def _table() -> dict[str, Any]:
    return json.loads(LOCALES.read_bytes())


def locale_of(language: str | None) -> Locale | None:
    """Look up a code such as `pt-br`, `pt_BR` or `por`. A region that CLDR lacks is left out."""
    base, codes = base_language(language), _table()["codes"]
    known = _table()["aliases"].get(base, base)
    for code in (known + (language or "")[len(base) :].replace("-", "_"), known):
        if found := codes.get(code.lower()):
            return Locale(*found[:3], *_table()["conventions"][found[3]])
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
