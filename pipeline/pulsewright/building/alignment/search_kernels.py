"""These are the aligner's searches by dynamic programming, and its sums of statistics."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Flag,
    Index,
    Int8s2D,
    Int32s,
    Longs,
    Longs2D,
    OutDoubles2D,
    Singles,
    Singles2D,
    whole,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def viterbi(
    distributions: Longs,
    sources: Longs,
    edges: Longs,
    costs: Doubles,
    finals: Longs,
    scores: Singles2D,
    lowest: Longs,
    width: Index,
) -> Ints:
    """Return each frame's node, among the `width` from its `lowest` on, or -1 if there is no path.

    Node `n` is entered from the `sources` between `edges[n]` and `edges[n + 1]`, at `costs[n]`.
    """
    nodes, frames = distributions.shape[0], scores.shape[0]
    require(len(costs) == nodes, within(distributions, 0, scores.shape[1]), within(width, 1))
    require(are_edges(edges, nodes, len(sources)), within(np.diff(edges), 0, 127))
    require(within(sources, -1, nodes), within(finals, -1, nodes))
    require(len(lowest) == frames, within(lowest, 0, nodes - width + 1))
    # A node's value is one place on, so that -1 is the start.
    best: Doubles = np.full(nodes + 1, -np.inf)
    came_by: Int8s2D = np.zeros((frames, width), np.int8)
    path: Longs = np.full(frames, -1)
    best[0] = 0.0
    with cython.nogil:
        for t in range(frames):
            low = lowest[t]
            # The loop runs downwards, so that earlier nodes still hold the last frame's values.
            for node in range(low + width - 1, low - 1, -1):
                value, way = best[node + 1], 0
                for edge in range(edges[node], edges[node + 1]):
                    entering = best[sources[edge] + 1] - costs[node]
                    if entering > value:
                        value, way = entering, 1 + edge - edges[node]
                came_by[t, node - low], best[node + 1] = way, value + scores[t, distributions[node]]
            for node in range(lowest[max(t - 1, 0)], low):
                best[node + 1] = -INFINITY
            best[0] = -INFINITY
        node = -1
        for final in range(len(finals)):
            if best[finals[final] + 1] > best[node + 1]:
                node = finals[final]
        for t in range(frames - 1, -1, -1):
            path[t] = node
            if lowest[t] <= node < lowest[t] + width and came_by[t, node - lowest[t]]:
                node = sources[edges[node] + whole(came_by[t, node - lowest[t]]) - 1]
    return np.asarray(path)


@kernel
def add_moments(totals: OutDoubles2D, frames: Singles2D, owners: Longs) -> None:
    """Add a count, the frame and its squares to the row of each frame's owner."""
    dimensions = frames.shape[1]
    require(totals.shape[1] == 1 + 2 * dimensions, len(owners) == len(frames))
    require(within(owners, 0, len(totals)))
    with cython.nogil:
        for t in range(len(frames)):
            row = owners[t]
            totals[row, 0] += 1
            for d in range(dimensions):
                totals[row, 1 + d] += frames[t, d]
                totals[row, 1 + dimensions + d] += frames[t, d] * frames[t, d]


@kernel
def pass_tokens(
    distributions: Int32s,
    costs: Singles,
    edges: Longs,
    expected: Index,
    scores: Singles2D,
    filler: Doubles,
) -> Ints:
    """Return rows of a sentence, its start and its stop, the last first (Young et al. 1989).

    A token knows when it entered its sentence, and the step at which the one before that ended.
    Of the sentences that end at one step, only the best is remembered. Distribution 0 is a pause.
    """
    skip_cost, cost_each = 120.0, 0.1  # Readers seldom skip, and a short skip is the likelier.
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
                # The loop runs downwards, so that earlier nodes still hold the last step's values.
                for node in range(last, first, -1):
                    source = node - 1
                    is_pause: Flag = distributions[source] == 0 and source > first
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
                value = ending - (skip_cost + cost_each * (s - ended) if s > ended + 1 else 0.0)
                if value > waiting[s]:
                    waiting[s], waited_after[s] = value, t
    path, t = [], waited_after[whole(np.argmax(waiting))]
    while t >= 0:
        path.append((endings[t, 0], endings[t, 1], t + 1))
        t = endings[t, 2]
    return np.array(path, np.int64).reshape(-1, 3)
