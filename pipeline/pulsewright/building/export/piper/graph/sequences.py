"""These operations on sequences stand in for the loops that the engine has in Python."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Self

import numpy as np

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.tensors import Tensor
from pulsewright.dsp.filters import gaussian_window


class Groups:
    """A sequence is divided into consecutive groups, as phones are into syllables.

    Group `g` has the items from `edges[g]` up to `edges[g + 1]`, and item `i` is in group `of[i]`.
    """

    def __init__(self, of: Tensor, edges: Tensor) -> None:
        self.of, self.edges = of, edges
        self.firsts, self.stops = edges[:-1], edges[1:]
        self.sizes = self.stops - self.firsts

    @classmethod
    def starting_at(cls, is_first: Tensor) -> Self:
        return cls(is_first.cumsum() - 1, tx.concat([is_first, [True]]).nonzero())

    @classmethod
    def ending_at(cls, is_last: Tensor) -> Self:
        return cls.starting_at(previous(is_last, True))

    @classmethod
    def of_sizes(cls, sizes: Tensor) -> Self:
        """Make groups of these sizes, which may be 0. `values[groups.of]` is then `np.repeat`."""
        edges = offsets(sizes)
        endings = tx.add_at(tx.full(edges[-1] + 1, 0), edges[1:], tx.full(sizes.length(), 1))
        return cls(endings.cumsum()[:-1], edges)

    @cached_property
    def position(self) -> Tensor:
        """Each item has so many before it in its group."""
        return indices(self.of) - self.firsts[self.of]

    @cached_property
    def remaining(self) -> Tensor:
        """Each item has so many in its group from itself on."""
        return self.stops[self.of] - indices(self.of)

    def sums(self, values: Tensor) -> Tensor:
        return differences(offsets(values)[self.edges])

    def before(self, values: Tensor) -> Tensor:
        """Sum the values that come before each item in its group."""
        totals = offsets(values)
        return totals[:-1] - totals[self.firsts][self.of]

    def after(self, values: Tensor) -> Tensor:
        totals = offsets(values)
        return totals[self.stops][self.of] - totals[1:]


def indices(values: Tensor) -> Tensor:
    return tx.arange(values.length())


def offsets(sizes: Tensor) -> Tensor:
    return tx.concat([[0], sizes.cumsum()])


def differences(values: Tensor) -> Tensor:
    return values[1:] - values[:-1]


def previous(values: Tensor, first: Any) -> Tensor:
    """Return the value before each, with `first` before them all."""
    return tx.concat([[first], values[:-1]])


def following(values: Tensor, last: Any) -> Tensor:
    return tx.concat([values[1:], [last]])


def look_up(table: Mapping[int, int], keys: Tensor) -> Tensor:
    """Return each key's value in a small table, or 0 where it has none."""
    known, values = np.array([(-1, 0), *table.items()]).T
    return (keys[:, None].equals(known) * values).sum(axis=1)


def windows(rows: Tensor, reach: int) -> Tensor:
    """Return the rows around each row, as (2 reach + 1, rows, ...), and hold the end rows."""
    places = np.arange(-reach, reach + 1)[:, None] + indices(rows)
    return rows[places.clip(0, rows.length() - 1)]


def smoothed(rows: Tensor, deviation: float) -> Tensor:
    """Average each row of a matrix with its neighbours, over a Gaussian window."""
    weights = gaussian_window(deviation)
    around = windows(rows, len(weights) // 2).reshape(len(weights), -1)
    return (weights[None] @ around).reshape(rows.length(), -1)


def between_frames(rows: Tensor, places: Tensor) -> Tensor:
    """Interpolate the rows of a matrix linearly at fractional places, and hold the end rows."""
    last = rows.length() - 1
    places = places.clip(0, last)
    left = places.ints()
    earlier, later = rows[left], rows[(left + 1).at_most(last)]
    return earlier + (places - left)[:, None] * (later - earlier)
