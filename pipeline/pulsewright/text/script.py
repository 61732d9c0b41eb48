"""Words and numbers in any script."""

import re
import unicodedata
from functools import cache

from pulsewright.text.settings import base_language
from pulsewright.text.tokens import Rule

# Python's \w leaves out the vowel signs and accents that many scripts write as marks.
_MARKS = "".join(c for c in map(chr, range(0x300, 0xAC00)) if unicodedata.category(c)[0] == "M")
LETTER = rf"(?:[^\W\d_]|[{_MARKS}])"
SPELLING: Rule = (
    # A plus inside a word marks stress in Russian corpora.
    re.compile(rf"{LETTER}+(?:['+]{LETTER}+)*"),
    lambda found: found[0].replace("+", ""),
)

_NUMBER = re.compile(r"(\d{1,3}(?:([ .,])\d{3})(?:\2\d{3})*(?!\d)|\d+)(?:[.,](\d+))?")
_LONGEST_NUMBER = 12


@cache
def number_rules(language: str | None) -> list[Rule]:
    """Cardinals, where num2words has the language. Elsewhere digits stay, and cannot be read."""

    def read(found: re.Match[str]) -> str:
        from num2words import CONVERTER_CLASSES, num2words

        codes = ((language or "").replace("-", "_"), base_language(language))
        code = next((code for code in codes if code in CONVERTER_CLASSES), None)
        if code is None:
            return found[0]
        whole, fraction = re.sub(r"\D", "", found[1]), found[3] or ""
        numbers = [whole] if len(whole) <= _LONGEST_NUMBER and int(whole[0]) else list(whole)
        try:
            words = [num2words(int(number), lang=code) for number in [*numbers, *fraction]]
        except (ArithmeticError, LookupError, NotImplementedError, TypeError):
            return found[0]
        point = getattr(CONVERTER_CLASSES[code], "pointword", "") if fraction else ""
        words.insert(len(numbers), point if isinstance(point, str) else "")
        return " ".join(re.findall(rf"{LETTER}+", " ".join(words)))

    return [(_NUMBER, read)]


def has_digits(spelling: str) -> bool:
    return any(unicodedata.category(character)[0] == "N" for character in spelling)
