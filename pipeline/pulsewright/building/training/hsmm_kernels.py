"""These are the steps of an HSMM's expectation: observations, scores, posteriors and statistics.

hsmm.py describes bands and occupancies, and statistics.py the rows of statistics.
"""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Doubles2D,
    Flag,
    Index,
    Longs,
    Longs2D,
    OutDoubles,
    OutDoubles2D,
    Single,
    Singles,
    Singles2D,
    Singles3D,
    exp,
    isnan,
    log,
    single,
)

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.base.kernel import kernel, require, within

# A path this far below the best, in natural log, has less than 1e-10 of its chance.
_BEAM = cython.declare(cython.double, 23.0)


@kernel
def with_dynamics(static: Singles2D) -> Floats:
    """Return a stream's static, delta and delta-delta features (frames, 3, dimensions).

    NaN means absent, so the dynamics of log F0 are absent wherever they touch an unvoiced frame.
    """
    observations: Singles3D = np.empty((len(static), 3, static.shape[1]), np.float32)
    with cython.nogil:
        for t in range(len(static)):
            _observe(static, t, observations, t)
    return np.asarray(observations)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _observe(static: Singles2D, t: Index, observations: Singles3D, row: Index) -> cython.void:
    before, after = max(t - 1, 0), min(t + 1, static.shape[0] - 1)
    for d in range(static.shape[1]):
        last, now, coming = static[before, d], static[t, d], static[after, d]
        observations[row, 0, d] = now
        # Zero times NaN is NaN, and a test for it would keep this loop out of vector lanes.
        observations[row, 1, d] = single(0.5) * (coming - last) + single(0) * now
        observations[row, 2, d] = coming - single(2) * now + last


@kernel
def add_densities(
    scores: OutDoubles,
    earliest: Longs,
    cells: Longs,
    observations: Singles3D,
    rows: Longs,
    means: Singles3D,
    half_precisions: Singles3D,
    if_present: Doubles2D,
    if_absent: Doubles2D,
    weight: float,
) -> None:
    """Add log densities of a multi-space distribution (MSD), in which NaN is the empty space.

    Each state has one of the distributions' `rows`. Cells beyond the frames are left alone.
    """
    count, windows, dimensions = means.shape[0], means.shape[1], means.shape[2]
    require(half_precisions.shape[0] == if_present.shape[0] == if_absent.shape[0] == count)
    require(half_precisions.shape[1] == if_present.shape[1] == if_absent.shape[1] == windows)
    require(half_precisions.shape[2] == observations.shape[2] == dimensions > 0)
    require(observations.shape[1] == windows, len(earliest) == len(cells) == len(rows) + 1)
    require(within(rows, 0, count), within(earliest, 0), within(cells, 0, len(scores) + 1))
    total: float
    with cython.nogil:
        for s in range(len(rows)):
            row, size = rows[s], min(cells[s + 1] - cells[s], observations.shape[0] - earliest[s])
            for n in range(size):
                frame, total = earliest[s] + n, 0.0
                for w in range(windows):
                    if isnan(observations[frame, w, 0]):
                        total += if_absent[row, w]
                        continue
                    distance: Single = single(0)
                    for d in range(dimensions):
                        error = observations[frame, w, d] - means[row, w, d]
                        distance += error * error * half_precisions[row, w, d]
                    total += if_present[row, w] - distance
                scores[cells[s] + n] += weight * total


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_up(scores: Doubles, first: Index, stop: Index, totals: Doubles) -> cython.void:
    totals[0] = 0.0
    for n in range(stop - first):
        totals[n + 1] = totals[n] + scores[first + n]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _arrive(
    forward: Doubles,
    slot: Index,
    low: Index,
    count: Index,
    totals: Doubles,
    terms: Doubles2D,
    s: Index,
    end: Index,
    arrivals: Doubles,
) -> float:
    """Score state `s` from each start in `range(low, count)` to `end`, and return the best."""
    constant, linear, square = terms[s, 0] + totals[end], terms[s, 1], terms[s, 2]
    best = -INFINITY
    for start in range(low, count):
        length = 1.0 * cython.cast(cython.int, end - start)
        duration = constant + length * (linear + length * square)
        arrivals[start] = forward[slot + start] - totals[start] + duration
    for start in range(low, count):
        best = max(best, arrivals[start])
    return best


