"""These kernels set up and solve the normal equations of MLPG, in all dimensions at once."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import Doubles2D, Doubles3D, Flags, Longs

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def accumulate(
    means: Doubles3D, precisions: Doubles3D, states: Longs, has_dynamics: Flags
) -> tuple[Floats, Floats]:
    """Return the three lower bands of W' P W, and W' P m, given each frame's state.

    The windows are static, delta (-0.5, 0, 0.5) and delta-delta (1, -2, 1).
    """
    count, dimensions = states.shape[0], means.shape[2]
    require(np.shape(means) == np.shape(precisions), means.shape[1] == 3)
    require(len(has_dynamics) == count, within(states, 0, len(means)))
    bands: Doubles3D = np.zeros((3, count, dimensions))
    right: Doubles2D = np.zeros((count, dimensions))
    with cython.nogil:
        for t in range(count):
            s = states[t]
            for d in range(dimensions):
                bands[0, t, d] += precisions[s, 0, d]
                right[t, d] += precisions[s, 0, d] * means[s, 0, d]
            if not (has_dynamics[t] and 0 < t < count - 1):
                continue
            for d in range(dimensions):
                slope = 0.5 * precisions[s, 1, d] * means[s, 1, d]
                bend = precisions[s, 2, d] * means[s, 2, d]
                right[t - 1, d] += bend - slope
                right[t, d] -= 2 * bend
                right[t + 1, d] += bend + slope
            for d in range(dimensions):
                slope, bend = 0.25 * precisions[s, 1, d], precisions[s, 2, d]
                bands[0, t - 1, d] += bend + slope
                bands[0, t, d] += 4 * bend
                bands[0, t + 1, d] += bend + slope
            for d in range(dimensions):
                slope, bend = 0.25 * precisions[s, 1, d], precisions[s, 2, d]
                bands[1, t - 1, d] -= 2 * bend
                bands[1, t, d] -= 2 * bend
                bands[2, t - 1, d] += bend - slope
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
