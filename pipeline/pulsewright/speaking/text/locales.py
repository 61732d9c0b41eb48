"""A language code as Unicode's CLDR knows it, from a table that is written at installation."""

import json
from functools import cache
from typing import Any, NamedTuple

from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.dialects import subtags
from pulsewright.speaking.text.settings import base_language

LOCALES = TABLES / "locales.json"
_COMMON = {"cmn": "zh", "yue": "yue", "eng": "en"}


class Locale(NamedTuple):
    language: str
    script: str | None
    territory: str | None
    decimal_separator: str
    plural_rule: str
    """As gettext writes it: which of its forms a noun has after the whole number `n`."""
    measures: dict[str, list[str]]
    """The forms of a symbol's name, and last the one after a fraction."""

    def measure(self, symbol: str, count: int | None) -> str:
        """Its name after a whole number, or else after a fraction."""
        from gettext import c2py

        return self.measures[symbol][-1 if count is None else c2py(self.plural_rule)(count)]


@cache
def _table() -> dict[str, Any]:
    return json.loads(LOCALES.read_bytes())


def locale_of(language: str | None) -> Locale | None:
    """For `pt-br`, `pt_BR` or `por`. A region that CLDR lacks is left out."""
    base, codes = base_language(language), _table()["codes"]
    known = _table()["aliases"].get(base, base)
    for code in (known + (language or "")[len(base) :].replace("-", "_"), known):
        if found := codes.get(code.lower()):
            return Locale(*found[:3], *_table()["conventions"][found[3]])
    return None


def standard_language(language: str | None) -> str:
    """`es` for `es-MX` or `spa`, and `zh` for `cmn`."""
    base = base_language(language)
    if base in _COMMON:
        return _COMMON[base]
    locale = locale_of(base) if len(base) == 3 else None
    return locale.language if locale else base


def common_tag(language: str) -> str:
    """Return the tag by which other programs know a language, such as `de-AT` for `deu_at`.

    Home Assistant, browsers and screen readers know Cantonese only as the Chinese of Hong Kong.
    """
    base, script, region, _ = subtags(language)
    if base == "yue":
        return "zh-HK"
    return "-".join(filter(None, (standard_language(base), script.title(), region.upper())))


def two_letter_languages() -> list[str]:
    """Return the ISO 639-1 code of each language that CLDR has."""
    return [code for code in _table()["codes"] if len(code) == 2]


def decimal_separator(language: str | None) -> str:
    locale = locale_of(language)
    return locale.decimal_separator if locale else "."
