"""Growing a randomised regression tree. A label's row is its weight and its weighted targets."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    Flags,
    Flags2D,
    Index,
    Int32s,
    Long,
    Longs,
    Longs2D,
    Single,
    Singles2D,
    single,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import are_edges, kernel, require, within

ROW_LENGTH = LANES


@kernel
def rare_answers(answers: Flags2D, usual: Flags) -> tuple[Ints, Ints]:
    """The questions to which each label gives the rarer answer, and where each label's start."""
    require(answers.shape[1] == len(usual))
    starts: Longs = np.zeros(len(answers) + 1, np.int64)
    with cython.nogil:
        for label in range(len(answers)):
            differing: cython.int = 0
            for question in range(len(usual)):
                differing += answers[label, question] != usual[question]
            starts[label + 1] = starts[label] + differing
    rare: Int32s = np.empty(starts[len(answers)] + 1, np.int32)
    count: Index = 0
    with cython.nogil:
        for label in range(len(answers)):
            for question in range(len(usual)):
                rare[count] = question
                count += answers[label, question] != usual[question]
    return np.asarray(starts), np.asarray(rare)[:count]


@kernel
def grow(
    answers: Flags2D,
    starts: Longs,
    rare: Int32s,
    rows: Singles2D,
    labels: Longs,
    least_gain: float,
    least_weight: float,
    share: float,
    seed: Long,
) -> tuple[Ints, Ints]:
    """Each node's question; and the root's link, and then two for each node.

    Only the smaller child is summed. The larger is what is left, and waits on a stack, which is
    therefore no deeper than the labels can be halved.
    """
    size, questions = labels.shape[0], answers.shape[1]
    require(np.shape(rows) == (len(answers), LANES), within(labels, 0, len(answers)))
    require(are_edges(starts, len(answers), len(rare)), within(rare, 0, questions))
    depths = int(np.log2(size + 1)) + 3
    sums: Singles2D = np.zeros((depths, (questions + 1) * LANES), np.float32)
    stack: Longs2D = np.zeros((depths, 3), np.int64)
    order: Longs = np.array(labels)
    asked: Longs = np.empty(size, np.int64)
    links: Longs = np.empty(2 * size + 1, np.int64)
    random: Longs = np.array([seed % 2147483647])
    nodes: Index = 0
    middle: Index
    with cython.nogil:
        depth, leaves, stack[0, 2] = 0, 0, size
        _add_up(sums, 0, starts, rare, rows, order, 0, size)
        while depth >= 0:
            place, first, stop = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            best, middle = (
                _best_question(sums, depth, least_gain, least_weight, share, random),
                first,
            )
            # Those who answer no come first.
            for at in range(first, stop if best >= 0 else first):
                if not answers[order[at], best]:
                    order[at], order[middle] = order[middle], order[at]
                    middle += 1
            if middle in (first, stop):
                links[place], leaves, depth = ~leaves, leaves + 1, depth - 1
                continue
            few = 1 if stop - middle < middle - first else 0
            no, yes = depth + 1 - few, depth + few
            stack[no, 0], stack[no, 1], stack[no, 2] = 2 * nodes + 1, first, middle
            stack[yes, 0], stack[yes, 1], stack[yes, 2] = 2 * nodes + 2, middle, stop
            depth += 1
            _add_up(sums, depth, starts, rare, rows, order, stack[depth, 1], stack[depth, 2])
            for at in range(sums.shape[1]):
                sums[depth - 1, at] -= sums[depth, at]
            links[place], asked[nodes], nodes = nodes, best, nodes + 1
    return np.array(asked[:nodes]), np.array(links[: 2 * nodes + 1])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_up(
    sums: Singles2D,
    depth: Index,
    starts: Longs,
    rare: Int32s,
    rows: Singles2D,
    order: Longs,
    first: Index,
    stop: Index,
) -> cython.void:
    """For each question, the rows of the labels with the rarer answer; and last, all rows."""
    row = cython.declare(cython.float[16])
    for at in range(sums.shape[1]):
        sums[depth, at] = 0
    d: Index
    for place in range(first, stop):
        label = order[place]
        for d in range(LANES):
            row[d] = rows[label, d]
            sums[depth, sums.shape[1] - LANES + d] += row[d]
        for at in range(starts[label], starts[label + 1]):
            target: Index = rare[at]
            for d in range(LANES):
                sums[depth, target * LANES + d] += row[d]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _best_question(
    sums: Singles2D,
    depth: Index,
    least_gain: float,
    least_weight: float,
    share: float,
    random: Longs,
) -> Index:
    """Among a `share` of them, drawn by Park and Miller's generator; or -1 if none gains enough."""
    best, total = -1, sums.shape[1] - LANES
    square: Single
    d: Index
    for question in range(total // LANES):
        weight = sums[depth, question * LANES]
        if min(weight, sums[depth, total] - weight) < least_weight:
            continue
        random[0] = random[0] * 48271 % 2147483647
        if random[0] > share * 2147483647:
            continue
        part, square = weight / sums[depth, total], single(0)
        for d in range(LANES):
            error = sums[depth, question * LANES + d] - part * sums[depth, total + d]
            square += error * error
        gain = square / (weight * (1 - part))
        if gain > least_gain:
            best, least_gain = question, gain
    return best
