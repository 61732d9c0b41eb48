"""Rules for what is written with digits: money, dates, times, measures and plain numbers."""

import re
import unicodedata

from pulsewright.text.english.numbers import cardinal, digits, fraction, ordinal, plural, year
from pulsewright.text.tokens import Rule

MONTHS = (
    "january february march april may june july august september october november december"
).split()
_CURRENCIES = {
    "$": ("dollar", "dollars", "cent", "cents"),
    "£": ("pound", "pounds", "penny", "pence"),
    "€": ("euro", "euros", "cent", "cents"),
    "¥": ("yen", "yen", "", ""),
    "₹": ("rupee", "rupees", "", ""),
}
_SCALES = {"k": "thousand", "m": "million", "b": "billion", "bn": "billion", "tn": "trillion"}
# `#` is where the plural's ending goes.
_UNITS = dict(
    pair.split("=")
    for pair in (
        "%=percent,¢=cent#,°C=degree# celsius,°F=degree# fahrenheit,°=degree#,"
        "km/h=kilometer# per hour,mph=mile# per hour,km=kilometer#,cm=centimeter#,mm=millimeter#,"
        "m=meter#,mi=mile#,yd=yard#,ft=foot,kg=kilogram#,mg=milligram#,g=gram#,lbs=pound#,"
        "lb=pound#,oz=ounce#,ml=milliliter#,ms=millisecond#,sec=second#,min=minute#,hrs=hour#,"
        "hr=hour#,Hz=hertz,kHz=kilo hertz,MHz=megahertz,GHz=gigahertz,dB=decibel#,kW=kilowatt#,"
        "kB=kilobyte#,KB=kilobyte#,MB=megabyte#,GB=gigabyte#,TB=terabyte#"
    ).split(",")
)

_NUMBER = r"(?:\d{1,3}(?:,\d{3})++(?!\d)|\d++)(?:\.\d++)?|(?<![\w.])\.\d++"
_MONTH = "|".join(rf"{m.title()}|{m.upper()}|{m[:3].title()}\b\.?" for m in MONTHS) + r"|Sept\b\.?"
_DAY = r"(3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?(?![\w%]|[.,:]\d{1,3}\b)"
_YEAR = r"(?:,? ?([12]\d{3})\b)?"
_MERIDIEM = r"(?: ?(?i:([ap])(?:\.m\b\.?|m\b)))"
_SIGNS = "".join(_CURRENCIES)


def _money(sign: str, amount: str, scale: str | None) -> str:
    one, many, small_one, small_many = _CURRENCIES[sign]
    whole, _, cents = amount.partition(".")
    if scale:
        scale = scale.strip().lower()
        return f"{cardinal(amount)} {_SCALES.get(scale, scale)} {many}"
    if len(cents) != 2 or not small_one:
        return f"{cardinal(amount)} {one if amount == '1' else many}"
    large = f"{cardinal(whole or '0')} {one if whole == '1' else many}"
    small = f"{cardinal(str(int(cents)))} {small_one if int(cents) == 1 else small_many}"
    return large if int(cents) == 0 else f"{large} and {small}" if whole.strip("0") else small


def _month(written: str) -> str:
    return next(month for month in MONTHS if month.startswith(written[:3].lower()))


def _numeric_date(month: str, day: str, written_year: str) -> str | None:
    """Month first, as in the United States, unless that cannot be."""
    if int(month) > 12:
        month, day = day, month
    if not (1 <= int(month) <= 12 and 1 <= int(day) <= 31):
        return None
    spoken = year(written_year) if len(written_year) == 4 else _pair(written_year)
    return f"{MONTHS[int(month) - 1]} {ordinal(day)} {spoken}"


def _pair(two_digits: str) -> str:
    return digits(two_digits, "oh") if int(two_digits) < 10 else cardinal(two_digits)


def _time(found: re.Match[str]) -> str:
    hours, minutes, seconds, half = found.groups()
    words = [cardinal(str(int(hours)))]
    if minutes and int(minutes):
        words.append(_pair(minutes))
    elif not half:
        words.append("o'clock" if 1 <= int(hours) <= 12 else "hundred")
    if seconds and int(seconds):
        words.append(f"and {cardinal(str(int(seconds)))} second{'s' * (int(seconds) > 1)}")
    return " ".join([*words, f"{half.upper()} M" if half else ""])


