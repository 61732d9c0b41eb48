"""These rules read dates, times of day, and their ranges."""

import re

from pulsewright.speaking.text.reading.english.numbers import TO, cardinal, digits, ordinal, year
from pulsewright.speaking.text.reading.tokens import Rules

MONTHS = (
    "january february march april may june july august september october november december"
).split()
_DAYS = "monday tuesday wednesday thursday friday saturday sunday".split()

_MONTH = "|".join(rf"{m.title()}|{m.upper()}|{m[:3].title()}\b\.?" for m in MONTHS) + r"|Sept\b\.?"
_WEEKDAY = "|".join(rf"{d.title()}|{d[:3].title()}\b\.?" for d in _DAYS) + r"|T(?:ues|hurs?)\b\.?"
_DAY = r"(3[01]|[12]\d|0?[1-9])(?:st|nd|rd|th)?(?![\w%]|[.,:]\d{1,3}\b)"
_YEAR = r"(?:,? ?([12]\d{3})\b)?"
_MERIDIEM = r"(?: ?(?i:([ap])(?:\.m\b\.?|m\b)))"
_CLOCK = rf"([01]?\d|2[0-4]):([0-5]\d)(?::([0-5]\d))?(?!\d){_MERIDIEM}?"
_HOUR = rf"(1[0-2]|0?[1-9])(?:\.([0-5]\d))?(){_MERIDIEM}"
_LATER_TIME = r"\d\d?(?::\d\d|(?:\.\d\d)? ?[AaPp]\.?[Mm]\b)|noon|midnight"


def in_order(written: str, order: str) -> str | None:
    """Read a date whose numbers are in an `order` such as `dmy` or `md`."""
    order = "".join(dict.fromkeys(re.findall("[dmy]", order)))
    numbers = re.findall(r"\d{1,4}", written)
    if not order or len(numbers) != len(order):
        return None
    parts = dict(zip(order, numbers, strict=True))
    month, day, written_year = (parts.get(key, "") for key in "mdy")
    if not (1 <= int(month or 1) <= 12 and 1 <= int(day or 1) <= 31):
        return None
    said_year = _pair(written_year) if len(written_year) == 2 else year(written_year)
    return " ".join([month and MONTHS[int(month) - 1], day and ordinal(day), said_year])


def _numeric_date(month: str, day: str, written_year: str) -> str | None:
    """Read the month first, as in the United States, unless that cannot be."""
    return in_order(f"{month} {day} {written_year}", "dmy" if int(month) > 12 else "mdy")


def _name(written: str) -> str:
    return next(name for name in MONTHS + _DAYS if name.startswith(written[:3].lower()))


def _pair(two_digits: str) -> str:
    return digits(two_digits, "oh") if int(two_digits) < 10 else cardinal(two_digits)


def _time(hours: str, minutes: str | None, seconds: str | None, half: str | None) -> str:
    words = [cardinal(str(int(hours)))]
    if minutes and int(minutes):
        words.append(_pair(minutes))
    elif not half:
        words.append("o'clock" if 1 <= int(hours) <= 12 else "hundred")
    if seconds and int(seconds):
        words += ["and", cardinal(str(int(seconds))), "seconds" if int(seconds) > 1 else "second"]
    return " ".join([*words, f"{half.upper()} M" if half else ""])


def _time_or_range(found: re.Match[str]) -> str:
    return _time(found[1], found[2], found[3], found[4]) + (" to" if found[5] else "")


def _timestamp(found: re.Match[str]) -> str | None:
    date = _numeric_date(found[2], found[3], found[1])
    zone = "U T C" if found[7] else ""
    return date and f"{date} , {_time(found[4], found[5], found[6], None)} {zone}"


RULES: Rules = {
    rf"({_WEEKDAY}){TO}({_WEEKDAY})(?!\w)": lambda m: f"{_name(m[1])} to {_name(m[2])}",
    rf"({_WEEKDAY})(?=,? (?:{_MONTH}|\d))": lambda m: _name(m[1]),
    rf"({_MONTH}){TO}({_MONTH})(?!\w)": lambda m: f"{_name(m[1])} to {_name(m[2])}",
    rf"({_MONTH}) {_DAY}{TO}{_DAY}{_YEAR}": (
        lambda m: f"{_name(m[1])} {ordinal(m[2])} to {ordinal(m[3])} {year(m[4])}"
    ),
    rf"({_MONTH}) {_DAY}{_YEAR}({TO}(?={_MONTH}))?": (
        lambda m: f"{_name(m[1])} {ordinal(m[2])} {year(m[3])} {'to' if m[4] else ''}"
    ),
    rf"(?:[Tt]he )?{_DAY} (?:of )?({_MONTH})(?!\w){_YEAR}": (
        lambda m: f"the {ordinal(m[1])} of {_name(m[2])} {year(m[3])}"
    ),
    rf"({_MONTH}) ([12]\d{{3}})\b": lambda m: f"{_name(m[1])} {year(m[2])}",
    r"([12]\d{3})-(\d\d)-(\d\d)T(\d\d):(\d\d)(?::(\d\d)(?:\.\d{1,9})?)?(Z)?": _timestamp,
    r"([12]\d{3})([-/])(\d\d)\2(\d\d)\b": lambda m: _numeric_date(m[3], m[4], m[1]),
    r"(\d\d?)/(\d\d?)/([12]\d{3}|\d\d)\b": lambda m: _numeric_date(m[1], m[2], m[3]),
    r"(\d\d?)([.-])(\d\d?)\2([12]\d{3})\b": lambda m: _numeric_date(m[3], m[1], m[4]),
    rf"{_CLOCK}({TO}(?={_LATER_TIME}))?": _time_or_range,
    rf"{_HOUR}({TO}(?={_LATER_TIME}))?": _time_or_range,
}
