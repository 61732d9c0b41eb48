"""The statistics on one side of every question."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Flags,
    Flags2D,
    Int8s2D,
    Longs,
    whole,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def sum_sides(
    answers: Flags2D, rarer: Flags, statistics: Doubles2D, labels: Longs, questions: Longs
) -> tuple[Floats, Floats]:
    """The labels' total, and for each question that of those who give the `rarer` answer."""
    require(np.shape(answers) == (len(statistics), len(rarer)))
    require(within(labels, 0, len(answers)), within(questions, 0, len(rarer)))
    # So many labels' rows stay in the cache while every question takes its own from among them.
    width, at_once = statistics.shape[1], min(labels.shape[0], 256)
    total: Doubles = np.zeros(width)
    sides: Doubles2D = np.zeros((len(questions), width))
    rows: Doubles2D = np.zeros((at_once + 1, width))
    members: Longs = np.empty(at_once + 4, np.int64)
    said: Int8s2D = np.empty((at_once, len(questions)), np.int8)
    with cython.nogil:
        for block in range((labels.shape[0] + 255) // 256):
            size = min(at_once, labels.shape[0] - 256 * block)
            for at in range(size):
                label = labels[256 * block + at]
                for d in range(width):
                    rows[at, d] = statistics[label, d]
                    total[d] += rows[at, d]
                for q in range(len(questions)):
                    said[at, q] = answers[label, questions[q]] == rarer[questions[q]]
            for q in range(len(questions)):
                count = 0
                for at in range(size):
                    members[count] = at
                    count += whole(said[at, q])
                # Four at a time, made up with the row of zeros.
                for at in range(4):
                    members[count + at] = at_once
                for at in range(0, count, 4):
                    a, b, c, e = members[at], members[at + 1], members[at + 2], members[at + 3]
                    for d in range(width):
                        sides[q, d] += rows[a, d] + rows[b, d] + rows[c, d] + rows[e, d]
    return np.asarray(total), np.asarray(sides)
