"""Unit selection of pulses by target and join costs (Raitio et al. 2011, sections 2.2 and 4)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.paths import trace_back
from pulsewright.methods.glottal.selection_kernels import best_predecessors, join_costs


class Lattice(NamedTuple):
    """The choices in one voiced stretch."""

    candidates: Ints
    """(periods, choices): indices of pulses."""
    target_costs: Floats
    outlines: Ints
    """Of the pulses that `candidates` index."""
    join_weight: float
    repeat_cost: float


def viterbi(lattice: Lattice) -> Ints:
    """The choices with the least total cost."""
    origins, totals = best_predecessors(*lattice)
    return trace_back(origins, int(totals.argmin()))


def three_pulse_search(lattice: Lattice) -> Ints:
    """The paper's search: each choice is the best between the one before and the best one after."""
    candidates, targets, outlines, join_weight, repeat_cost = lattice
    path, arriving = np.zeros(len(targets), dtype=np.int64), np.zeros(targets.shape[1])
    for period in range(len(path) - 1):
        joins = join_costs(candidates[period : period + 2], outlines, join_weight, repeat_cost)
        onward = (joins + targets[period + 1]).min(axis=1)
        path[period] = (arriving + targets[period] + onward).argmin()
        arriving = joins[path[period]]
    path[-1] = (arriving + targets[-1]).argmin()
    return path


SEARCHES = {"viterbi": viterbi, "three-pulse": three_pulse_search}
