"""These functions say numbers for the rules of English, and find the words around a match."""

import re
from functools import cache

from pulsewright.speaking.text.packs.language import language_of
from pulsewright.speaking.text.reading.numerals import Number, Numerals

NUMBER = r"(?:\d{1,3}(?:,\d{3})++(?!\d)|\d++)(?:\.\d++)?|(?<![\w.])\.\d++"
_CONTEXT = 60  # So many characters hold the few words that a rule looks at.


def table(pairs: str) -> dict[str, str]:
    """Read a table that is written as `AL=alabama,AK=alaska`."""
    return dict(pair.split("=") for pair in pairs.split(","))


def words_before(text: str, at: int, count: int, past: str = "") -> list[str]:
    """Return words in lower case, back to any punctuation but the marks to look `past`."""
    near = text[max(0, at - _CONTEXT) : at].lower()
    return re.findall(r"[\w']+", re.split(rf"[^\w' {re.escape(past)}-]", near)[-1])[-count:]


def words_after(text: str, at: int, count: int) -> list[str]:
    near = text[at : at + _CONTEXT].lower()
    return re.split(r"[^\w' -]", near)[0].replace("-", " ").split()[:count]


@cache
def _numerals() -> Numerals:
    return Numerals(language_of("en"))


def said(written: str, way: str = "") -> str:
    """Say `1,024.5` or `.5` in one of the pack's ways, such as `ordinal` or the unit `h`."""
    number = _numerals().parse(written) or Number(re.sub(r"\D", "", written))
    words = _numerals().say(number, way="" if number.is_code else way) or digits(written)
    return words.replace("-", " ")


def digits(written: str) -> str:
    return _numerals().digits(re.sub(r"\D", "", written))


def in_pairs(written: str) -> str:
    """Read as ports and screens are said: 8080 is `eighty eighty`, and 720 `seven twenty`."""
    return said(written, "" if written.endswith("00") else "pairs")