def _measure(found: re.Match[str]) -> str:
    unit, is_one = _UNITS[found[2]], found[1] == "1"
    name = unit.replace("#", "") if is_one else unit.replace("#", "s").replace("foot", "feet")
    return f"{cardinal(found[1])} {name}"


def _fraction(found: re.Match[str]) -> str | None:
    whole, above, below = found[1], int(found[2]), int(found[3])
    return _mixed(whole, above, below) if 0 < above < below else None


def _vulgar_fraction(found: re.Match[str]) -> str:
    above, below = unicodedata.normalize("NFKC", found[2]).split("\u2044")
    return _mixed(found[1], int(above), int(below))


def _mixed(whole: str | None, above: int, below: int) -> str:
    part = fraction(above, below)
    return f"{cardinal(whole)} and {re.sub('^one ', 'a ', part)}" if whole else part


def _plain(written: str) -> str:
    is_year = len(written) == 4 and written.isdecimal() and 1100 <= int(written) < 2100
    return year(written) if is_year else cardinal(written)


def _years(written: str | None) -> str:
    return year(written) if written else ""


_RULES = {
    rf"(?:US)?([{_SIGNS}]) ?({_NUMBER})((?i: (?:thousand|[mb]illion|trillion)|k|m|bn?|tn)\b)?": (
        lambda m: _money(m[1], m[2], m[3])
    ),
    rf"({_NUMBER}) ?([{_SIGNS}])(?! ?\d)": lambda m: _money(m[2], m[1], None),
    rf"({_MONTH}) {_DAY}{_YEAR}": lambda m: f"{_month(m[1])} {ordinal(m[2])} {_years(m[3])}",
    rf"(?:[Tt]he )?{_DAY} (?:of )?({_MONTH})(?!\w){_YEAR}": (
        lambda m: f"the {ordinal(m[1])} of {_month(m[2])} {_years(m[3])}"
    ),
    rf"({_MONTH}) ([12]\d{{3}})\b": lambda m: f"{_month(m[1])} {year(m[2])}",
    r"([12]\d{3})-(\d\d)-(\d\d)\b": lambda m: _numeric_date(m[2], m[3], m[1]),
    r"(\d\d?)/(\d\d?)/([12]\d{3}|\d\d)\b": lambda m: _numeric_date(m[1], m[2], m[3]),
    r"(\d\d?)([.-])(\d\d?)\2([12]\d{3})\b": lambda m: _numeric_date(m[3], m[1], m[4]),
    rf"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d){_MERIDIEM}?": _time,
    rf"(1[0-2]|0?[1-9])(?:\.([0-5]\d))?(){_MERIDIEM}": _time,
    r"(?:1-)?(?:\(\d{3}\) ?|\d{3}-)?\d{3}-\d{4}\b": (
        lambda m: " , ".join(map(digits, re.findall(r"\d+", m[0])))
    ),
    r"(\d{1,3}(?:,\d{3})++|\d++)(?i:st|nd|rd|th)\b": lambda m: ordinal(m[1]),
    r"'?(\d{1,3}0)'?s\b": lambda m: plural(_plain(m[1])),
    r"(?:(\d++) )?(\d\d?)/(\d\d?|100)(?![\d/])": _fraction,
    r"(\d++)? ?([¼-¾⅐-⅞])": _vulgar_fraction,
    r"\d++(?:\.\d++){2,}": lambda m: " point ".join(map(cardinal, m[0].split("."))),
    rf"({_NUMBER}) ?({'|'.join(map(re.escape, _UNITS))})(?![^\W\d_]|')": _measure,
    rf"(?<![\d-])({_NUMBER})[-\u2013](?=[{_SIGNS}]?\d++(?![-\d]))": lambda m: f"{_plain(m[1])} to",
    rf"(?<![\w)-])-(?=[{_SIGNS}.]?\d)": lambda m: "minus",
    r"(?:#|[Nn]o\. ?)(?=\d)": lambda m: "number",
    _NUMBER: lambda m: _plain(m[0]),
}
RULES: list[Rule] = [(re.compile(pattern), read) for pattern, read in _RULES.items()]
