"""These kernels look labels up in decision trees, and add up what an ensemble holds for them."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Flag,
    Flags2D,
    Index,
    Int8s2D,
    Int32s,
    Int32s2D,
    Longs2D,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import kernel, require, within


@kernel
def descend(roots: Int32s, questions: Int32s, branches: Int32s2D, answers: Flags2D) -> Ints:
    """Return the leaf (labels, trees) that each label's answers lead to.

    Links are checked as they are followed, since a walk meets few of them.
    """
    count, nodes = answers.shape[0], questions.shape[0]
    require(branches.shape[0] == nodes, branches.shape[1] == 2)
    leaves: Longs2D = np.empty((count, len(roots)), np.int64)
    is_valid: Flag = True
    with cython.nogil:
        # Labels go 64 at a time, so that their answers and the tree both stay in the cache.
        for block in range((count + 63) // 64):
            for tree in range(len(roots)):
                for label in range(64 * block, min(64 * block + 64, count)):
                    parent: Index = -1
                    link: Index = roots[tree]
                    while parent < link < nodes and 0 <= questions[link] < answers.shape[1]:
                        answer: Index = 1 if answers[label, questions[link]] else 0
                        parent, link = link, branches[link, answer]
                    is_valid = is_valid and link < 0
                    leaves[label, tree] = ~link
    require(is_valid)
    return np.asarray(leaves)


@kernel
def leaf_sums(values: Int8s2D, leaves: Longs2D) -> Ints:
    """Sum the `values` of each row of `leaves`."""
    require(within(leaves, 0, len(values)))
    sums: Int32s2D = np.zeros((len(leaves), values.shape[1]), np.int32)
    with cython.nogil:
        for row in range(len(leaves)):
            for tree in range(leaves.shape[1]):
                leaf = leaves[row, tree]
                for output in range(values.shape[1]):
                    sums[row, output] += values[leaf, output]
    return np.asarray(sums)


@kernel
def slope_sums(slopes: Int8s2D, answers: Flags2D) -> Ints:
    """Sum, for each label, the `slopes` of the questions that it answers with yes."""
    require(len(slopes) == answers.shape[1])
    sums: Int32s2D = np.zeros((len(answers), slopes.shape[1]), np.int32)
    with cython.nogil:
        for label in range(len(answers)):
            for question in range(len(slopes)):
                if answers[label, question]:
                    for output in range(slopes.shape[1]):
                        sums[label, output] += slopes[question, output]
    return np.asarray(sums)