@kernel
def posterior(
    scores: Doubles, earliest: Longs, latest: Longs, terms: Doubles2D, best_only: Flag
) -> tuple[Floats, Ints, Floats, float]:
    """Run forward-backward in a band. With `best_only`, find just the best path's durations.

    Return each cell's occupancy, the span of each state's cells in which that is not negligible,
    the first two moments of each state's duration, and the log likelihood. The places of boundary
    `s` start at `slots[s]`. Going back, only those that have any posterior are visited.
    """
    states, first, last = terms.shape[0], np.asarray(earliest), np.asarray(latest)
    require(len(first) == len(last) == states + 1 > 1, terms.shape[1] == 3)
    require(within(first, 0), within(last - first, 0), within(np.diff(first), 1))
    widths = last[1:] - first[:states]
    require(len(scores) == widths.sum(), within(np.diff(last), 1))
    cells: Longs = offsets(widths)
    slots: Longs = offsets(last - first + 1)
    forward: Doubles = np.zeros(slots[states + 1])
    chances: Doubles = np.append(np.zeros(len(forward) - 1), 1.0)
    weights: Singles = np.zeros(len(scores), np.float32)
    spans: Longs2D = np.zeros((states, 2), np.int64)
    moments: Doubles2D = np.zeros((states, 2))
    totals: Doubles = np.empty(widths.max() + 1)
    arrivals: Doubles = np.empty(len(totals))
    changes: Doubles = np.zeros(len(totals))
    with cython.nogil:
        for s in range(states):
            _add_up(scores, cells[s], cells[s + 1], totals)
            low: Index = 0
            for slot in range(slots[s + 1], slots[s + 2]):
                end = earliest[s + 1] + slot - slots[s + 1] - earliest[s]
                count = min(slots[s + 1] - slots[s], end)
                best = _arrive(forward, slots[s], low, count, totals, terms, s, end, arrivals)
                # Log densities of durations are concave, so a start that has fallen out of the
                # beam of a later start only falls further.
                while low < count and arrivals[low] < best - _BEAM:
                    low += 1
                share = 0.0
                for start in range(low, low if best_only else count):
                    if arrivals[start] > best - _BEAM:
                        share += 1.0 if arrivals[start] == best else exp(arrivals[start] - best)
                forward[slot] = best + log(share) if share > 1 else best
        for s in range(states - 1, -1, -1):
            _add_up(scores, cells[s], cells[s + 1], totals)
            for n in range(cells[s + 1] - cells[s] + 1):
                changes[n] = 0.0
            for slot in range(slots[s + 1], slots[s + 2]):
                if chances[slot] < 1e-10:
                    continue
                end = earliest[s + 1] + slot - slots[s + 1] - earliest[s]
                count = min(slots[s + 1] - slots[s], end)
                best = _arrive(forward, slots[s], 0, count, totals, terms, s, end, arrivals)
                for start in range(count):
                    if best_only and (start == count - 1 or not arrivals[start] < best):
                        chances[slots[s] + start], moments[s, 0] = 1.0, end - start
                        break
                    if not best_only and arrivals[start] > forward[slot] - _BEAM:
                        chance = chances[slot] * exp(arrivals[start] - forward[slot])
                        chances[slots[s] + start] += chance
                        changes[start] += chance
                        changes[end] -= chance
                        moments[s, 0] += chance * (end - start)
                        moments[s, 1] += chance * (end - start) * (end - start)
            total = 0.0
            for n in range(cells[s + 1] - cells[s]):
                # Between two likely stretches the changes cancel, to less than nothing by rounding.
                total += changes[n]
                weights[cells[s] + n] = max(total, 0.0)
                if total >= 1e-7:
                    spans[s, 0] = spans[s, 0] if spans[s, 1] else n
                    spans[s, 1] = n + 1
    return np.asarray(weights), np.asarray(spans), np.asarray(moments), forward[len(forward) - 1]


@kernel
def accumulate(
    statistics: OutDoubles2D,
    rows: Longs,
    first: Longs,
    cells: Longs,
    weights: Singles,
    static: Singles2D,
) -> None:
    """Add each state's weighted frames, with their dynamics, to its row if it has one."""
    dimensions = static.shape[1]
    require(statistics.shape[1] == 4 + 6 * dimensions, len(first) == len(rows) == len(cells) - 1)
    require(dimensions)
    observed: Singles3D = np.empty((1, 3, dimensions), np.float32)
    with cython.nogil:
        for s in range(len(rows)):
            row = rows[s]
            if not 0 <= row < statistics.shape[0]:
                continue
            for cell in range(max(0, cells[s]), min(cells[s + 1], weights.shape[0])):
                frame, weight = first[s] + cell - cells[s], 1.0 * weights[cell]
                if not 0 <= frame < static.shape[0]:
                    break
                _observe(static, frame, observed, 0)
                statistics[row, 0] += weight
                for w in range(3):
                    if isnan(observed[0, w, 0]):
                        continue
                    statistics[row, 1 + w] += weight
                    sums, squares = 4 + w * dimensions, 4 + (3 + w) * dimensions
                    for d in range(dimensions):
                        value = weight * observed[0, w, d]
                        statistics[row, sums + d] += value
                        statistics[row, squares + d] += value * observed[0, w, d]
