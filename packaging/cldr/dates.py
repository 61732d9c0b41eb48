"""A date that is written in digits is said as its locale's long form has it."""

import re
from collections.abc import Iterator
from typing import Any

from babel.dates import tokenize_pattern

from cldr.aliases import without_alias
from pulsewright.speaking.text.reading.spelling import plain

_SLOTS = {"d": "{day}", "M": "{month}", "y": "{year}"}
# These are the words for `year` and the like that a long form abbreviates, as Russian does.
_ABBREVIATION = r"[^\W\d]{1,2}\.\S*"


def spoken_names(data: dict[str, Any], kind: str) -> dict[str, str]:
    """Return the names of the `months` or the `days` as a rule set, if the locale has any."""
    wide = without_alias(data[kind]["format"]["wide"])
    # A locale without names has those of the root, such as `M01` and `Sun`.
    if any(re.fullmatch(r"M\d\d|Sun", name) for name in wide.values()):
        return {}
    return {str(number): plain(name) for number, name in wide.items()}


def written_names(data: dict[str, Any], kind: str) -> dict[str, int]:
    """Return the number of each full or short name. One such as `3月` is read as it stands."""
    if not spoken_names(data, kind):
        return {}
    in_dates, alone = data[kind]["format"], without_alias(data[kind]["stand-alone"])
    tables = map(without_alias, (in_dates["abbreviated"], alone.get("wide"), in_dates["wide"]))
    names = {plain(name): number for table in tables for number, name in table.items()}
    return {name: number for name, number in names.items() if not re.search(r"\d", name)}


def date_patterns(data: dict[str, Any]) -> Iterator[dict[str, Any]]:
    short, medium, long = (data["date_formats"][key].pattern for key in ("short", "medium", "long"))
    if said := _said(long, spoken_names(data, "months")):
        # Some locales close a date with a full stop, or with an abbreviation for `year`.
        suffix = plain(re.split("[dMyG]", short)[-1].replace("'", ""))
        ending = f"({'' if suffix == '.' else ' '}{suffix}|)" if suffix else ""
        for written in _with_full_year(short, medium):
            yield {"written": written + ending, "said": said, "closing": True}
        if re.search("(?<!y)yy(?!y)", short):
            written, said = _with_short_year(short, said)
            yield {"written": written + ending, "said": said, "closing": True}
    if _has_ordinal_dot(long):
        ordinal = {"written": "{whole 1-999}.", "said": "{whole:ordinal}"}
        yield ordinal | {"before": ["{lower}", "{month name}"]}


def _has_ordinal_dot(long: str) -> bool:
    return re.search(r"d\.(?!M)", long) is not None


def _said(long: str, months: dict[str, str]) -> str | None:
    """Turn a long form into a pack's phrase. Return None if that could not say all of a date."""
    slots = {
        "d": "{day:ordinal}" if _has_ordinal_dot(long) else "{day}",
        "y": "{year:numbering-year}",
    }
    parts = []
    for kind, value in tokenize_pattern(long):
        if kind == "chars":
            parts.append(re.sub(rf"{_ABBREVIATION}|[.,#]", " ", value))
        elif value[0] != "M":
            parts.append(slots.get(value[0], ""))
        elif value[1] < len("MMM"):
            parts.append("{month}")
        elif not months:
            return None
        elif re.search(r"\d", name := months["1"]):  # Vietnamese has `tháng 1` for January.
            parts.append(re.sub(r"\d+", "{month}", name))
        else:
            parts.append("{month:month}")
    # Basque has letters in brackets that only some numbers take.
    said = plain(re.sub(r"\(.*?\)", "", "".join(parts)))
    return said if all(slot[:-1] in said for slot in _SLOTS.values()) else None


def _with_full_year(short: str, medium: str) -> Iterator[str]:
    """Yield the ways to write a date whose year shows which end of it is which."""
    order = next((each for each in map(_order, (short, medium)) if each[0] != "y"), None)
    for mark in "./-":
        yield _joined("yMd", mark)
        if order or mark == ".":
            yield _joined(order or "dMy", mark)
        else:  # A locale that starts with the year does not tell which way round `3/4/2024` is.
            yield _joined("dMy", mark).replace("{day}", "{day 13-31}")


def _with_short_year(short: str, said: str) -> tuple[str, str]:
    """Return how a date with a year of two digits is written, and how it is said."""
    mark = re.findall(r"[dMy]([^dMy]+)[dMy]", short)[0].strip()
    written = _joined(_order(short), mark).replace("{year}", "{short year}")
    said = said.replace("year:numbering-year", "short year:padded")
    if mark == "." and "MM" in short:  # Only its zero tells the date `1.02.10` from a version.
        return written.replace("{month", "{padded month"), said.replace("{month", "{padded month")
    return written, said


def _order(pattern: str) -> str:
    letters = (value[0] for kind, value in tokenize_pattern(pattern) if kind == "field")
    return "".join(letter for letter in letters if letter in _SLOTS)


def _joined(order: str, mark: str) -> str:
    return (". " if mark == "." else mark).join(_SLOTS[letter] for letter in order)
