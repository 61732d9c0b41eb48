"""These kernels set up and solve the normal equations of MLPG, in all dimensions at once."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import Doubles2D, Doubles3D, Flags, Longs

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def accumulate(
    weighted: Doubles3D, precisions: Doubles3D, states: Longs, has_dynamics: Flags
) -> tuple[Floats, Floats]:
    """Return the three lower bands of W' P W, and W' P m, given each frame's state.

    `weighted` is P m for each state. The windows are static, delta (-0.5, 0, 0.5) and delta-delta
    (1, -2, 1).
    """
    count, dimensions = states.shape[0], weighted.shape[2]
    require(np.shape(weighted) == np.shape(precisions), weighted.shape[1] == 3)
    require(len(has_dynamics) == count, within(states, 0, len(weighted)))
    bands: Doubles3D = np.empty((3, count, dimensions))
    right: Doubles2D = np.empty((count, dimensions))
    with cython.nogil:
        for t in range(count):
            # The dynamics of the frames before and after reach this one, as do its own.
            b, s, a = states[max(t - 1, 0)], states[t], states[min(t + 1, count - 1)]
            before = 1.0 if t > 1 and has_dynamics[t - 1] else 0.0
            own = 1.0 if 0 < t < count - 1 and has_dynamics[t] else 0.0
            after = 1.0 if t < count - 2 and has_dynamics[t + 1] else 0.0
            for d in range(dimensions):
                early = before * (0.25 * precisions[b, 1, d] + precisions[b, 2, d])
                late = after * (0.25 * precisions[a, 1, d] + precisions[a, 2, d])
                bands[0, t, d] = precisions[s, 0, d] + 4 * own * precisions[s, 2, d] + early + late
            for d in range(dimensions):
                bands[1, t, d] = -2 * (own * precisions[s, 2, d] + after * precisions[a, 2, d])
            for d in range(dimensions):
                bands[2, t, d] = after * (precisions[a, 2, d] - 0.25 * precisions[a, 1, d])
            for d in range(dimensions):
                early = before * (weighted[b, 2, d] + 0.5 * weighted[b, 1, d])
                late = after * (weighted[a, 2, d] - 0.5 * weighted[a, 1, d])
                right[t, d] = weighted[s, 0, d] - 2 * own * weighted[s, 2, d] + early + late
    return np.asarray(bands), np.asarray(right)


@kernel
def solve_banded(bands: Doubles3D, right: Doubles2D) -> Floats:
    """Solve by the factors L D L', with two rows of zeros before and after them."""
    count, dimensions = right.shape[0], right.shape[1]
    require(np.shape(bands) == (3, count, dimensions))
    near: Doubles2D = np.zeros((count + 4, dimensions))
    far: Doubles2D = np.zeros((count + 4, dimensions))
    values: Doubles2D = np.zeros((count + 4, dimensions))
    pivots: Doubles2D = np.zeros((count + 4, dimensions))
    with cython.nogil:
        for t in range(2, count + 2):
            for d in range(dimensions):
                a, b = near[t - 1, d], far[t - 2, d]
                taken = a * a * pivots[t - 1, d] + b * b * pivots[t - 2, d]
                pivots[t, d] = bands[0, t - 2, d] - taken
            for d in range(dimensions):
                taken = near[t - 1, d] * far[t - 1, d] * pivots[t - 1, d]
                near[t, d] = (bands[1, t - 2, d] - taken) / pivots[t, d]
            for d in range(dimensions):
                far[t, d] = bands[2, t - 2, d] / pivots[t, d]
            for d in range(dimensions):
                taken = near[t - 1, d] * values[t - 1, d] + far[t - 2, d] * values[t - 2, d]
                values[t, d] = right[t - 2, d] - taken
        for t in range(count + 1, 1, -1):
            for d in range(dimensions):
                later = near[t, d] * values[t + 1, d] + far[t, d] * values[t + 2, d]
                values[t, d] = values[t, d] / pivots[t, d] - later
    return np.asarray(values)[2 : count + 2]
