"""Align two sequences by dynamic time warping (DTW; Sakoe and Chiba 1978)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles2D,
    Int8s2D,
    Longs2D,
    Single,
    Singles2D,
    single,
    sqrtf,
    whole,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import kernel, require


@kernel
def dtw_path(first: Singles2D, second: Singles2D) -> Ints:
    """Return the paired frames, of shape (2, steps), with the least sum of Euclidean distances."""
    rows, columns = first.shape[0], second.shape[0]
    require(rows, columns, first.shape[1] == second.shape[1])
    # Bit 0 says that a step came from the row before, and bit 1 from the column before.
    steps: Int8s2D = np.empty((rows, columns), np.int8)
    totals: Doubles2D = np.full((2, columns + 1), 1e30)
    path: Longs2D = np.empty((2, rows + columns), np.int64)
    totals[1, 0], at = 0, rows + columns
    with cython.nogil:
        for i in range(rows):
            here, above = i % 2, 1 - i % 2
            totals[here, 0] = 1e30
            for j in range(columns):
                square: Single = single(0)
                for d in range(first.shape[1]):
                    square += (first[i, d] - second[j, d]) * (first[i, d] - second[j, d])
                best, step = totals[above, j], 3
                if totals[above, j + 1] < best:
                    best, step = totals[above, j + 1], 1
                if totals[here, j] < best:
                    best, step = totals[here, j], 2
                totals[here, j + 1], steps[i, j] = best + sqrtf(square), step
        i, j = rows - 1, columns - 1
        while i >= 0 and j >= 0:
            at -= 1
            path[0, at], path[1, at], step = i, j, whole(steps[i, j])
            i, j = i - step % 2, j - step // 2
    return np.asarray(path)[:, at:]
