"""These functions write numbers as English words, and find the words around a match."""

import re
from functools import lru_cache

NUMBER = r"(?:\d{1,3}(?:,\d{3})++(?!\d)|\d++)(?:\.\d++)?|(?<![\w.])\.\d++"
TO = r" ?[-\u2013] ?"
_LONGEST = 15  # Nobody reads a number past the trillions as one.
_CONTEXT = 60  # So many characters hold the few words that a rule looks at.
_ROMAN = re.compile(r"M{0,3}(?:CM|CD|D?C{0,3})(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_ROMAN_VALUES = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100, "D": 500, "M": 1000}


def table(pairs: str) -> dict[str, str]:
    """Read a table that is written as `mr=mister,dr=doctor`."""
    return dict(pair.split("=") for pair in pairs.split(","))


def words_before(found: re.Match[str], count: int, past: str = "") -> list[str]:
    """Return words in lower case, back to any punctuation but the marks to look `past`."""
    near = found.string[max(0, found.start() - _CONTEXT) : found.start()].lower()
    return re.findall(r"[\w']+", re.split(rf"[^\w' {re.escape(past)}-]", near)[-1])[-count:]


def words_after(found: re.Match[str], count: int) -> list[str]:
    near = found.string[found.end() : found.end() + _CONTEXT].lower()
    return re.split(r"[^\w' -]", near)[0].replace("-", " ").split()[:count]


@lru_cache(maxsize=1024)
def _words(number: int, form: str) -> str:
    from num2words import num2words

    return " ".join(re.findall(r"\b(?!and\b)[a-z]+", num2words(number, to=form)))


def digits(written: str, zero: str = "zero") -> str:
    numbers = (int(digit) for digit in written if digit.isdecimal())
    return " ".join(_words(number, "cardinal") if number else zero for number in numbers)


def cardinal(written: str) -> str:
    """Read `1,024.5` or `.5`. Codes, which start with 0 or run on, are read digit by digit."""
    whole, point, fraction = written.replace(",", "").partition(".")
    is_code = len(whole) > (_LONGEST if "," in written else 9) or (whole and int(whole[0]) == 0)
    spoken = digits(whole) if is_code or not whole else _words(int(whole), "cardinal")
    return f"{spoken} point {digits(fraction)}".strip() if point else spoken


def amount(written: str) -> str:
    """Read a cardinal that is known to be no code."""
    whole, point, fraction = written.partition(".")
    is_long = whole.isdecimal() and 9 < len(whole) <= _LONGEST
    return cardinal(f"{int(whole):,}{point}{fraction}" if is_long else written)


def in_pairs(written: str) -> str:
    """Read as ports and screens are said: 8080 is `eighty eighty`, and 720 `seven twenty`."""
    if len(written) not in (3, 4) or int(written[0]) == 0 or int(written[-2:]) == 0:
        return cardinal(written)
    last = digits(written[-2:], "oh") if int(written[-2]) == 0 else cardinal(written[-2:])
    return f"{cardinal(written[:-2])} {last}"


def ordinal(written: str) -> str:
    whole = written.replace(",", "")
    return _words(int(whole), "ordinal") if len(whole) <= _LONGEST else digits(whole)


def year(written: str | None) -> str:
    return _words(int(written), "year") if written else ""


def roman(written: str) -> int | None:
    if not _ROMAN.fullmatch(written):
        return None
    values = [_ROMAN_VALUES[letter] for letter in written]
    return sum(-a if a < b else a for a, b in zip(values, [*values[1:], 0], strict=True))
