"""Numbers as words, by num2words or else by CLDR's rule-based number formats (RBNF)."""

import re
from contextlib import suppress
from functools import cache, cached_property
from typing import TYPE_CHECKING

from pulsewright.speaking.text.locales import locale_of, standard_language

if TYPE_CHECKING:
    from unicode_rbnf import RbnfEngine

_NUM2WORDS_CODES = {"kk": "kz", "nb": "no"}
_RBNF_CODES = {"nb": "no", "es_419": "es"}
# num2words has one script for Serbian, and errs in `veintiuno mil` and `deux cents huitante`.
_BY_RBNF_ONLY = ("sr", "es", "fr_BE", "fr_CH")
_AMHARIC_POWERS = ((10**9, "ቢሊዮን"), (10**6, "ሚሊዮን"), (1000, "ሺህ"), (1, ""))
_SIGNS = {
    ("ja", "x.x"): "てん",
    ("ru", "x.x"): "запятая",
    ("de", "x.x"): "Punkt",
    ("de", "x,x"): "Komma",
    ("fr", "x.x"): "point",
    ("fr", "x,x"): "virgule",
    ("it", "x.x"): "punto",
    ("it", "x,x"): "virgola",
    ("pt", "x.x"): "ponto",
    ("pt", "x,x"): "vírgula",
}
_SUBSTITUTION = re.compile("←[^←]*←|→[^→]*→+|;")
_FAULTS = (ArithmeticError, LookupError, NotImplementedError, TypeError, ValueError)
_LONGEST_RUSSIAN_FRACTION = 6


class Spellout:
    """One language's number words. Each method gives None for what neither library has."""

    def __init__(self, language: str | None) -> None:
        self._language, self._base = language, standard_language(language)

    def cardinal(self, number: int) -> str | None:
        """Of a number below 10 ** 12."""
        if self._base == "am" and number >= 1000:
            # From here on num2words fails or never returns.
            groups = [(number // power % 1000, name) for power, name in _AMHARIC_POWERS]
            return " ".join(f"{self.cardinal(count)} {name}" for count, name in groups if count)
        if words := self._by_num2words(number):
            return words
        from unicode_rbnf.engine import RbnfError

        with suppress(RbnfError, *_FAULTS):
            if self._engine:
                # The circle is a digit, and no letter.
                return self._engine.format_number(number).text.replace("\u3007", "\u96f6")
        return None

    def ordinal(self, number: int) -> str | None:
        """Masculine."""
        from num2words import num2words

        with suppress(*_FAULTS):
            return str(num2words(number, lang=self._base, to="ordinal"))
        return None

    def inflected_decimal(self, whole: str, fraction: str) -> str | None:
        """Russian names the denominator, where most languages say a separator and digits."""
        if self._base != "ru" or len(fraction) > _LONGEST_RUSSIAN_FRACTION:
            return None
        return self._by_num2words(f"{whole}.{fraction}")

    def minus(self) -> str | None:
        return self._sign("-x") or self._attribute("negword")

    def point(self, separator: str) -> str | None:
        rules = ("x,x", "x.x") if separator == "," else ("x.x", "x,x")
        return self._sign(rules[0]) or self._sign(rules[1]) or self._attribute("pointword")

    def _sign(self, rule: str) -> str | None:
        return _SIGNS.get((self._base, rule)) or self._special_rules.get(rule)

    def _by_num2words(self, number: int | str) -> str | None:
        from num2words import num2words

        if self._num2words_code:
            in_kana = {"reading": True} if self._base == "ja" else {}
            with suppress(*_FAULTS):
                return str(num2words(number, lang=self._num2words_code, **in_kana))
        return None

    def _attribute(self, name: str) -> str | None:
        from num2words import CONVERTER_CLASSES

        word = getattr(CONVERTER_CLASSES.get(self._num2words_code), name, None)
        return word.strip() if isinstance(word, str) and "(" not in word else None

    @cached_property
    def _codes(self) -> list[str]:
        """From the narrowest to the language alone."""
        locale = locale_of(self._language) if self._language != self._base else None
        parts = (locale.script, locale.territory) if locale else ()
        return [*(f"{self._base}_{part}" for part in parts if part), self._base]

    @cached_property
    def _num2words_code(self) -> str | None:
        from num2words import CONVERTER_CLASSES

        if any(code in _BY_RBNF_ONLY for code in self._codes):
            return None
        codes = (_NUM2WORDS_CODES.get(code, code) for code in self._codes)
        return next((code for code in codes if code in CONVERTER_CLASSES), None)

    @cached_property
    def _rbnf_code(self) -> str | None:
        from unicode_rbnf import RbnfEngine

        known = RbnfEngine.get_supported_languages()
        codes = (_RBNF_CODES.get(code, code) for code in self._codes)
        return next((code for code in codes if code in known), None)

    @cached_property
    def _engine(self) -> "RbnfEngine | None":
        from unicode_rbnf import RbnfEngine

        return RbnfEngine.for_language(self._rbnf_code) if self._rbnf_code else None

    @cached_property
    def _special_rules(self) -> dict[str, str]:
        """The words of the rules `-x`, `x.x` and `x,x`. The engine keeps one of the last two."""
        from importlib.resources import files
        from xml.etree import ElementTree

        if not self._rbnf_code:
            return {}
        content = (files("unicode_rbnf") / "rbnf" / f"{self._rbnf_code}.xml").read_bytes()
        words: dict[str, str] = {}
        for ruleset in ElementTree.fromstring(content).iter("ruleset"):
            if re.match("spellout-(cardinal|numbering$)", ruleset.get("type", "")):
                for rule in ruleset:
                    text = _SUBSTITUTION.sub("", rule.text or "").strip(" \u200b")
                    if "x" in (name := rule.get("value", "")) and not re.search(r"[=\[]", text):
                        words.setdefault(name, text)
        return words


@cache
def spellout(language: str | None) -> Spellout:
    return Spellout(language)
