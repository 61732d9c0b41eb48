"""These rules read plain numbers: ordinals, fractions, ranges, sizes and sums."""

import re
import unicodedata

from pulsewright.speaking.text.reading.english.numbers import (
    NUMBER,
    cardinal,
    in_pairs,
    ordinal,
    year,
)
from pulsewright.speaking.text.reading.english.units import SIGNS
from pulsewright.speaking.text.reading.tokens import Rules

_OPERATORS = {"-": "minus", "\u2013": "minus", "/": "divided by"}
_OPERATORS |= dict.fromkeys("*x\u00b7\u22c5", "times")
_COMPARISONS = {"<=": "less than or equal to", ">=": "greater than or equal to"}
_COMPARISONS |= {"!=": "is not equal to", "==": "equals", "->": "right arrow", "=>": "right arrow"}
_POWERS = {"2": "squared", "3": "cubed"}
_SUM = r"[\w)] ?[=+*^\u00d7\u00f7\u2248] ?[-\w(?]"
_SMALL_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074-\u2079"
_LEAST_PIXELS = 200  # Sides from this size up are taken for those of a screen or a picture.
_REACH = 40  # An operator within so many characters shows that a number is part of a sum.


def _fraction(whole: str | None, written: str) -> str | None:
    above, below = map(int, re.split("[/\u2044]", unicodedata.normalize("NFKC", written)))
    if not 0 < above < below:
        return None
    part = {2: "half", 4: "quarter"}.get(below) or ordinal(str(below)).removeprefix("one ")
    said = f"{cardinal(str(above))} {part}{'' if above == 1 else 's'}"
    return f"{cardinal(whole)} and {re.sub('^one ', 'a ', said)}" if whole else said


def _decade(found: re.Match[str]) -> str:
    said = _plain(found[1]).removeprefix("one ")
    return re.sub("y$", "ie", said) + "s"


def _plain(written: str) -> str:
    is_year = len(written) == 4 and written.isdecimal() and 1100 <= int(written) < 2100
    return year(written) if is_year else cardinal(written)


def _is_in_a_sum(found: re.Match[str]) -> bool:
    near = found.string[max(0, found.start() - _REACH) : found.end() + _REACH]
    return re.search(_SUM, near) is not None


def _range(found: re.Match[str]) -> str | None:
    """Read the start of a range. `10 - 3` goes down and is none, but `10-3` is a score."""
    low, high = (float(each.replace(",", "")) for each in (found[1], found[3]))
    is_difference = _is_in_a_sum(found) or (found[2] != "" and low > high)
    return None if is_difference else f"{_plain(found[1])} to"


def _operator(found: re.Match[str]) -> str | None:
    """Read an operator between numbers, or between letters that are part of a sum."""
    before = found.string[max(0, found.start() - 3) : found.start()]
    is_spaced = before.endswith(" ")
    if is_spaced != bool(found[1]) or not re.search(r"(?:[\d)%]|\b[A-Za-z]) ?$", before):
        return None
    is_numeric = before.rstrip()[-1].isdecimal() and found[2].isdecimal()
    is_sure = is_numeric and (is_spaced or found[0] not in "-\u2013/")
    is_variable = found[0] == "x" and not is_numeric
    return _OPERATORS[found[0]] if not is_variable and (is_sure or _is_in_a_sum(found)) else None


def _size(found: re.Match[str]) -> str | None:
    if "=" in found.string[found.end() : found.end() + _REACH]:
        return None
    sides = re.findall(NUMBER, found[0])
    is_screen = all(side.isdecimal() and _LEAST_PIXELS <= float(side) < 10_000 for side in sides)
    is_product = " " in found[0] and not is_screen and len(sides) == 2
    return None if is_product else " by ".join(map(in_pairs if is_screen else cardinal, sides))


def _power(written: str) -> str:
    exponent = unicodedata.normalize("NFKC", written)
    sign, size = ("", exponent) if exponent.isdecimal() else ("minus ", exponent[1:])
    return _POWERS.get(exponent) or f"to the power of {sign}{cardinal(size)}"


RULES: Rules = {
    r"(\d{1,3}(?:,\d{3})++|\d++)(?i:st|nd|rd|th)\b": lambda m: ordinal(m[1]),
    r"'?(\d{1,3}0)'?s\b": _decade,
    r"24/7\b": lambda m: "twenty four seven",
    r"(?:(\d++) )?(\d\d?/(?:\d\d?|100))(?![\d/])": lambda m: _fraction(m[1], m[2]),
    r"(\d++)? ?([¼-¾⅐-⅞])": lambda m: _fraction(m[1], m[2]),
    r"[vV](?=\d++\.\d)": lambda m: "version",
    r"\d++(?:\.\d++){2,}": lambda m: " point ".join(map(cardinal, m[0].split("."))),
    rf"(?:{NUMBER})(?: ?[x\u00d7] ?(?:{NUMBER})){{1,2}}": _size,
    r"(480|720|1080|1440|2160)([pi])\b": lambda m: f"{in_pairs(m[1])} {m[2].upper()}",
    rf"({NUMBER})x(?= [a-z]{{2}}|[.,!?]|$)": lambda m: f"{cardinal(m[1])} times",
    rf"(?<![\d-])({NUMBER})( ?)[-\u2013]\2(?=[{SIGNS}]?({NUMBER})(?!-\d))": _range,
    rf"[-\u2013*x/\u00b7\u22c5](?=( ?)[{SIGNS}(-]?(\d|[A-Za-z]\b))": _operator,
    rf"(?<=[\w)])(?:\^(-?\d{{1,9}}+)|(\u207b?[{_SMALL_DIGITS}]{{1,9}}+))": (
        lambda m: _power(m[1] or m[2])
    ),
    rf"[{_SMALL_DIGITS}\u2080-\u2089]{{1,9}}": lambda m: cardinal(
        unicodedata.normalize("NFKC", m[0])
    ),
    rf"(?<![<=>-])(?:{'|'.join(_COMPARISONS)})(?![=>])": lambda m: _COMPARISONS[m[0]],
    rf"(?<![\w)-])-(?=[{SIGNS}.]?\d)": lambda m: "minus",
    rf"~(?= ?[{SIGNS}]?\d)": lambda m: "about",
    r"\u221a(?= ?[\w(])": lambda m: "the square root of",
    r"(?:#|\u2116 ?|[Nn]o\. ?)(?=\d)": lambda m: "number",
    NUMBER: lambda m: _plain(m[0]),
}
