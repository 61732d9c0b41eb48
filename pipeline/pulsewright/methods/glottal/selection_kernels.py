"""These loops find the candidates for each period, and run the Viterbi recursion over them."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Doubles2D,
    Index,
    Int8s2D,
    Int16s2D,
    Longs2D,
    Single,
    Singles,
    Singles2D,
    Singles3D,
    single,
    sqrtf,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import kernel, require, within


@kernel
def nearest(
    targets: Int16s2D, points: Int16s2D, weights: Singles, ranges: Longs2D, count: Index
) -> tuple[Ints, Floats]:
    """Find the `count` nearest points in each target's range, and their weighted distances.

    `points` are (dimensions, points).
    """
    dimensions, sizes = weights.shape[0], np.diff(ranges)
    require(targets.shape[1] == len(points) == dimensions, within(count, 1))
    require(np.shape(ranges) == (len(targets), 2), within(ranges, 0, points.shape[1] + 1))
    require(within(sizes, 0))
    indices: Longs2D = np.zeros((len(targets), count), np.int64)
    squares: Singles2D = np.full((len(targets), count), np.inf, np.float32)
    totals: Singles = np.empty(sizes.max(initial=0), np.float32)
    with cython.nogil:
        for row in range(len(targets)):
            first, size = ranges[row, 0], ranges[row, 1] - ranges[row, 0]
            for i in range(size):
                totals[i] = 0
            for d in range(dimensions):
                wanted, weight = single(targets[row, d]), weights[d]
                for i in range(size):
                    error: Single = wanted - points[d, first + i]
                    totals[i] += weight * error * error
            bound = _bound(totals, size, count)
            for i in range(size):
                total, at = totals[i], count - 1
                if total <= bound and total < squares[row, at]:
                    while at > 0 and total < squares[row, at - 1]:
                        indices[row, at] = indices[row, at - 1]
                        squares[row, at] = squares[row, at - 1]
                        at -= 1
                    indices[row, at], squares[row, at] = first + i, total
    return np.asarray(indices), np.sqrt(squares).astype(np.float64)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _bound(values: Singles, size: Index, count: Index) -> Single:
    """Return a bound just above the `count` least of `values`, which spares sorting the rest."""
    low, high, middle = single(0), single(INFINITY), single(0)
    for i in range(size):
        middle += values[i]
    middle /= max(size, 1)
    for _ in range(7):
        below: cython.int = 0
        for i in range(size):
            below += values[i] <= middle
        if below >= count:
            high = middle
        else:
            low = middle
        middle = (low + high) / 2
    return high


@kernel
def best_predecessors(
    candidates: Longs2D, targets: Doubles2D, outlines: Int8s2D, weight: Single, repeat_cost: Single
) -> tuple[Ints, Floats]:
    """Return the best choice before each choice of each period, and the last period's totals.

    A join costs the distance between two outlines. Those are small whole numbers, so single
    precision is exact. A block of 56 lanes holds the usual 50 choices in seven registers.
    """
    require(np.shape(candidates) == np.shape(targets), within(candidates, 0, len(outlines)))
    require(len(candidates), candidates.shape[1])
    choices, points = candidates.shape[1], outlines.shape[1]
    # This holds the outlines of two periods as columns, with their energies in the last row.
    loaded: Singles3D = np.zeros((2, points + 1, (choices + 55) // 56 * 56), np.float32)
    origins: Longs2D = np.zeros((len(candidates), choices), np.int64)
    totals: Doubles = np.zeros(choices)
    best: Doubles = np.empty(choices)
    joins: Singles = np.empty(loaded.shape[2], np.float32)
    sums = cython.declare(cython.float[56])
    with cython.nogil:
        for period in range(len(candidates)):
            side = period % 2
            for now in range(choices):
                energy, best[now] = single(0), INFINITY if period else 0
                for n in range(points):
                    value = single(outlines[candidates[period, now], n])
                    loaded[side, n, now], energy = value, energy + value * value
                loaded[side, points, now] = energy
            for before in range(choices if period else 0):
                for block in range(loaded.shape[2] // 56):
                    first, energy = 56 * block, loaded[1 - side, points, before]
                    for lane in range(56):
                        sums[lane] = energy + loaded[side, points, first + lane]
                    for n in range(points):
                        twice = 2 * loaded[1 - side, n, before]
                        for lane in range(56):
                            sums[lane] -= twice * loaded[side, n, first + lane]
                    for lane in range(56):
                        joins[first + lane] = weight * sqrtf(sums[lane])
                pulse, so_far = candidates[period - 1, before], totals[before]
                for now in range(choices):
                    if candidates[period, now] == pulse:
                        joins[now] = repeat_cost
                for now in range(choices):
                    total, least, origin = so_far + joins[now], best[now], origins[period, now]
                    origins[period, now] = before if total < least else origin
                    best[now] = total if total < least else least
            for now in range(choices):
                totals[now] = best[now] + targets[period, now]
    return np.asarray(origins), np.asarray(totals)
