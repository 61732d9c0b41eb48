"""The candidates for each period, their join costs, and the Viterbi recursion over them."""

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
    """For each target, the `count` nearest points in its range, and their weighted distances.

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
                        indices[row, at], squares[row, at] = (
                            indices[row, at - 1],
                            squares[row, at - 1],
                        )
                        at -= 1
                    indices[row, at], squares[row, at] = first + i, total
    return np.asarray(indices), np.sqrt(squares).astype(np.float64)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _bound(values: Singles, size: Index, count: Index) -> Single:
    """A little above the `count` least of `values`. It spares sorting most of the others."""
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


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _load(outlines: Int8s2D, candidates: Longs2D, period: Index, into: Singles3D) -> cython.void:
    """A period's outlines as columns, with their energies in the last row."""
    side, points = period % 2, outlines.shape[1]
    for choice in range(candidates.shape[1]):
        energy = single(0)
        for n in range(points):
            value = single(outlines[candidates[period, choice], n])
            into[side, n, choice], energy = value, energy + value * value
        into[side, points, choice] = energy


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _joins_from(
    before: Index,
    period: Index,
    candidates: Longs2D,
    loaded: Singles3D,
    weight: Single,
    repeat_cost: Single,
    costs: Singles,
) -> cython.void:
    """From one choice before `period` to each in it: the RMS difference of their outlines.

    Outlines are small whole numbers, so single precision is exact. A block of 56 lanes holds the
    usual 50 choices in seven registers.
    """
    now, points = period % 2, loaded.shape[1] - 1
    sums = cython.declare(cython.float[56])
    for block in range(loaded.shape[2] // 56):
        for lane in range(56):
            sums[lane] = loaded[1 - now, points, before] + loaded[now, points, 56 * block + lane]
        for n in range(points):
            twice = 2 * loaded[1 - now, n, before]
            for lane in range(56):
                sums[lane] -= twice * loaded[now, n, 56 * block + lane]
        for lane in range(56):
            costs[56 * block + lane] = weight * sqrtf(sums[lane])
    pulse = candidates[period - 1, before]
    for choice in range(candidates.shape[1]):
        if candidates[period, choice] == pulse:
            costs[choice] = repeat_cost


def _room_for(candidates: Longs2D, outlines: Int8s2D) -> Floats:
    """For the outlines of two periods, in whole blocks of lanes."""
    require(len(candidates), candidates.shape[1], within(candidates, 0, len(outlines)))
    return np.zeros((2, outlines.shape[1] + 1, (candidates.shape[1] + 55) // 56 * 56), np.float32)


@kernel
def join_costs(
    candidates: Longs2D, outlines: Int8s2D, weight: Single, repeat_cost: Single
) -> Floats:
    """From each choice in the first of two periods to each in the second."""
    require(len(candidates) == 2)
    loaded: Singles3D = _room_for(candidates, outlines)
    costs: Singles2D = np.empty((candidates.shape[1], loaded.shape[2]), np.float32)
    with cython.nogil:
        _load(outlines, candidates, 0, loaded)
        _load(outlines, candidates, 1, loaded)
        for before in range(candidates.shape[1]):
            _joins_from(before, 1, candidates, loaded, weight, repeat_cost, costs[before])
    return np.asarray(costs)[:, : candidates.shape[1]]


@kernel
def best_predecessors(
    candidates: Longs2D,
    target_costs: Doubles2D,
    outlines: Int8s2D,
    weight: Single,
    repeat_cost: Single,
) -> tuple[Ints, Floats]:
    """For each period and choice the best choice before it, and the last period's total costs."""
    require(np.shape(candidates) == np.shape(target_costs))
    loaded: Singles3D = _room_for(candidates, outlines)
    choices = candidates.shape[1]
    origins: Longs2D = np.zeros((len(candidates), choices), np.int64)
    totals: Doubles = np.array(target_costs[0])
    best: Doubles = np.empty(choices)
    costs: Singles = np.empty(loaded.shape[2], np.float32)
    with cython.nogil:
        _load(outlines, candidates, 0, loaded)
        for period in range(1, len(candidates)):
            _load(outlines, candidates, period, loaded)
            for now in range(choices):
                best[now] = INFINITY
            for before in range(choices):
                _joins_from(before, period, candidates, loaded, weight, repeat_cost, costs)
                so_far = totals[before]
                for now in range(choices):
                    total, least, origin = so_far + costs[now], best[now], origins[period, now]
                    origins[period, now] = before if total < least else origin
                    best[now] = total if total < least else least
            for now in range(choices):
                totals[now] = best[now] + target_costs[period, now]
    return np.asarray(origins), np.asarray(totals)
