"""Sufficient statistics of Gaussians, one row for each, and what follows from them.

A row is: the occupancy; for each window, the occupancy of frames that have a value; the sums; the
sums of squares. Rows add, so a tree node's row is the sum of its labels' rows.
"""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.training.statistics_kernels import misfits
from pulsewright.speaking.model.gaussians import Gaussians

# One misjudged frame must not make a state impossible.
_LEAST_CHANCE = 1e-4
_LEAST_COUNT = 1e-6
_LEAST_VARIANCE = 1e-10


@dataclass(frozen=True)
class Space:
    """A stream's shape and its distribution over the whole corpus, each (windows, dimensions)."""

    means: Floats
    variances: Floats
    floor: Floats
    multi_space: bool

    @classmethod
    def of(cls, total: Floats, windows: int, floor_share: float) -> "Space":
        occupancy, counts, sums, squares = row_parts(total[None], windows)
        divisor = np.maximum(counts[0], _LEAST_COUNT)[:, None]
        means = sums[0] / divisor
        variances = np.maximum(squares[0] / divisor - means**2, _LEAST_VARIANCE)
        multi_space = bool(counts.min() < occupancy[0] * (1 - 1e-9))
        return cls(means, variances, floor_share * variances, multi_space)

    @property
    def parameter_count(self) -> int:
        return 2 * self.means.size + self.multi_space * len(self.means)

    def estimate(self, rows: Floats) -> Gaussians:
        """The most likely Gaussians. Where a row saw nothing, the corpus's stands in."""
        occupancy, counts, sums, squares = row_parts(rows, len(self.means))
        seen = (counts > _LEAST_COUNT)[:, :, None]
        divisor = np.maximum(counts, _LEAST_COUNT)[:, :, None]
        means = sums / divisor
        variances = np.maximum(squares / divisor - means**2, self.floor)
        return Gaussians(
            np.where(seen, means, self.means),
            np.where(seen, variances, self.variances),
            self._msd_weights(occupancy, counts),
        )

    def log_likelihood(self, rows: Floats) -> Floats:
        """Of each row's frames under its own estimate, but for a constant per value."""
        occupancy, counts, _, _ = row_parts(rows, len(self.means))
        total = -0.5 * counts * misfits(rows, 1 / self.floor, _LEAST_COUNT)
        if self.multi_space:
            msd_weights = self._msd_weights(occupancy, counts)
            total += counts * np.log(msd_weights) + (occupancy[:, None] - counts) * np.log1p(
                -msd_weights
            )
        return total.sum(axis=1)

    def _msd_weights(self, occupancy: Floats, counts: Floats) -> Floats:
        if not self.multi_space:
            return np.ones(counts.shape)
        shares = counts / np.maximum(occupancy, _LEAST_COUNT)[:, None]
        return shares.clip(_LEAST_CHANCE, 1 - _LEAST_CHANCE)


def row_length(windows: int, dimensions: int) -> int:
    return 1 + windows + 2 * windows * dimensions


def row_parts(rows: Floats, windows: int) -> tuple[Floats, Floats, Floats, Floats]:
    """Occupancies, counts for each window, sums and sums of squares."""
    size = (rows.shape[1] - 1 - windows) // 2
    shape = (len(rows), windows, size // windows)
    sums, squares = rows[:, 1 + windows : 1 + windows + size], rows[:, 1 + windows + size :]
    return rows[:, 0], rows[:, 1 : 1 + windows], sums.reshape(shape), squares.reshape(shape)
