"""Token passing (Young et al. 1989) through sentences with fillers between them."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Flag,
    Index,
    Int32s,
    Longs,
    Longs2D,
    Singles,
    Singles2D,
    whole,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def pass_tokens(
    distributions: Int32s,
    costs: Singles,
    edges: Longs,
    expected: Index,
    scores: Singles2D,
    filler: Doubles,
    silence: Index,
    skip_cost: float,
    skip_cost_each: float,
) -> Ints:
    """From the last, rows of a sentence, its first step and its stop.

    A token knows when it entered its sentence, and the step at which the one before that ended.
    Of the sentences that end at one step, only the best is remembered.
    """
    count, nodes, steps = edges.shape[0] - 1, distributions.shape[0], scores.shape[0]
    require(count > 0, are_edges(edges, count, nodes, 1), within(expected, 0, count + 1))
    require(len(costs) == nodes, len(filler) == steps, within(distributions, 0, scores.shape[1]))
    best: Doubles = np.full(nodes, -np.inf)
    entered: Int32s = np.zeros(nodes, np.int32)
    earlier: Int32s = np.full(nodes, -1, np.int32)
    waiting: Doubles = np.full(count + 1, -skip_cost)
    waited_after: Int32s = np.full(count + 1, -1, np.int32)
    endings: Longs2D = np.zeros((steps, 3), np.int64)
    waiting[expected] = 0.0
    t: Index
    with cython.nogil:
        for t in range(steps):
            ending, ended = -INFINITY, 0
            for s in range(count):
                first, last = edges[s], edges[s + 1] - 1
                # Downwards, so that the earlier nodes still hold the last step's values.
                for node in range(last, first, -1):
                    source = node - 1
                    is_pause: Flag = distributions[source] == silence and source > first
                    if is_pause and best[node - 2] > best[source]:
                        source = node - 2
                    if best[source] - costs[node] > best[node]:
                        best[node] = best[source] - costs[node]
                        entered[node], earlier[node] = entered[source], earlier[source]
                    best[node] += scores[t, distributions[node]]
                if waiting[s] > best[first]:
                    best[first], entered[first], earlier[first] = waiting[s], t, waited_after[s]
                best[first] += scores[t, distributions[first]]
                if best[last] > ending and best[last] > waiting[s + 1] + filler[t]:
                    ending, ended = best[last], s
            for s in range(count + 1):
                waiting[s] += filler[t]
            last = edges[ended + 1] - 1
            endings[t, 0], endings[t, 1], endings[t, 2] = ended, entered[last], earlier[last]
            for s in range(ended + 1, count + 1):
                value = ending - (
                    skip_cost + skip_cost_each * (s - ended) if s > ended + 1 else 0.0
                )
                if value > waiting[s]:
                    waiting[s], waited_after[s] = value, t
    path, t = [], waited_after[whole(np.argmax(waiting))]
    while t >= 0:
        path.append((endings[t, 0], endings[t, 1], t + 1))
        t = endings[t, 2]
    return np.array(path, np.int64).reshape(-1, 3)
