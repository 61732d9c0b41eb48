"""Read Praat's text files, long or short, and write TextGrids.

praatio does the writing. It does not read them here, because it gives no line for a fault and
passes over a truncated file in silence.
"""

import re
import warnings
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple, TypeVar

from pulsewright.base.errors import InputError, InputWarning, at_line
from pulsewright.base.regexes import lazy_regex
from pulsewright.base.textfile import read_text
from pulsewright.speaking.labels.context import is_silence

Value = TypeVar("Value", str, float)
Row = tuple[float, float, str]
"""A row of a tier holds its start and end in seconds, and its label."""

SUFFIX = ".textgrid"
MAX_MEGABYTES = 25
NUMBER = r"[-+]?(?:[0-9]{1,30}(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][-+]?[0-9]{1,2})?"
"""A number may have a decimal comma. Its digits are limited, so that it is always finite."""
# To Praat, a file is its quoted texts and free-standing numbers. All else is comment.
_VALUE = lazy_regex(rf'"((?:[^"]|"")*+)"|(?<![^\s=])({NUMBER})(?!\S)|![^\n]*')
_PHONE_TIER = lazy_regex(r"phon|segment|\bseg\b|\bmau\b|\bfon", re.IGNORECASE)
_TEXT_TIERS = (
    lazy_regex(r"text|transcript|sentence|utterance", re.IGNORECASE),
    lazy_regex(r"word|\bort|\bmots?\b|wort|palabra", re.IGNORECASE),
)
_TIER_KINDS = ("IntervalTier", "TextTier")
_LONGEST_MEAN_PHONE_SECONDS = 0.17  # A slower tier is taken for syllables or words.
_ROUNDING_SECONDS = 0.005  # Times that are written with two decimals are off by this much.


class Interval(NamedTuple):
    """A phone or a word, with its line in the file. Its times are 0 if the file has none."""

    line: int
    name: str
    start: float = 0.0
    end: float = 0.0
    state_starts: tuple[float, ...] = ()


class TextGrid(NamedTuple):
    phones: list[Interval]
    text: str


class Values:
    """The values of a Praat file, which are taken in order from after its start and end times.

    `coming` is the next value, or None at the end. `line` is the line of the last one taken.
    """

    def __init__(self, path: Path, kind: str, max_megabytes: float) -> None:
        # Praat itself saves as Latin-1 when it is told to try that first.
        content = read_text(path, max_megabytes, "latin-1")
        self._path, self._kind, self._values = path, kind, self._scan(content)
        self.line = self._coming_line = 1
        self.stops_in_an_item = False
        self.coming = next(self._values, None)
        if '"ooTextFile' not in content[:200] or (self.take(str), self.take(str))[1] != kind:
            raise InputError(f"{path}: is not a {kind}. In Praat, save one as a text file.")
        self.take(float), self.take(float)

    def take(self, kind: type[Value]) -> Value:
        if (value := self.coming) is None:
            raise self.too_soon()
        self.line = self._coming_line
        if not isinstance(value, kind):
            wanted = "a number" if kind is float else "a text in quotes"
            problem = f"a {self._kind} has {wanted} here. Save it again."
            raise at_line(self._path, self.line, problem)
        self.coming = next(self._values, None)
        return value

    def too_soon(self, detail: str = "") -> InputError:
        problem = f"the {self._kind} ends too soon{detail}. Save it again."
        return at_line(self._path, self.line, problem)

    def _scan(self, content: str) -> Iterator[str | float]:
        start = end = 0
        for found in (each for each in _VALUE.finditer(content) if each.lastindex):
            self._coming_line += content.count("\n", start, found.start())
            start, end = found.span()
            text, number = found.groups()
            yield parse_number(number) if number else " ".join(text.replace('""', '"').split())
        self.stops_in_an_item = bool(content[end:].strip())


def parse_number(number: str) -> float:
    return float(number.replace(",", "."))


def read_tiers(
    path: Path, wanted: str, max_megabytes: float = MAX_MEGABYTES
) -> Iterator[tuple[str, list[Interval]]]:
    """Yield the name and the rows of each `IntervalTier`, or of each `TextTier` of points.

    Scripts and edits by hand leave wrong counts, so these serve only to notice a truncated file.
    """
    values = Values(path, "TextGrid", max_megabytes)
    stated, count = values.take(float), 0
    while values.coming in _TIER_KINDS or (count < stated and values.coming is not None):
        kind, name = values.take(str), values.take(str)
        rows = _read_rows(values, kind)
        count += 1
        if kind == wanted:
            yield name, rows
    if count < stated:
        if not count or values.stops_in_an_item:
            raise values.too_soon()
        message = f"has {count} of the {stated:g} tiers that it states. Check that none is lost."
        warnings.warn(f"{path}: {message}", InputWarning, stacklevel=2)


def read_textgrid(path: Path) -> TextGrid:
    """Return the phones and the words, if there are any. Tiers are known by name, or by pace."""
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


def format_textgrid(
    tiers: Mapping[str, Sequence[Row | tuple[float, str]]],
    seconds: float,
    kind: str = "IntervalTier",
) -> str:
    """Return a long TextGrid. The rows of a `TextTier` have one time each."""
    from praatio.utilities.textgrid_io import getTextgridAsStr

    span = {"xmin": 0, "xmax": float(seconds)}
    listed = []
    for name, rows in tiers.items():
        entries = [(*map(float, row[:-1]), row[-1]) for row in rows]
        listed.append({"class": kind, "name": name, "entries": entries, **span})
    return getTextgridAsStr({"tiers": listed, **span}, "long_textgrid", includeBlankSpaces=True)


def _read_rows(values: Values, kind: str) -> list[Interval]:
    _, tier_end, stated = values.take(float), values.take(float), values.take(float)
    rows = []
    while isinstance(values.coming, float):
        start = values.take(float)
        end = values.take(float) if kind == "IntervalTier" else start
        label = values.take(str)
        rows.append(Interval(values.line, label, start, end))
    reaches_end = bool(rows) and rows[-1].end >= tier_end - _ROUNDING_SECONDS
    is_short = len(rows) < stated or (len(rows) > stated and values.stops_in_an_item)
    if values.coming is None and is_short and not reaches_end:
        raise values.too_soon(f", after {len(rows)} of a tier's {stated:g} items")
    return rows


def _spoken(rows: list[Interval]) -> list[Interval]:
    return [row for row in rows if not is_silence(row.name)]


def _mean_seconds(rows: list[Interval]) -> float:
    spoken = _spoken(rows)
    return sum(row.end - row.start for row in spoken) / len(spoken)
