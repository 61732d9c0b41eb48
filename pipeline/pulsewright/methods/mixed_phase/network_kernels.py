"""These loops lay out the network's inputs, which numpy would pass over many times."""

from __future__ import annotations

import cython
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Longs,
    OutSingles2D,
    Single,
    Singles,
    Singles2D,
    ceil,
    single,
    whole,
)

from pulsewright.base.kernel import kernel, require, within


@kernel
def surroundings(frames: Singles2D, places: Doubles, lags: Longs, rows: OutSingles2D) -> None:
    """Start each row with the frame at its place, and go on with how those `lags` away differ."""
    last, width = frames.shape[0] - 1, frames.shape[1]
    require(last >= 0, within(places), within(lags), len(rows) == len(places))
    require(rows.shape[1] >= width * (1 + len(lags)))
    with cython.nogil:
        for m in range(len(places)):
            later = whole(ceil(places[m]))
            share: Single = single(later - places[m])
            for k in range(1 + len(lags)):
                at = later + lags[k - 1] if k else later
                left, right = min(max(at - 1, 0), last), min(max(at, 0), last)
                for d in range(width):
                    value: Single = frames[right, d] + share * (frames[left, d] - frames[right, d])
                    rows[m, k * width + d] = value - rows[m, d] if k else value


@kernel
def standardise(
    rows: Singles2D, means: Singles, factors: Singles, most: Single, out: OutSingles2D
) -> None:
    """Start each row of `out` with one of `rows`, less the means and scaled, and within `most`."""
    count = rows.shape[1]
    require(len(means) == len(factors) == count <= out.shape[1], len(rows) == len(out))
    with cython.nogil:
        for m in range(len(rows)):
            for d in range(count):
                out[m, d] = min(max((rows[m, d] - means[d]) * factors[d], -most), most)
