"""Choosing a pulse for each period by target and join costs (sections 2.2 and 4)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, kernel, vector_kernel
from pulsewright.dsp.paths import trace_back

_HALVINGS = 7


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
    """For each target, the `count` nearest points in its range, and their weighted distances.

    It is fastest if `points` is in Fortran order.
    """
    indices = np.zeros((len(targets), count), dtype=np.int64)
    squares = np.full((len(targets), count), np.inf, dtype=np.float32)
    for row in range(len(targets)):
        first, stop, best, least = ranges[row, 0], ranges[row, 1], indices[row], squares[row]
        totals = np.zeros(stop - first, dtype=np.float32)
        for d in range(len(weights)):
            values = points.T[d, first:stop]
            wanted, weight = np.float32(targets[row, d]), weights[d]
            for i in range(len(totals)):
                difference = wanted - np.float32(values[i])
                totals[i] += weight * difference * difference
        bound = _bound(totals, count)
        for i, total in enumerate(totals):
            if total <= bound and total < least[-1]:
                at = count - 1
                while at > 0 and total < least[at - 1]:
                    best[at], least[at] = best[at - 1], least[at - 1]
                    at -= 1
                best[at], least[at] = first + i, total
    return indices, np.sqrt(squares).astype(np.float64)


@vector_kernel
def _bound(values: Floats, count: int) -> np.float32:
    """A little above the `count` least of `values`. It spares sorting most of the others."""
    low, high = np.float32(0), np.float32(np.inf)
    middle = values.sum() / np.float32(len(values))
    for _ in range(_HALVINGS):
        within = np.int32(0)
        for i in range(len(values)):
            within = np.int32(within + np.int32(values[i] <= middle))
        low, high = (low, middle) if within >= count else (middle, high)
        middle = (low + high) / np.float32(2)
    return high


@kernel
def viterbi(lattice: Lattice) -> Ints:
    """The choices with the least total cost."""
    origins, totals = np.zeros_like(lattice.candidates), lattice.target_costs[0]
    for period in range(1, len(origins)):
        joins, best = _join_costs(lattice, period), np.full(len(totals), np.inf)
        came_from = origins[period]
        for before in range(len(totals)):
            so_far, onward = totals[before], joins[before]
            for now in range(len(totals)):
                total = so_far + onward[now]
                came_from[now] = before if total < best[now] else came_from[now]
                best[now] = total if total < best[now] else best[now]
        totals = best + lattice.target_costs[period]
    return trace_back(origins, totals.argmin())


@kernel
def three_pulse_search(lattice: Lattice) -> Ints:
    """The paper's search: each choice is the best between the one before and the best one after."""
    periods, choices = lattice.candidates.shape
    path, arriving = np.zeros(periods, dtype=np.int64), np.zeros(choices, dtype=np.float32)
    for period in range(periods - 1):
        joins, totals = _join_costs(lattice, period + 1), arriving + lattice.target_costs[period]
        for now in range(choices):
            totals[now] += (joins[now] + lattice.target_costs[period + 1]).min()
        path[period] = totals.argmin()
        arriving = joins[path[period]]
    path[-1] = (arriving + lattice.target_costs[-1]).argmin()
    return path


@vector_kernel
def _join_costs(lattice: Lattice, period: int) -> Floats:
    """From each choice before `period` to each in it: the RMS difference of their outlines."""
    earlier, later = lattice.candidates[period - 1], lattice.candidates[period]
    one, own = _with_energies(lattice.outlines, earlier)
    other, others = _with_energies(lattice.outlines, later)
    # Outlines are small whole numbers, so single precision is exact.
    costs = np.dot(one, other.T)
    weight, repeat = lattice.join_weight, lattice.repeat_cost
    for before in range(len(earlier)):
        pulse, energy, row = earlier[before], own[before], costs[before]
        for now in range(len(later)):
            cost = weight * np.sqrt(energy + others[now] - np.float32(2) * row[now])
            row[now] = repeat if later[now] == pulse else cost
    return costs


@vector_kernel
def _with_energies(outlines: Ints, rows: Ints) -> tuple[Floats, Floats]:
    taken = np.empty((len(rows), outlines.shape[1]), dtype=np.float32)
    energies = np.empty(len(rows), dtype=np.float32)
    for i, row in enumerate(rows):
        energy = np.float32(0)
        for n in range(outlines.shape[1]):
            taken[i, n] = value = np.float32(outlines[row, n])
            energy += value * value
        energies[i] = energy
    return taken, energies


SEARCHES = {"viterbi": viterbi, "three-pulse": three_pulse_search}
