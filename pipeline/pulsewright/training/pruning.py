"""Cost-complexity pruning of trees (Breiman et al. 1984), a level at a time."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.model.trees import Trees


class Pruned(NamedTuple):
    trees: Trees
    """Numbered breadth first, which is stored in the least room."""
    links: Ints
    """For each of its leaves, the link that it was before."""


class Pruner:
    """Arrays have the nodes first and the leaves backwards, so that a link is an index."""

    def __init__(self, trees: Trees, counts: Floats, values: Floats) -> None:
        """The leaves' `values` (leaves, any) are to change as little as they can."""
        self._trees, self._counts = trees, counts
        self._levels = [
            links[links >= 0] for links in self._walk(np.ones(len(trees.questions), bool))
        ]
        self.counts = self._totals(counts[:, None])[:, 0]
        no, yes = self.means(values)[trees.branches.T]
        one, other = self.counts[trees.branches.T]
        self._gains = one * other / (one + other) * ((no - yes) ** 2).sum(axis=1)

    def means(self, values: Floats) -> Floats:
        """The mean of the leaves' `values` below each link."""
        rows = values.reshape(len(values), -1) * self._counts[:, None].astype(np.float32)
        means = self._totals(rows) * (1 / self.counts[:, None]).astype(np.float32)
        return means.reshape(-1, *values.shape[1:])

    def pruned(self, leaf_cost: float) -> Pruned:
        """Without the branches that save less squared error than this for each leaf they add."""
        trees, profits = self._trees, np.zeros(len(self.counts))
        for nodes in reversed(self._levels):
            below = profits[trees.branches[nodes]].sum(axis=1)
            profits[nodes] = np.maximum(0, self._gains[nodes] - leaf_cost + below)
        kept = profits > 0
        links = np.concatenate(self._walk(kept))
        is_node = kept[links]
        numbered = Trees.breadth_first(trees.questions[links[is_node]], is_node)
        return Pruned(numbered, links[~is_node])

    def _walk(self, kept: Bools) -> list[Ints]:
        """The links at each depth, going on below the `kept` nodes."""
        levels = [self._trees.roots]
        while len(nodes := levels[-1][levels[-1] >= 0]) and kept[nodes].any():
            levels.append(self._trees.branches[nodes[kept[nodes]]].ravel())
        return levels

    def _totals(self, rows: Floats) -> Floats:
        totals = np.pad(rows[::-1], ((len(self._trees.questions), 0), (0, 0)))
        for nodes in reversed(self._levels):
            totals[nodes] = totals[self._trees.branches[nodes]].sum(axis=1)
        return totals
