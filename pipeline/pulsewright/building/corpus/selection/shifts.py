"""This module finds rows whose text has slipped, so that each recording has a neighbour's."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.manifest import Entry

OFFSETS = (0, 1, -1, 2, -2)
# Fewer rows may fit their neighbours' texts by chance. The cost of a switch serves the same end.
_FEWEST_ROWS, _SWITCH_COST = 3, 10
# The log of a sentence's length deviates this much from what its letters lead one to expect.
_DEVIATION = 0.13


class Shift(NamedTuple):
    """Each of these recordings says the text that stands `offset` rows below its own."""

    rows: Sequence[Entry]
    offset: int

    def describe(self, folder: Path) -> str:
        first, last, count = self.rows[0], self.rows[-1], abs(self.offset)
        extent = f", lines {first.line} to {last.line}" if first.line else f" to {last.source}"
        where = f"{folder / (first.source or '')}{extent}"
        rows = "one row" if count == 1 else f"{count} rows"
        side, cure = ("below", "up") if self.offset > 0 else ("above", "down")
        return (
            f"{where}: the text is off by {rows}. Each recording from '{first.id}' to '{last.id}' "
            f"says the text {rows} {side} its own. Move that text {cure} by {rows}."
        )


def in_row_order(entries: Iterable[Entry]) -> list[list[Entry]]:
    """Sort the entries of each table by their lines, and those with files of their own by name."""
    tables = defaultdict(list)
    for entry in (entry for entry in entries if entry.text):
        tables[entry.source if entry.line else None].append(entry)
    for rows in tables.values():
        rows.sort(key=lambda row: (row.line or 0, row.start or 0, natural_order(Path(row.audio))))
    return list(tables.values())


def shifts_by_length(entries: Iterable[Entry]) -> Iterator[Shift]:
    """Find where the recordings' lengths fit their neighbours' texts far better than their own."""
    for rows in in_row_order(entries):
        yield from find_shifts(rows, length_costs(rows), _SWITCH_COST)


def length_costs(rows: Sequence[Entry]) -> Floats:
    """Return the negative log likelihood (rows, offsets) of each length with each nearby text."""
    letters = np.log([3 + sum(map(str.isalnum, entry.text or "")) for entry in rows])
    seconds = np.log([0.1 + entry.acoustics.speech_seconds for entry in rows])
    expected = letters + np.median(seconds) - np.median(letters)
    others = np.arange(len(rows))[:, None] + OFFSETS
    errors = (seconds[:, None] - expected[others.clip(0, len(rows) - 1)]) / _DEVIATION
    # The distribution is Student's t, since a pause or a number makes any one length odd.
    return 2.5 * np.log1p(errors**2 / 4)


def find_shifts(rows: Sequence[Entry], costs: Floats, switch_cost: float) -> Iterator[Shift]:
    """Search by Viterbi, given what it costs for each row to say the text at each of `OFFSETS`."""
    totals = switch_cost * np.array([offset != 0 for offset in OFFSETS], dtype=float)
    choices, own = np.empty(costs.shape, dtype=int), np.arange(len(OFFSETS))
    for at, row in enumerate(costs):
        switched = totals.min() + switch_cost
        choices[at] = np.where(totals <= switched, own, totals.argmin())
        totals = np.minimum(totals, switched) + row
    path = [int(totals.argmin())]
    for row in choices[:0:-1]:
        path.append(int(row[path[-1]]))
    for choice, run in groupby(zip(path[::-1], rows, strict=True), lambda pair: pair[0]):
        shifted = [entry for _, entry in run]
        if choice and len(shifted) >= _FEWEST_ROWS:
            yield Shift(shifted, OFFSETS[choice])
