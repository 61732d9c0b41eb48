"""Praat's TextGrids, long or short.

praatio writes them. It does not read them here, because it gives no line for a fault and passes
over a truncated file in silence.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import read_user_text
from pulsewright.labels.context import is_silence
from pulsewright.labels.intervals import Interval

Row = tuple[float, float, str]
"""Start and end in seconds, and the label."""

SUFFIX = ".textgrid"
_MAX_MEGABYTES = 25
# To Praat, a file is its quoted texts and free-standing numbers. All else is comment.
_VALUE = re.compile(
    r'"((?:[^"]|"")*+)"|(?<![^\s=])([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d{1,2})?)(?!\S)|![^\n]*'
)
_PHONE_TIER = re.compile(r"phon|segment|\bseg\b|\bmau\b|\bfon", re.IGNORECASE)
_TEXT_TIERS = (
    re.compile(r"text|transcript|sentence|utterance", re.IGNORECASE),
    re.compile(r"word|\bort|\bmots?\b|wort|palabra", re.IGNORECASE),
)
_LONGEST_MEAN_PHONE_SECONDS = 0.17


class TextGrid(NamedTuple):
    phones: list[Interval]
    text: str


def read_textgrid(path: Path) -> TextGrid:
    """The phones and the words, either of which may be missing. Tiers go by name, or by pace."""
    tiers = [(name, rows) for name, rows in _tiers(path) if _spoken(rows)]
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
    from praatio.utilities.textgrid_io import getTextgridAsStr

    span = {"xmin": 0, "xmax": float(seconds)}
    listed = [
        {
            "class": "IntervalTier",
            "name": name,
            "entries": [(float(a), float(b), c) for a, b, c in rows],
            **span,
        }
        for name, rows in tiers.items()
    ]
    return getTextgridAsStr({"tiers": listed, **span}, "long_textgrid", includeBlankSpaces=True)


def _spoken(rows: list[Interval]) -> list[Interval]:
    return [row for row in rows if not is_silence(row.name)]


def _mean_seconds(rows: list[Interval]) -> float:
    lengths = [(row.end or 0) - (row.start or 0) for row in _spoken(rows)]
    return sum(lengths) / len(lengths)


def _tiers(path: Path) -> Iterator[tuple[str, list[Interval]]]:
    # Praat itself saves as Latin-1 when it is told to try that first.
    values = _Values(read_user_text(path, _MAX_MEGABYTES, "latin-1"), path)
    if not values.text().startswith("ooTextFile") or values.text() != "TextGrid":
        raise InputError(f"{path}: is not a TextGrid. In Praat, save it as a text file.")
    values.number(), values.number()
    for _ in range(int(values.number())):
        kind, name = values.text(), values.text()
        values.number(), values.number()
        rows = []
        for _ in range(int(values.number())):
            start = values.number()
            end = values.number() if kind == "IntervalTier" else start
            label = values.text()
            rows.append(Interval(values.line, label, start, end))
        if kind == "IntervalTier":
            yield name, rows


class _Values:
    def __init__(self, content: str, path: Path) -> None:
        self.line = 1
        self._content, self._path, self._at = content, path, 0
        self._found = (found for found in _VALUE.finditer(content) if found.lastindex)

    def text(self) -> str:
        return " ".join(self._next(1, "a text in quotes").replace('""', '"').split())

    def number(self) -> float:
        return float(self._next(2, "a number")[:40].replace(",", "."))

    def _next(self, group: int, wanted: str) -> str:
        if (found := next(self._found, None)) is None:
            raise at_line(self._path, self.line, "the TextGrid ends too soon. Save it again.")
        self.line += self._content.count("\n", self._at, found.start())
        self._at = found.start()
        if found.lastindex != group:
            raise at_line(self._path, self.line, f"a TextGrid has {wanted} here. Save it again.")
        return found[group]
