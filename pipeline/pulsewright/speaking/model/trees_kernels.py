"""These kernels look labels up in decision trees, and add up what an ensemble holds for them."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    Flags2D,
    Index,
    Int8s2D,
    Int16s,
    Int32s,
    Int32s2D,
    Longs2D,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import kernel, require, within


@kernel
def descend(roots: Int32s, questions: Int32s, branches: Int32s, answers: Flags2D) -> Ints:
    """Return the leaf (labels, trees) that each label's answers lead to.

    Several labels go down a tree in step, with no branch for the processor to guess. Checking all
    nodes beforehand also fetches them into the cache, far sooner than the walks would one by one.
    """
    count, nodes = answers.shape[0], questions.shape[0]
    require(len(branches) == 2 * nodes)
    leaves: Longs2D = np.empty((count, len(roots)), np.int64)
    links = cython.declare(cython.int[16])
    last_node: cython.int = nodes - 1
    last_question: cython.int = answers.shape[1] - 1
    # Any fault sets the sign bit of this.
    fits: cython.int = 0
    with cython.nogil:
        for node in range(nodes):
            fits |= 0 if (questions[node] >= 0) & (questions[node] <= last_question) else -1
        for at in range(2 * nodes):
            fits |= 0 if branches[at] <= last_node else -1
        for tree in range(len(roots)):
            fits |= 0 if roots[tree] <= last_node else -1
        for block in range((count + LANES - 1) // LANES if fits >= 0 else 0):
            first = LANES * block
            size = min(LANES, count - first)
            for tree in range(len(roots)):
                # Leaves are negative, and so this is once all walks have reached one.
                ended: Index = roots[tree]
                for k in range(size):
                    links[k] = ended
                for _ in range(nodes):
                    if ended < 0:
                        break
                    ended = -1
                    for k in range(size):
                        link: Index = links[k]
                        at_leaf: Index = link >> 31
                        node = link & ~at_leaf
                        answer: Index = 1 if answers[first + k, questions[node]] else 0
                        links[k] = link & at_leaf | branches[2 * node + answer] & ~at_leaf
                        ended &= links[k]
                fits |= ~ended
                for k in range(size):
                    leaves[first + k, tree] = ~links[k]
    require(fits >= 0)
    return np.asarray(leaves)


@kernel
def slope_sums(slopes: Int8s2D, questions: Int32s, answers: Flags2D) -> Ints:
    """Sum, for each label, the `slopes` of those `questions` that it answers with yes."""
    require(len(slopes) == len(questions), within(questions, 0, answers.shape[1]))
    sums: Int32s2D = np.zeros((len(answers), slopes.shape[1]), np.int32)
    rows: Int32s = np.empty(len(questions), np.int32)
    width = slopes.shape[1]
    part: Int16s = np.zeros(width, np.int16)
    with cython.nogil:
        for label in range(len(answers)):
            # Listing the rows first needs no branch, which the processor would often guess wrong.
            count: Index = 0
            for row in range(len(questions)):
                rows[count] = row
                count += answers[label, questions[row]] != 0
            # Sums of 16 bits fill twice as many vector lanes, and hold any 256 slopes.
            for block in range((count + 255) // 256):
                stop = min(count, 256 * block + 256)
                for at in range(64 * block, stop // 4):
                    a, b, c, d = rows[4 * at], rows[4 * at + 1], rows[4 * at + 2], rows[4 * at + 3]
                    for k in range(width):
                        two: cython.short = part[k] + slopes[a, k] + slopes[b, k]
                        part[k] = two + slopes[c, k] + slopes[d, k]
                for at in range(stop - stop % 4, stop):
                    row = rows[at]
                    for k in range(width):
                        part[k] += slopes[row, k]
                for k in range(width):
                    sums[label, k] += part[k]
                    part[k] = 0
    return np.asarray(sums)
