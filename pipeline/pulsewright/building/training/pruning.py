"""Cost-complexity pruning of trees (Breiman et al. 1984), a level at a time."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.speaking.model.trees import Trees


class Pruner:
    """Arrays have the nodes first and the leaves backwards, so that a link is an index."""

    def __init__(self, trees: Trees, counts: Floats, values: Floats) -> None:
        """The leaves' `values` (leaves, any) are to change as little as they can."""
        self._trees, self._counts = trees, counts
        self._levels = [links[links >= 0] for links in trees.levels()]
        self.counts = trees.totals(counts[:, None])[:, 0]
        no, yes = self.means(values)[trees.branches.T]
        one, other = self.counts[trees.branches.T]
        self._gains = one * other / (one + other) * ((no - yes) ** 2).sum(axis=1)

    def means(self, values: Floats) -> Floats:
        """The mean of the leaves' `values` below each link."""
        rows = values.reshape(len(values), -1) * self._counts[:, None].astype(np.float32)
        means = self._trees.totals(rows) * (1 / self.counts[:, None]).astype(np.float32)
        return means.reshape(-1, *values.shape[1:])

    def pruned(self, leaf_cost: float) -> tuple[Trees, Ints]:
        """Without the branches that save less squared error than this for each leaf they add; and
        for each leaf, the link that it was before."""
        trees, profits = self._trees, np.zeros(len(self.counts))
        for nodes in reversed(self._levels):
            below = profits[trees.branches[nodes]].sum(axis=1)
            profits[nodes] = np.maximum(0, self._gains[nodes] - leaf_cost + below)
        return trees.cut(profits > 0)
