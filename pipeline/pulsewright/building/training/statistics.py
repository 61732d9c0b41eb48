"""A corpus of aligned utterances is summed into the sufficient statistics of Gaussians.

A corpus is any iterable that can be gone through again, so only one shard need be in memory. A row
of statistics holds the occupancy, each window's occupancy of frames that have a value, the sums,
and the sums of squares. Rows add, so a tree node's row is the sum of its labels' rows.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.building.training.hsmm_kernels import accumulate
from pulsewright.building.training.tree_kernels import split_gains
from pulsewright.speaking.model.acoustic import Gaussians
from pulsewright.speaking.model.states import STATES, WINDOWS

DURATIONS = "durations"  # Durations have this name where they are treated as a stream.
_LEAST_DURATION_VARIANCE = 0.25  # A state that always lasts one frame may still last two.
_LEAST_CHANCE = 1e-4  # One misjudged frame must not make a state impossible.
_LEAST_COUNT, _LEAST_VARIANCE = 1e-6, 1e-10  # These prevent division by zero.

Tying = Mapping[str, Ints]  # It gives each label's Gaussian in each tree of each stream.


@dataclass(frozen=True)
class Utterance:
    labels: Ints  # Each phone has this place among the distinct labels of its batch.
    spoken: Bools  # These phones are not silence.
    streams: Mapping[str, Floats]  # Static features are (frames, dimensions), and NaN if absent.
    boundaries: Ints  # On the most likely path, the states start at these frames.
    occupancy: Occupancy


class Batch(NamedTuple):
    """This part of a corpus has few enough labels for their answers to fit in memory."""

    answers: Bools
    utterances: Iterable[Utterance]


def states_of(name: str) -> range:
    """Return the states that have a tree each. One tree gives the durations of all."""
    return range(1 if name == DURATIONS else STATES)


def windows_of(name: str) -> int:
    return 1 if name == DURATIONS else len(WINDOWS)


def tally(corpus: Iterable[Utterance], tying: Tying) -> dict[str, Floats]:
    """Sum each stream's statistics, in the row that `tying` gives to each label and state."""
    statistics: dict[str, Floats] = {}
    for utterance in corpus:
        for name, rows in tying.items():
            if name not in statistics:
                size = STATES if name == DURATIONS else utterance.streams[name].shape[1]
                statistics[name] = np.zeros((rows.max() + 1, 1 + windows_of(name) * (1 + 2 * size)))
            own = rows[utterance.labels].ravel()
            if name == DURATIONS:
                moments = utterance.occupancy.durations.reshape(-1, STATES, 2)
                each = np.hstack([np.ones((len(own), 2)), moments[:, :, 0], moments[:, :, 1]])
                np.add.at(statistics[name], own, each)
            else:
                accumulate(statistics[name], own, *utterance.occupancy[:3], utterance.streams[name])
    return statistics


def untied(corpus: Iterable[Utterance], name: str, state: int, label_count: int) -> Floats:
    """Sum one state in a row for each label."""
    rows = np.full((label_count, len(states_of(name))), -1)
    rows[:, state] = np.arange(label_count)
    return tally(corpus, {name: rows})[name]


def row_parts(rows: Floats, windows: int) -> tuple[Floats, Floats, Floats, Floats]:
    """Return the occupancies, the counts for each window, the sums and the sums of squares."""
    size = (rows.shape[1] - 1 - windows) // 2
    shape = (len(rows), windows, size // windows)
    sums, squares = rows[:, 1 + windows : 1 + windows + size], rows[:, 1 + windows + size :]
    return rows[:, 0], rows[:, 1 : 1 + windows], sums.reshape(shape), squares.reshape(shape)


@dataclass(frozen=True)
class Space:
    """This is a stream's distribution over the whole corpus, as (windows, dimensions)."""

    means: Floats
    variances: Floats
    floor: Floats
    multi_space: bool

    @classmethod
    def of(cls, name: str, rows: Floats, floor_share: float) -> "Space":
        """Estimate the distribution from `rows` of statistics that together hold the corpus."""
        occupancy, counts, sums, squares = row_parts(rows.sum(axis=0)[None], windows_of(name))
        divisor = np.maximum(counts[0], _LEAST_COUNT)[:, None]
        means = sums[0] / divisor
        variances = np.maximum(squares[0] / divisor - means**2, _LEAST_VARIANCE)
        if name == DURATIONS:
            # Pauses dominate the corpus's variance, so a share of it would be no fit floor.
            floor = np.full_like(means, _LEAST_DURATION_VARIANCE)
            return cls(means, np.maximum(variances, floor), floor, multi_space=False)
        multi_space = bool(counts.min() < occupancy[0] * (1 - 1e-9))
        return cls(means, variances, floor_share * variances, multi_space)

    def estimate(self, rows: Floats) -> Gaussians:
        """Return the most likely Gaussians. Where a row saw nothing, the corpus's stands in."""
        occupancy, counts, sums, squares = row_parts(rows, len(self.means))
        seen = (counts > _LEAST_COUNT)[:, :, None]
        divisor = np.maximum(counts, _LEAST_COUNT)[:, :, None]
        means = np.where(seen, sums / divisor, self.means)
        own = np.maximum(squares / divisor - means**2, self.floor)
        variances = np.where(seen, own, self.variances)
        return Gaussians(means, variances, self._msd_weights(occupancy, counts))

    def gains(self, total: Floats, sides: Floats, least_occupancy: float) -> Floats:
        """Return what the log likelihood gains if each of the `sides` is split off from `total`.

        That is minus infinity if either part has less than `least_occupancy`.
        """
        least_chance = _LEAST_CHANCE if self.multi_space else 0.0
        return split_gains(total, sides, 1 / self.floor, least_occupancy, least_chance)

    def _msd_weights(self, occupancy: Floats, counts: Floats) -> Floats:
        if not self.multi_space:
            return np.ones(counts.shape)
        shares = counts / np.maximum(occupancy, _LEAST_COUNT)[:, None]
        return shares.clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)
