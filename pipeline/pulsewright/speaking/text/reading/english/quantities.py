"""These rules read what English patterns cannot tell apart: durations, decades, sizes and sums."""

import re
from unicodedata import normalize

from pulsewright.speaking.text.english import may_be_noun, word_class, word_set
from pulsewright.speaking.text.reading.english.numbers import (
    NUMBER,
    in_pairs,
    said,
    table,
    words_after,
    words_before,
)
from pulsewright.speaking.text.reading.numerals import Number
from pulsewright.speaking.text.reading.place import Place, RegexRules, Rule
from pulsewright.speaking.text.reading.quantities import Quantities
from pulsewright.speaking.text.words import CONTENT

_DURATION_PART = rf"({NUMBER}) ?(w|d|hrs?|h|mins?|ms|m|secs?|s)(?![^\W\d_])"
_DURATION_WAYS = table("w=wk,d=days,m=min")
_DETERMINERS = word_set("a an the this that each every another my your his her its our their")
_BEFORE_SECONDS = word_set(
    "wait waits waited waiting for after every took takes take within in timeout about than "
    "lasts lasted sleep only just of at"
)
_AROUND_DURATIONS = word_set(
    "took takes lasted lasts duration elapsed remaining left length uptime runtime eta"
)
_BEFORE_DECADES = word_set("the his her their my your our early mid late low high upper")

_OPERATORS = {"-": "minus", "\u2013": "minus", "/": "divided by"}
_OPERATORS |= dict.fromkeys("*x\u00b7\u22c5", "times")
_COMPARISONS = {"<=": "less than or equal to", ">=": "greater than or equal to"}
_COMPARISONS |= {"!=": "is not equal to", "==": "equals", "->": "right arrow", "=>": "right arrow"}
_POWERS = {"2": "squared", "3": "cubed"}
_SUM = r"[\w)] ?[=+*^\u00d7\u00f7\u2248] ?[-\w(?]"
_SMALL_DIGITS = "\u2070\u00b9\u00b2\u00b3\u2074-\u2079"
_BY = r" ?[x\u00d7] ?"
_LEAST_PIXELS = 200  # Sides from this size up are taken for those of a screen or a picture.
_REACH = 40  # An operator within so many characters shows that a number is part of a sum.


class EnglishQuantities(Quantities):
    @property
    def rules(self) -> list[Rule]:
        """The pack has the four endings of ordinals, so `3d` and `4h` are none."""
        return [self.price, self.measure, self.number, self.unit]

    def count_of(self, number: Number, place: Place, end: int) -> str:
        """A measure is singular as an attribute, as in `a 10 km walk` and `a 6-ft cable`."""
        *_, first, last = "", "", *words_before(place.text, place.at, 2)
        following = "".join(words_after(place.text, end, 1))
        has_adjective = first in ("a", "an", "the") and word_class(last) == CONTENT
        has_noun = may_be_noun(following) and following not in ("north", "south", "east", "west")
        is_hyphenated = re.search(r"\d-[^\W\d]", place.text[place.at : end])
        is_attribute = (last in _DETERMINERS or has_adjective) and has_noun
        return "one" if is_attribute or is_hyphenated else super().count_of(number, place, end)


def _decade(found: re.Match[str]) -> str | None:
    """Tell `the 30s` and `80s music` from `wait 30s`."""
    text, written = found.string, found[1]
    last = "".join(words_before(text, found.start(), 1))
    is_listed = re.search(r"0'?s(?:,| and| or| to)? $", text[: found.start()][-10:])
    is_shown = "'" in found[0] or is_listed or text.startswith(" of ", found.end())
    is_usual = last not in _BEFORE_SECONDS and int(written) in (70, 80, 90)
    if not (is_shown or is_usual or len(written) == 4 or last in _BEFORE_DECADES):
        return None
    words = said(written, "numbering-year" if len(written) == 4 else "").removeprefix("one ")
    return re.sub("y$", "ie", words) + "s"


def _duration(found: re.Match[str]) -> str | None:
    parts = re.findall(_DURATION_PART, found[0])
    if len({unit for _, unit in parts}) < len(parts):
        return None
    return " ".join(_counted(count, _DURATION_WAYS.get(unit, unit)) for count, unit in parts)


