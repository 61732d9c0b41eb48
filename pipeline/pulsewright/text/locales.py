"""A language code as CLDR knows it. Babel is imported only when a text needs it."""

from functools import cache
from typing import TYPE_CHECKING

from pulsewright.text.settings import base_language

if TYPE_CHECKING:
    from babel import Locale

_COMMON = {"cmn": "zh", "yue": "yue", "eng": "en"}


@cache
def locale_of(language: str | None) -> "Locale | None":
    """For `pt-br`, `pt_BR` or `por`. A region that CLDR lacks is left out."""
    from babel import Locale, UnknownLocaleError
    from babel.core import get_global

    base = base_language(language)
    known = get_global("language_aliases").get(base, base)
    for code in (known + (language or "")[len(base) :].replace("-", "_"), known):
        try:
            return Locale.parse(code)
        except (UnknownLocaleError, ValueError):
            continue
    return None


def standard_language(language: str | None) -> str:
    """`es` for `es-MX` or `spa`, and `zh` for `cmn`."""
    base = base_language(language)
    if base in _COMMON:
        return _COMMON[base]
    locale = locale_of(base) if len(base) == 3 else None
    return locale.language if locale else base


def decimal_separator(language: str | None) -> str:
    locale = locale_of(language)
    return str(locale.number_symbols["latn"]["decimal"]) if locale else "."
