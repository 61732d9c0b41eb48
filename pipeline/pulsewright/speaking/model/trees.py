"""Decision trees lead any label to a leaf, by its answers to questions about its context."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints
from pulsewright.base.kernel import within
from pulsewright.base.records import frozen
from pulsewright.speaking.model.trees_kernels import descend

# This keeps a leaf without data from dividing by zero.
_LEAST_COUNT = 1e-9


@frozen
class Trees:
    """Several trees number their nodes and leaves together.

    A link is a node's index, or `~leaf` (which is negative). Parents come before their children.
    Each tree has a link in `roots`. Each node asks one of the `questions`, and has its links for no
    and for yes in `branches`.
    """

    roots: Ints
    questions: Ints
    branches: Ints

    @classmethod
    def breadth_first(cls, questions: Ints, is_node: Bools) -> "Trees":
        """Number trees in the order of their links: the roots, and then each node's two."""
        nodes: Ints = np.cumsum(is_node, dtype=np.int32)
        links = np.where(is_node, nodes - 1, nodes - np.arange(len(nodes)) - 1).astype(np.int32)
        roots, branches = np.split(links, [len(links) - 2 * len(questions)])
        return cls(roots, questions.astype(np.int32), branches.reshape(-1, 2))

    def to_arrays(self) -> Arrays:
        """Trees that are numbered breadth first need only say which links lead to nodes."""
        is_node = np.concatenate([self.roots, self.branches.ravel()]) >= 0
        same = Trees.breadth_first(self.questions, is_node)
        if (same.roots == self.roots).all() and (same.branches == self.branches).all():
            kind = np.int16 if self.questions.max(initial=0) < 2**15 else np.int32
            return {"questions": self.questions.astype(kind), "is_node": is_node.astype(np.int8)}
        return {name: array.astype(np.int32) for name, array in vars(self).items()}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Trees":
        if "is_node" in arrays:
            return cls.breadth_first(arrays["questions"], arrays["is_node"] != 0)
        return cls(**arrays)

    @property
    def leaf_count(self) -> int:
        return len(self.questions) + len(self.roots)

    def leaves(self, answers: Bools) -> Ints:
        """Return the leaf (labels, trees) that each label's answers (labels, questions) lead to."""
        return descend(self.roots, self.questions, self.branches.ravel(), answers)

    def renumbered(self, numbers: Ints) -> "Trees":
        """Return the trees with each question under its new number."""
        return Trees(self.roots, numbers[self.questions], self.branches)

    def leaf_trees(self) -> Ints:
        """Return the tree that each leaf is in."""
        # Nodes come first and leaves backwards, so that a link is an index as it stands.
        trees = np.zeros(len(self.questions) + self.leaf_count, dtype=np.int64)
        trees[self.roots] = np.arange(len(self.roots))
        for node, links in enumerate(self.branches):
            trees[links] = trees[node]
        return trees[::-1][: self.leaf_count]

    def totals(self, values: Floats) -> Floats:
        """Sum the leaves' `values` below each link, with nodes first and then leaves backwards."""
        totals = np.pad(values[::-1], ((len(self.questions), 0), (0, 0)))
        for links in reversed(self.levels()):
            nodes = links[links >= 0]
            totals[nodes] = totals[self.branches[nodes]].sum(axis=1)
        return totals

    def levels(self, kept: Bools | None = None) -> list[Ints]:
        """Return the links at each depth, going on only below the `kept` nodes if it is given."""
        levels = [self.roots]
        while True:
            nodes = levels[-1][levels[-1] >= 0]
            if not len(nodes := nodes if kept is None else nodes[kept[nodes]]):
                return levels
            levels.append(self.branches[nodes].ravel())

    def cut(self, kept: Bools) -> tuple["Trees", Ints]:
        """Return what the roots reach by `kept` nodes, and the link that each new leaf was."""
        links = np.concatenate(self.levels(kept))
        is_node = (links >= 0) & np.append(kept, False)[links.clip(-1)]
        return Trees.breadth_first(self.questions[links[is_node]], is_node), links[~is_node]

    def parent_means(self, sums: Floats, counts: Floats | Ints, strength: float) -> Floats:
        """Return the mean of each leaf's parent, from the sums (leaves, values) and the counts.

        Each node's mean leans towards its own parent's, as if that had given `strength` more
        cases, so a thin branch ends up with the mean of an ancestor that has enough.
        """
        totals = self.totals(np.column_stack([sums, counts]))
        inherited = np.zeros((len(totals), sums.shape[1]))
        inherited[self.roots] = sums.sum(axis=0) / max(counts.sum(), _LEAST_COUNT)
        for node, links in enumerate(self.branches):
            own = totals[node]
            inherited[links] = _leaning(own[:-1], own[-1], inherited[node], strength)
        return inherited[::-1][: self.leaf_count]

    def borrowed_means(self, sums: Floats, counts: Floats | Ints, strength: float) -> Floats:
        """Return each leaf's mean, which leans towards its parent's by `strength` cases."""
        return _leaning(sums, counts[:, None], self.parent_means(sums, counts, strength), strength)

    def is_consistent(self, question_count: int) -> bool:
        """Tell whether every node and leaf is reached exactly once, and every path ends."""
        nodes = len(self.questions)
        arrays = (self.roots, self.questions, self.branches)
        kinds = [(array.dtype.kind, array.ndim) for array in arrays]
        if kinds != [("i", 1), ("i", 1), ("i", 2)] or self.branches.shape != (nodes, 2):
            return False
        links = np.concatenate([self.roots, self.branches.ravel()])
        if not within(links, -self.leaf_count, nodes):
            return False
        # There are as many links as nodes and leaves, so none is reached twice if all are reached.
        reached = np.zeros(len(links), dtype=bool)
        reached[links] = True
        backwards = (self.branches >= 0) & (self.branches <= np.arange(nodes)[:, None])
        are_known = within(self.questions, 0, question_count)
        return bool(are_known and reached.all() and not backwards.any())


def _leaning(sums: Floats, counts: Any, prior: Floats, strength: float) -> Floats:
    strength = max(strength, _LEAST_COUNT)
    return (sums + strength * prior) / (counts + strength)


def join_trees(parts: Sequence[Trees]) -> Trees:
    """Number all the parts together. The leaves of each follow those of the one before."""
    roots, branches = [], []
    nodes = leaves = 0
    for part in parts:
        roots.append(np.where(part.roots < 0, part.roots - leaves, part.roots + nodes))
        branches.append(np.where(part.branches < 0, part.branches - leaves, part.branches + nodes))
        nodes, leaves = nodes + len(part.questions), leaves + part.leaf_count
    questions = np.concatenate([part.questions for part in parts])
    return Trees(np.concatenate(roots), questions, np.concatenate(branches))
