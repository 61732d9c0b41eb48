"""This loop splits each period of the residual in two (Cabral 2013, section 2.2)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Index,
    Longs,
    log,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def split_periods(
    residual: Doubles, marks: Longs, reach: Index, points: Index
) -> tuple[Floats, Floats, Floats]:
    """Return x_a, the line through x_b's peaks at so many `points`, and their log power ratio."""
    count = marks.shape[0]
    require(within(marks, 0, len(residual) + 1), within(reach, 1), within(points, 2))
    padded: Doubles = np.pad(residual, (reach, reach + 1))
    spans = np.asarray(marks)[:, None] + np.arange(reach)
    starts: Longs = np.asarray(marks) + np.asarray(padded)[spans].argmin(axis=1)
    sizes: Doubles = np.abs(padded)
    segments: Doubles2D = np.zeros((count, 2 * reach + 1))
    outlines: Doubles2D = np.ones((count, points))
    ratios: Doubles2D = np.zeros((count, 1))
    peaks: Longs = np.empty(len(padded), np.int64)
    with cython.nogil:
        for i in range(count):
            stop = marks[i] + 2 * reach
            while stop > marks[i] + reach + 1 and padded[stop] * padded[stop - 1] > 0:
                stop -= 1
            end, found = max(stop, starts[min(i + 1, count - 1)]), 0
            kept = rest = 0.0
            for n in range(starts[i], stop):
                segments[i, n - marks[i]] = padded[n]
                kept += padded[n] * padded[n]
            for n in range(stop, end):
                rest += padded[n] * padded[n]
                if stop < n < end - 1 and sizes[n - 1] < sizes[n] >= sizes[n + 1]:
                    peaks[found], found = n, found + 1
            rest, kept = rest / max(1, end - stop), kept / (stop - starts[i])
            ratios[i, 0] = log((rest + 1e-20) / (kept + 1e-20))
            if found == 0:
                continue
            left = 0
            for point in range(points):
                place = stop + (end - stop) * (point / (points - 1.0))
                while left < found - 1 and peaks[left + 1] <= place:
                    left += 1
                one, other = peaks[left], peaks[min(left + 1, found - 1)]
                share = max(place - one, 0.0) / max(other - one, 1)
                outlines[i, point] = sizes[one] + share * (sizes[other] - sizes[one])
    return np.asarray(segments), outlines / np.mean(outlines, axis=1)[:, None], np.asarray(ratios)
