"""The two steps of Viterbi training: the best path through a lattice, and its statistics."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Index,
    Int8s2D,
    Longs,
    OutDoubles2D,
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
    """Each frame's node, among the `width` from its `lowest` on; or -1 if there is no path."""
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
            # Downwards, so that the earlier nodes still hold the last frame's values.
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
    """To each frame's owner: a count, the frame, and its squares."""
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
