"""The recursions of the HSMM, within a `Band`.

A value for each boundary at each of its places lies in one flat array, where boundary `s` starts at
`slots[s]`. `terms` are the durations' log densities as polynomials.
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
    OutDoubles,
    Single,
    Singles,
    Singles3D,
    exp,
    isnan,
    log,
    single,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import are_edges, kernel, require, within

# A path this far below the best, in natural log, adds nothing that a double can hold.
_BEAM = cython.declare(cython.double, 37.0)


@kernel
def add_densities(
    scores: OutDoubles,
    earliest: Longs,
    cells: Longs,
    observations: Singles3D,
    means: Singles3D,
    half_precisions: Singles3D,
    if_present: Doubles2D,
    if_absent: Doubles2D,
    weight: float,
) -> None:
    """The log densities of a multi-space distribution (MSD), in which NaN is the empty space."""
    states, windows, dimensions = means.shape[0], means.shape[1], means.shape[2]
    require(np.shape(half_precisions) == np.shape(means), dimensions)
    require(np.shape(if_present) == np.shape(if_absent) == (states, windows))
    require(np.shape(observations)[1:] == (windows, dimensions), within(earliest, 0))
    require(are_edges(cells, states, len(scores)), len(earliest) == states + 1)
    require(within(np.diff(cells) + earliest[:states], 0, len(observations) + 1))
    total: float
    with cython.nogil:
        for s in range(states):
            for cell in range(cells[s], cells[s + 1]):
                frame, total = earliest[s] + cell - cells[s], 0.0
                for w in range(windows):
                    if isnan(observations[frame, w, 0]):
                        total += if_absent[s, w]
                        continue
                    distance: Single = single(0)
                    for d in range(dimensions):
                        error = observations[frame, w, d] - means[s, w, d]
                        distance += error * error * half_precisions[s, w, d]
                    total += if_present[s, w] - distance
                scores[cell] += weight * total


def _layout(
    scores: Doubles, earliest: Longs, latest: Longs, terms: Doubles2D
) -> tuple[Ints, Ints, int]:
    """The cells, the slots, and the most of either that a state has, and one more."""
    first, last = np.asarray(earliest), np.asarray(latest)
    require(len(first) == len(last) == len(terms) + 1 > 1, terms.shape[1] == 3)
    require(within(first, 0), within(last - first, 0), within(np.diff(first), 1))
    spans = last[1:] - first[: len(terms)]
    require(len(scores) == spans.sum(), within(np.diff(last), 1))
    cells, slots = (np.cumsum(np.concatenate([[0], each])) for each in (spans, last - first + 1))
    return cells, slots, spans.max() + 1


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
    count: Index,
    totals: Doubles,
    terms: Doubles2D,
    s: Index,
    end: Index,
    arrivals: Doubles,
) -> float:
    """Score state `s`, ending at `end`, for each of `count` starts. Returns the best."""
    constant, linear, square = terms[s, 0] + totals[end], terms[s, 1], terms[s, 2]
    best = -INFINITY
    for start in range(count):
        length = 1.0 * cython.cast(cython.int, end - start)
        duration = constant + length * (linear + length * square)
        arrivals[start] = forward[slot + start] - totals[start] + duration
    for start in range(count):
        best = max(best, arrivals[start])
    return best


@kernel
def forward_pass(
    scores: Doubles, earliest: Longs, latest: Longs, terms: Doubles2D, best_only: Flag
) -> Floats:
    """The log likelihood up to each boundary at each place: of all paths, or of the best."""
    cells: Longs
    slots: Longs
    cells, slots, room = _layout(scores, earliest, latest, terms)
    forward: Doubles = np.zeros(slots[len(earliest)])
    totals: Doubles = np.empty(room)
    arrivals: Doubles = np.empty(room)
    with cython.nogil:
        for s in range(len(terms)):
            _add_up(scores, cells[s], cells[s + 1], totals)
            for slot in range(slots[s + 1], slots[s + 2]):
                end = earliest[s + 1] + slot - slots[s + 1] - earliest[s]
                count = min(slots[s + 1] - slots[s], end)
                best = _arrive(forward, slots[s], count, totals, terms, s, end, arrivals)
                if not best_only:
                    share = 0.0
                    for start in range(count):
                        if arrivals[start] > best - _BEAM:
                            share += exp(arrivals[start] - best)
                    best += log(share)
                forward[slot] = best
    return np.asarray(forward)


@kernel
def backward_pass(
    scores: Doubles, earliest: Longs, latest: Longs, terms: Doubles2D, forward: Doubles
) -> tuple[Floats, Floats]:
    """Each cell's occupancy, and the first two moments of each state's duration.

    Each boundary's posterior is handed back to the one before, visiting only what has any.
    """
    cells: Longs
    slots: Longs
    cells, slots, room = _layout(scores, earliest, latest, terms)
    require(len(forward) == slots[len(earliest)])
    posterior: Doubles = np.append(np.zeros(len(forward) - 1), 1.0)
    weights: Doubles = np.zeros(len(scores))
    moments: Doubles2D = np.zeros((len(terms), 2))
    totals: Doubles = np.empty(room)
    arrivals: Doubles = np.empty(room)
    changes: Doubles = np.empty(room)
    with cython.nogil:
        for s in range(terms.shape[0] - 1, -1, -1):
            _add_up(scores, cells[s], cells[s + 1], totals)
            for n in range(cells[s + 1] - cells[s] + 1):
                changes[n] = 0.0
            for slot in range(slots[s + 1], slots[s + 2]):
                if posterior[slot] < 1e-10:
                    continue
                end = earliest[s + 1] + slot - slots[s + 1] - earliest[s]
                count = min(slots[s + 1] - slots[s], end)
                _arrive(forward, slots[s], count, totals, terms, s, end, arrivals)
                for start in range(count):
                    if arrivals[start] > forward[slot] - _BEAM:
                        chance = posterior[slot] * exp(arrivals[start] - forward[slot])
                        posterior[slots[s] + start] += chance
                        changes[start] += chance
                        changes[end] -= chance
                        moments[s, 0] += chance * (end - start)
                        moments[s, 1] += chance * (end - start) * (end - start)
            total = 0.0
            for n in range(cells[s + 1] - cells[s]):
                # Between two likely stretches the changes cancel, to less than nothing by rounding.
                total += changes[n]
                weights[cells[s] + n] = max(total, 0.0)
    return np.asarray(weights), np.asarray(moments)


@kernel
def trimmed(weights: Doubles, cells: Longs) -> tuple[Ints, Ints, Floats]:
    """Without each state's negligible weights at either end: how many led, the cells, the rest."""
    states = cells.shape[0] - 1
    require(states >= 0, are_edges(cells, states, len(weights)))
    leading: Longs = np.zeros(states, np.int64)
    kept_cells: Longs = np.zeros(states + 1, np.int64)
    kept: Singles = np.empty(len(weights), np.float32)
    with cython.nogil:
        for s in range(states):
            start, stop = cells[s], cells[s + 1]
            while start < stop and weights[start] < 1e-7:
                start += 1
            while start < stop and weights[stop - 1] < 1e-7:
                stop -= 1
            leading[s], kept_cells[s + 1] = start - cells[s], kept_cells[s] + stop - start
            for n in range(stop - start):
                kept[kept_cells[s] + n] = weights[start + n]
    return np.asarray(leading), np.asarray(kept_cells), np.array(kept[: kept_cells[states]])


@kernel
def trace_back(
    scores: Doubles, earliest: Longs, latest: Longs, terms: Doubles2D, forward: Doubles
) -> Ints:
    """The boundaries of the best path."""
    cells: Longs
    slots: Longs
    cells, slots, room = _layout(scores, earliest, latest, terms)
    require(len(forward) == slots[len(earliest)])
    boundaries: Longs = np.array(latest)
    totals: Doubles = np.empty(room)
    arrivals: Doubles = np.empty(room)
    with cython.nogil:
        for s in range(terms.shape[0] - 1, -1, -1):
            _add_up(scores, cells[s], cells[s + 1], totals)
            end = boundaries[s + 1] - earliest[s]
            count, start = min(slots[s + 1] - slots[s], end), 0
            best = _arrive(forward, slots[s], count, totals, terms, s, end, arrivals)
            while start < count - 1 and arrivals[start] < best:
                start += 1
            boundaries[s] = earliest[s] + start
    return np.asarray(boundaries)
