"""Numbers become words by num2words, or else by CLDR's rule-based number formats (RBNF).

Both libraries are slow to import, so each is imported when a number first needs it.
"""

import re
from contextlib import suppress
from functools import cache, cached_property
from typing import Any

from pulsewright.speaking.text.languages import locale_of, standard_language

_NUM2WORDS_CODES = {"kk": "kz", "nb": "no"}
_RBNF_CODES = {"nb": "no", "es_419": "es"}
# num2words has one script for Serbian, and errs in `veintiuno mil` and `deux cents huitante`.
_BY_RBNF_ONLY = {"sr", "es", "fr_BE", "fr_CH"}
_AMHARIC_POWERS = ((10**9, "ቢሊዮን"), (10**6, "ሚሊዮን"), (1000, "ሺህ"), (1, ""))
_SIGNS = {
    "ja": {"x.x": "てん"},
    "ru": {"x.x": "запятая"},
    "de": {"x.x": "Punkt", "x,x": "Komma"},
    "fr": {"x.x": "point", "x,x": "virgule"},
    "it": {"x.x": "punto", "x,x": "virgola"},
    "pt": {"x.x": "ponto", "x,x": "vírgula"},
}
_FAULTS = (ArithmeticError, LookupError, NotImplementedError, TypeError, ValueError)
LONGEST_NUMBER = 12  # A number of more digits is likelier to be a code.
_LONGEST_RUSSIAN_FRACTION = 6  # Denominators are named as far as millionths.


class Spellout:
    """These are one language's number words. Each method returns None if neither library has it."""

    def __init__(self, language: str | None) -> None:
        from num2words import CONVERTER_CLASSES

        self._base = standard_language(language)
        locale = locale_of(language) if language != self._base else None
        parts = (locale.script, locale.territory) if locale else ()
        self._codes = [*(f"{self._base}_{part}" for part in parts if part), self._base]
        codes = [] if _BY_RBNF_ONLY.intersection(self._codes) else self._codes
        codes = [_NUM2WORDS_CODES.get(code, code) for code in codes]
        self._num2words_code = next((code for code in codes if code in CONVERTER_CLASSES), None)
        self._converter = CONVERTER_CLASSES.get(self._num2words_code)

    def cardinal(self, number: int) -> str | None:
        """Return the words for a number below 10 ** 12."""
        if self._base == "am" and number >= 1000:  # From here on num2words fails or never returns.
            groups = [(number // power % 1000, name) for power, name in _AMHARIC_POWERS]
            return " ".join(f"{self.cardinal(count)} {name}" for count, name in groups if count)
        in_kana = {"reading": True} if self._base == "ja" else {}
        if words := _by_num2words(number, self._num2words_code, **in_kana):
            return words
        from unicode_rbnf.engine import RbnfError

        with suppress(RbnfError, *_FAULTS):
            if self._engine:  # Its Chinese zero is a circle, which is a digit and no letter.
                return self._engine.format_number(number).text.replace("\u3007", "\u96f6")
        return None

    def ordinal(self, number: int) -> str | None:
        """Return the masculine form."""
        return _by_num2words(number, self._base, to="ordinal")

    def inflected_decimal(self, whole: str, fraction: str) -> str | None:
        """Russian names the denominator, where most languages say a separator and digits."""
        fits = len(whole) <= LONGEST_NUMBER and len(fraction) <= _LONGEST_RUSSIAN_FRACTION
        return _by_num2words(f"{whole}.{fraction}", "ru") if fits and self._base == "ru" else None

    def minus(self) -> str | None:
        return self._sign(["-x"], "negword")

    def point(self, separator: str) -> str | None:
        return self._sign(["x,x", "x.x"] if separator == "," else ["x.x", "x,x"], "pointword")

    def _sign(self, rules: list[str], attribute: str) -> str | None:
        """Return the word of the first of RBNF's `rules`, or else num2words' `attribute`."""
        for rule in rules:
            if word := _SIGNS.get(self._base, {}).get(rule) or self._special_rules.get(rule):
                return word
        word = getattr(self._converter, attribute, None)
        return word.strip() if isinstance(word, str) and "(" not in word else None

    @cached_property
    def _rbnf_code(self) -> str | None:
        from unicode_rbnf import RbnfEngine

        codes = (_RBNF_CODES.get(code, code) for code in self._codes)
        return next(filter(RbnfEngine.get_supported_languages().__contains__, codes), None)

    @cached_property
    def _engine(self) -> Any:
        from unicode_rbnf import RbnfEngine

        return self._rbnf_code and RbnfEngine.for_language(self._rbnf_code)

    @cached_property
    def _special_rules(self) -> dict[str, str]:
        """Read the words of `-x`, `x.x` and `x,x`, since the engine keeps one of the last two."""
        from importlib.resources import files
        from xml.etree import ElementTree

        if not self._rbnf_code:
            return {}
        content = (files("unicode_rbnf") / "rbnf" / f"{self._rbnf_code}.xml").read_bytes()
        words: dict[str, str] = {}
        for ruleset in ElementTree.fromstring(content).iter("ruleset"):
            if re.match("spellout-(cardinal|numbering$)", ruleset.get("type", "")):
                for rule in ruleset:
                    text = re.sub("←[^←]*←|→[^→]*→+|;", "", rule.text or "").strip(" \u200b")
                    if "x" in (name := rule.get("value", "")) and not re.search(r"[=\[]", text):
                        words.setdefault(name, text)
        return words


spellout = cache(Spellout)


def _by_num2words(number: int | str, code: str | None, **options: object) -> str | None:
    from num2words import num2words

    with suppress(*_FAULTS):
        return code and str(num2words(number, lang=code, **options))
    return None
