"""Dynamic features, and sums of sufficient statistics in the rows of `statistics.py`."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Doubles2D,
    Longs,
    Longs2D,
    OutDoubles,
    OutDoubles2D,
    OutSingles2D,
    Singles,
    Singles2D,
    Singles3D,
    isnan,
    log,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def with_dynamics(static: Singles2D) -> Floats:
    """Static, delta and delta-delta features (frames, 3, dimensions) of a stream.

    NaN means absent, so the dynamics of log F0 are absent wherever they touch an unvoiced frame.
    """
    frames, dimensions = static.shape[0], static.shape[1]
    observations: Singles3D = np.empty((frames, 3, dimensions), np.float32)
    with cython.nogil:
        for t in range(frames):
            before, after = max(t - 1, 0), min(t + 1, frames - 1)
            for d in range(dimensions):
                last, now, coming = static[before, d], static[t, d], static[after, d]
                observations[t, 0, d] = now
                observations[t, 1, d] = now if isnan(now) else (coming - last) / 2
                observations[t, 2, d] = coming - 2 * now + last
    return np.asarray(observations)


@kernel
def accumulate(
    statistics: OutDoubles2D,
    rows: Longs,
    first: Longs,
    cells: Longs,
    weights: Singles,
    observations: Singles3D,
) -> None:
    """Add each state's weighted frames to its row, unless that is -1. See `Occupancy`."""
    windows, dimensions = observations.shape[1], observations.shape[2]
    require(statistics.shape[1] == 1 + windows + 2 * windows * dimensions, dimensions)
    require(len(first) == len(rows), are_edges(cells, len(rows), len(weights)))
    require(within(rows, -1, len(statistics)), within(first, 0))
    require(within(np.diff(cells) + first, 0, len(observations) + 1))
    with cython.nogil:
        for s in range(len(rows)):
            row = rows[s]
            for cell in range(cells[s], cells[s + 1] if row >= 0 else 0):
                frame, weight = first[s] + cell - cells[s], 1.0 * weights[cell]
                statistics[row, 0] += weight
                for w in range(windows):
                    if isnan(observations[frame, w, 0]):
                        continue
                    statistics[row, 1 + w] += weight
                    sums = 1 + windows + w * dimensions
                    squares = sums + windows * dimensions
                    for d in range(dimensions):
                        value = weight * observations[frame, w, d]
                        statistics[row, sums + d] += value
                        statistics[row, squares + d] += value * observations[frame, w, d]


@kernel
def misfits(rows: Doubles2D, per_floor: Doubles2D, least_count: float) -> Floats:
    """(rows, windows): the sum over dimensions of log variance and scatter over variance.

    In units of the floor. Logarithms are slow, so they are taken of products.
    """
    windows, dimensions = per_floor.shape[0], per_floor.shape[1]
    require(rows.shape[1] == 1 + windows + 2 * windows * dimensions)
    totals: Doubles2D = np.empty((len(rows), windows))
    scatters: Doubles = np.empty(dimensions)
    total: float
    with cython.nogil:
        for r in range(len(rows)):
            for w in range(windows):
                sums = 1 + windows + w * dimensions
                squares, share = sums + windows * dimensions, 1 / max(rows[r, 1 + w], least_count)
                total, product = 0.0, 1.0
                for d in range(dimensions):
                    mean = rows[r, sums + d] * share
                    scatter = (rows[r, squares + d] * share - mean * mean) * per_floor[w, d]
                    scatters[d] = max(scatter, 1.0)
                    total += min(max(scatter, 0.0), 1.0)
                    product *= scatters[d]
                if product < INFINITY:
                    total += log(product)
                else:
                    for d in range(dimensions):
                        total += log(scatters[d])
                totals[r, w] = total
    return np.asarray(totals)


@kernel
def add_to_leaves(
    sums: OutSingles2D, counts: OutDoubles, leaves: Longs2D, errors: Singles2D, durations: Longs
) -> None:
    """Add each state's errors and its frames to each of its leaves."""
    require(len(leaves) == len(errors) == len(durations), sums.shape[1] == errors.shape[1])
    require(len(sums) == len(counts), within(leaves, 0, len(sums)))
    with cython.nogil:
        for state in range(len(leaves)):
            for tree in range(leaves.shape[1]):
                leaf = leaves[state, tree]
                counts[leaf] += durations[state]
                for output in range(errors.shape[1]):
                    sums[leaf, output] += errors[state, output]
