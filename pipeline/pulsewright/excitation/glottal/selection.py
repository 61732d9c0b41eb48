"""Choosing a pulse for each period by target and join costs (sections 2.2 and 4)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, kernel, vector_kernel
from pulsewright.dsp.paths import trace_back


class Lattice(NamedTuple):
    """The choices in one voiced stretch."""

    candidates: Ints
    """(periods, choices): indices of pulses."""
    target_costs: Floats
    outlines: Ints
    """Of the pulses that `candidates` index."""
    join_weight: float
    repeat_cost: float


@vector_kernel
def nearest(
    targets: Ints, points: Ints, weights: Floats, ranges: Ints, count: int
) -> tuple[Ints, Floats]:
    """For each target, the `count` nearest points in its range, and their weighted distances."""
    indices = np.zeros((len(targets), count), dtype=np.int64)
    distances = np.zeros((len(targets), count))
    for row in range(len(targets)):
        target, pool = targets[row].astype(np.float32), points[ranges[row, 0] : ranges[row, 1]]
        squares = np.empty(len(pool), dtype=np.float32)
        for i in range(len(pool)):
            total = np.float32(0)
            for d in range(len(target)):
                difference = target[d] - np.float32(pool[i, d])
                total += weights[d] * difference * difference
            squares[i] = total
        within = np.flatnonzero(squares <= np.partition(squares, count - 1)[count - 1])
        best = within[np.argsort(squares[within], kind="mergesort")[:count]]
        indices[row], distances[row] = ranges[row, 0] + best, np.sqrt(squares[best])
    return indices, distances


@kernel
def viterbi(lattice: Lattice) -> Ints:
    """The choices with the least total cost."""
    periods, choices = lattice.candidates.shape
    origins = np.zeros((periods, choices), dtype=np.int64)
    totals = lattice.target_costs[0]
    for period in range(1, periods):
        totals = _step(lattice, period - 1, period, totals, origins[period])
    return trace_back(origins, totals.argmin())


@kernel
def three_pulse_search(lattice: Lattice) -> Ints:
    """The paper's search: each choice is the best between the one before and the best one after."""
    periods, choices = lattice.candidates.shape
    path, unused = np.zeros(periods, dtype=np.int64), np.zeros(choices, dtype=np.int64)
    for period in range(periods):
        totals = lattice.target_costs[period].copy()
        if period + 1 < periods:
            totals = _step(lattice, period + 1, period, lattice.target_costs[period + 1], unused)
        if period > 0:
            before = lattice.candidates[period - 1, path[period - 1]]
            for choice in range(choices):
                totals[choice] += _join_cost(lattice, before, lattice.candidates[period, choice])
        path[period] = totals.argmin()
    return path


@kernel
def _step(lattice: Lattice, origin: int, period: int, totals: Floats, origins: Ints) -> Floats:
    """The least cost of each choice in `period`, coming from `origin` with its `totals`."""
    best, cheapest_first = np.full(len(totals), np.inf), np.argsort(totals)
    for choice, pulse in enumerate(lattice.candidates[period]):
        for other in cheapest_first:
            # A join costs nothing at best, so none of the rest can win.
            if totals[other] >= best[choice]:
                break
            total = totals[other] + _join_cost(lattice, lattice.candidates[origin, other], pulse)
            if total < best[choice]:
                best[choice], origins[choice] = total, other
    return best + lattice.target_costs[period]


@vector_kernel
def _join_cost(lattice: Lattice, one: int, other: int) -> float:
    """In proportion to the RMS difference of two outlines."""
    if one == other:
        return lattice.repeat_cost
    total = np.float32(0)
    for n in range(lattice.outlines.shape[1]):
        difference = np.float32(lattice.outlines[one, n]) - np.float32(lattice.outlines[other, n])
        total += difference * difference
    return lattice.join_weight * np.sqrt(total)


SEARCHES = {"viterbi": viterbi, "three-pulse": three_pulse_search}