def _elapsed(found: re.Match[str]) -> str | None:
    """Read `00:04:35` and `took 1:30:00`, but not a time of day."""
    text = found.string
    near = {*words_before(text, found.start(), 2, ":"), *words_after(text, found.end(), 1)}
    if 0 < int(found[1]) < 24 and _AROUND_DURATIONS.isdisjoint(near):
        return None
    parts = zip(found.groups(), ("h", "min", "s"), strict=True)
    return " ".join(_counted(n, unit) for n, unit in parts if int(n)) or "zero seconds"


def _counted(written: str, unit: str) -> str:
    return said(re.sub(r"^0(?=\d)", "", written), unit)


def _is_in_a_sum(found: re.Match[str]) -> bool:
    near = found.string[max(0, found.start() - _REACH) : found.end() + _REACH]
    return re.search(_SUM, near) is not None


def _operator(found: re.Match[str]) -> str | None:
    """Read an operator between numbers, or between letters that are part of a sum."""
    before = found.string[max(0, found.start() - _REACH) : found.start()]
    is_spaced = before.endswith(" ")
    if is_spaced != bool(found[1]) or not re.search(r"(?:[\d)%]|\b[A-Za-z]) ?$", before):
        return None
    low = re.search(r"(?<![\d:.,])(\d{1,9}) ?$", before)
    is_numeric = before.rstrip()[-1].isdecimal() and found[2][0].isdecimal()
    if found[0] in "-\u2013":  # `10 - 3` goes down, where a range goes up.
        is_sure = is_spaced and is_numeric and low is not None and int(low[1]) > int(found[2])
    else:
        is_sure = is_numeric and (is_spaced or found[0] != "/")
    is_variable = found[0] == "x" and not is_numeric
    return _OPERATORS[found[0]] if not is_variable and (is_sure or _is_in_a_sum(found)) else None


def _size(found: re.Match[str]) -> str | None:
    if "=" in found.string[found.end() : found.end() + _REACH]:
        return None
    sides = re.findall(NUMBER, found[0])
    is_screen = all(side.isdecimal() and _LEAST_PIXELS <= float(side) < 10_000 for side in sides)
    is_product = " " in found[0] and not is_screen and len(sides) == 2
    return None if is_product else " by ".join(map(in_pairs if is_screen else said, sides))


def _power(written: str) -> str:
    exponent = normalize("NFKC", written)
    sign, size = ("", exponent) if exponent.isdecimal() else ("minus ", exponent[1:])
    return _POWERS.get(exponent) or f"to the power of {sign}{said(size)}"


RULES: RegexRules = {
    r"(?<![\d:])(\d{1,3}):([0-5]\d):([0-5]\d)(?![\d:]| ?[AaPp]\.?[Mm])": _elapsed,
    rf"{_DURATION_PART}(?: ?{_DURATION_PART}){{1,4}}": _duration,
    r"'?([1-9]0|\d{3}0|[1-9]00)'?s\b": _decade,
    rf"({NUMBER}){_BY}(?=(?:(?:{NUMBER}){_BY})?(?:{NUMBER}) ?(?:[cm]?m|ft|inch|px))": (
        lambda m: f"{said(m[1])} by"
    ),
    rf"(?:{NUMBER})(?:{_BY}(?:{NUMBER})){{1,2}}": _size,
    r"[vV](?=\d++\.\d)": lambda m: "version",
    r"(?!\d\d?\.\d\d?\.[12]\d{3}\b|[12]\d{3}\.\d\d\.\d\d\b)\d++(?:\.\d++){2,}": (
        lambda m: " point ".join(map(said, m[0].split(".")))
    ),
    r"[-\u2013*x/\u00b7\u22c5](?=( ?)[$£€(-]?(\d{1,9}|[A-Za-z]\b))": _operator,
    rf"(?<=[\w)])(?:\^(-?\d{{1,9}}+)|(\u207b?[{_SMALL_DIGITS}]{{1,9}}+))": (
        lambda m: _power(m[1] or m[2])
    ),
    rf"[{_SMALL_DIGITS}\u2080-\u2089]{{1,9}}": lambda m: said(normalize("NFKC", m[0])),
    rf"(?<![<=>-])(?:{'|'.join(_COMPARISONS)})(?![=>])": lambda m: _COMPARISONS[m[0]],
    # This is a grade, such as `a C- in history`.
    r"(?<=(?<![\w-])[A-F])[-\u2013](?= (?!and \w+-|or \w+-)|[.,;!?)]|$)": lambda m: "minus",
}
