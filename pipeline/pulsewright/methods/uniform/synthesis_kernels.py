"""These loops are one step of regenerating a period's residual (Cabral 2013, figure 4).

Each row is worked on up to its end, which is 0 once it is complete.
"""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Index,
    Longs,
    OutDoubles2D,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def run_tracts(residuals: Doubles2D, tracts: Doubles2D, ends: Longs) -> tuple[Floats, Floats]:
    """Return the speech that each residual makes through 1 / A(z), and its autocorrelation."""
    count, taps = residuals.shape[0], tracts.shape[1]
    require(len(tracts) == len(ends) == count, within(ends, 0, residuals.shape[1] + 1))
    speech: Doubles2D = np.zeros((count, residuals.shape[1]))
    correlations: Doubles2D = np.zeros((count, taps))
    with cython.nogil:
        for row in range(count):
            for n in range(ends[row]):
                value = speech[row, n] + residuals[row, n]
                speech[row, n] = value
                for k in range(1, min(taps, ends[row] - n)):
                    speech[row, n + k] -= tracts[row, k] * value
            for lag in range(taps):
                total: float = 0.0
                for n in range(ends[row] - lag):
                    total += speech[row, n] * speech[row, n + lag]
                correlations[row, lag] = total
    return np.asarray(speech), np.asarray(correlations)


@kernel
def continue_residual(
    residuals: OutDoubles2D,
    speech: Doubles2D,
    inverses: Doubles2D,
    ends: Longs,
    levels: Doubles,
    step: Index,
) -> None:
    """Inverse filter the last `step` samples, centre them, and flatten their peaks."""
    require(np.shape(residuals) == np.shape(speech), within(step, 1))
    require(len(inverses) == len(ends) == len(levels) == len(speech))
    require(within(ends, 0, speech.shape[1] + 1))
    piece: Doubles = np.empty(step)
    sizes: Doubles = np.zeros(step + 2)  # These have a zero before and after them.
    peaks: Longs = np.zeros(step, np.int64)
    mean: float
    with cython.nogil:
        for row in range(len(speech)):
            first, mean, found, left = ends[row] - step, 0.0, 0, 0
            if first < 0:
                continue
            for n in range(step):
                total: float = 0.0
                for k in range(min(inverses.shape[1], first + n + 1)):
                    total += inverses[row, k] * speech[row, first + n - k]
                piece[n], mean = total, mean + total / step
            for n in range(step):
                sizes[n + 1] = abs(piece[n] - mean)
            for n in range(step):
                if sizes[n] <= sizes[n + 1] >= sizes[n + 2]:
                    peaks[found], found = n, found + 1
            for n in range(step):
                while left < found - 1 and peaks[left + 1] <= n:
                    left += 1
                one, other = peaks[left], peaks[max(0, min(left + 1, found - 1))]
                share = max(n - one, 0.0) / max(other - one, 1.0)
                line = sizes[one + 1] + share * (sizes[other + 1] - sizes[one + 1])
                residuals[row, first + n] = (piece[n] - mean) / (line + 1e-30) * levels[row]
