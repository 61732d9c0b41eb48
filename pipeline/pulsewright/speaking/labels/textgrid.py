"""Praat's TextGrids, long or short.

praatio writes them. It does not read them here, because it gives no line for a fault and passes
over a truncated file in silence.
"""

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.intervals import Interval
from pulsewright.speaking.labels.praat import Values

Row = tuple[float, float, str]
"""Start and end in seconds, and the label."""

SUFFIX = ".textgrid"
_MAX_MEGABYTES = 25
_PHONE_TIER = re.compile(r"phon|segment|\bseg\b|\bmau\b|\bfon", re.IGNORECASE)
_TEXT_TIERS = (
    re.compile(r"text|transcript|sentence|utterance", re.IGNORECASE),
    re.compile(r"word|\bort|\bmots?\b|wort|palabra", re.IGNORECASE),
)
_LONGEST_MEAN_PHONE_SECONDS = 0.17
_TIER_KINDS = ("IntervalTier", "TextTier")
_ROUNDING_SECONDS = 0.005


class TextGrid(NamedTuple):
    phones: list[Interval]
    text: str


def read_textgrid(path: Path) -> TextGrid:
    """The phones and the words, either of which may be missing. Tiers go by name, or by pace."""
    tiers = [(name, rows) for name, rows in read_tiers(path, "IntervalTier") if _spoken(rows)]
    worded = [rows for kind in _TEXT_TIERS for name, rows in tiers if kind.search(name)]
    others = sorted((rows for _, rows in tiers if rows not in worded), key=_mean_seconds)
    named = [rows for name, rows in tiers if _PHONE_TIER.search(name)]
    paced = [rows for rows in others if _mean_seconds(rows) < _LONGEST_MEAN_PHONE_SECONDS]
    phones = min(named or paced, key=_mean_seconds, default=[])
    words = next((rows for rows in [*worded, *others] if rows is not phones), [])
    if not phones and not words:
        raise InputError(f"{path}: has no interval tier with phones or words in it. Add one.")
    return TextGrid(phones, " ".join(row.name for row in _spoken(words)))


def format_textgrid(tiers: Mapping[str, Sequence[Row]], seconds: float) -> str:
    rows = {name: [(float(a), float(b), c) for a, b, c in each] for name, each in tiers.items()}
    return format_tiers(rows, "IntervalTier", seconds)


def format_tiers(tiers: Mapping[str, Sequence[object]], kind: str, seconds: float) -> str:
    from praatio.utilities.textgrid_io import getTextgridAsStr

    span = {"xmin": 0, "xmax": float(seconds)}
    listed = [{"class": kind, "name": n, "entries": rows, **span} for n, rows in tiers.items()]
    return getTextgridAsStr({"tiers": listed, **span}, "long_textgrid", includeBlankSpaces=True)


def _spoken(rows: list[Interval]) -> list[Interval]:
    return [row for row in rows if not is_silence(row.name)]


def _mean_seconds(rows: list[Interval]) -> float:
    lengths = [(row.end or 0) - (row.start or 0) for row in _spoken(rows)]
    return sum(lengths) / len(lengths)


def read_tiers(
    path: Path, wanted: str, max_megabytes: float = _MAX_MEGABYTES
) -> Iterator[tuple[str, list[Interval]]]:
    """Each `IntervalTier`, or each `TextTier` of points, with its name.

    Scripts and edits by hand leave wrong counts, so these serve only to tell a truncated file.
    """
    values = Values(path, "TextGrid", max_megabytes)
    stated, count = values.number(), 0
    while values.coming_text() in _TIER_KINDS or (count < stated and not values.is_at_end()):
        kind, name = values.text(), values.text()
        rows = _read_rows(values, kind)
        count += 1
        if kind == wanted:
            yield name, rows
    if count < stated:
        if not count or values.stops_in_an_item():
            raise values.too_soon()
        message = (
            f"{path}: has {count} of the {stated:g} tiers that it states. Check that none is lost."
        )
        warnings.warn(message, InputWarning, stacklevel=2)


def _read_rows(values: Values, kind: str) -> list[Interval]:
    _, tier_end, stated = values.number(), values.number(), values.number()
    rows = []
    while values.has_number():
        start = values.number()
        end = values.number() if kind == "IntervalTier" else start
        label = values.text()
        rows.append(Interval(values.line, label, start, end))
    reaches_end = bool(rows) and (rows[-1].end or 0) >= tier_end - _ROUNDING_SECONDS
    is_short = len(rows) < stated or (len(rows) > stated and values.stops_in_an_item())
    if values.is_at_end() and is_short and not reaches_end:
        raise values.too_soon(f", after {len(rows)} of a tier's {stated:g} items")
    return rows
