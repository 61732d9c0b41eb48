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

    A large voice's nodes are seldom in the cache. So many walks take one step each in turn, and
    wait for their nodes together. Links are checked as they are followed, since few are met.
    """
    count, trees, nodes = answers.shape[0], roots.shape[0], questions.shape[0]
    require(branches.shape[0] == nodes, branches.shape[1] == 2)
    leaves: Longs2D = np.empty((count, trees), np.int64)
    # Each walk that has not ended has a row here, with its label, its tree and its node.
    walks: Int32s2D = np.empty((64 * trees, 3), np.int32)
    is_valid: Flag = True
    with cython.nogil:
        # Labels go 64 at a time, so that their answers stay in the cache.
        for block in range((count + 63) // 64):
            going: Index = 0
            for tree in range(trees):
                for label in range(64 * block, min(64 * block + 64, count)):
                    link: Index = roots[tree]
                    leaves[label, tree] = ~link
                    walks[going, 0], walks[going, 1], walks[going, 2] = label, tree, link
                    going += link >= 0
            while going:
                stepping, going = going, 0
                for walk in range(stepping):
                    label, tree, node = walks[walk, 0], walks[walk, 1], walks[walk, 2]
                    if node >= nodes or not 0 <= questions[node] < answers.shape[1]:
                        is_valid = False
                        continue
                    answer: Index = 1 if answers[label, questions[node]] else 0
                    link = branches[node, answer]
                    leaves[label, tree] = ~link
                    walks[going, 0], walks[going, 1], walks[going, 2] = label, tree, link
                    going += link > node
    require(is_valid, within(leaves, 0))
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
def slope_sums(slopes: Int8s2D, questions: Int32s, answers: Flags2D) -> Ints:
    """Sum, for each label, the `slopes` of those `questions` that it answers with yes."""
    require(len(slopes) == len(questions), within(questions, 0, answers.shape[1]))
    sums: Int32s2D = np.zeros((len(answers), slopes.shape[1]), np.int32)
    rows: Int32s = np.empty(len(questions), np.int32)
    with cython.nogil:
        for label in range(len(answers)):
            # Listing the rows first needs no branch, which the processor would often guess wrong.
            count: Index = 0
            for row in range(len(questions)):
                rows[count] = row
                count += answers[label, questions[row]] != 0
            for at in range(count):
                row = rows[at]
                for output in range(slopes.shape[1]):
                    sums[label, output] += slopes[row, output]
    return np.asarray(sums)
