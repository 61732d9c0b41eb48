"""These loops sum statistics for trees, and grow them."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    LANES,
    Doubles,
    Doubles2D,
    Flags,
    Flags2D,
    Index,
    Int8s2D,
    Int32s,
    Long,
    Longs,
    Longs2D,
    OutDoubles,
    OutSingles2D,
    Single,
    Singles,
    Singles2D,
    log,
    single,
    whole,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import are_edges, kernel, require, within

ROW_LENGTH = LANES  # In a regression tree, a label's row is its weight and its weighted targets.


@kernel
def sum_sides(
    answers: Flags2D, rarer: Flags, statistics: Doubles2D, labels: Longs, questions: Longs
) -> tuple[Floats, Floats]:
    """Sum all the labels' rows, and for each question those that give the `rarer` answer."""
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
                # Rows are added four at a time, and the row of zeros makes up the last four.
                for at in range(4):
                    members[count + at] = at_once
                for at in range(0, count, 4):
                    a, b, c, e = members[at], members[at + 1], members[at + 2], members[at + 3]
                    for d in range(width):
                        sides[q, d] += rows[a, d] + rows[b, d] + rows[c, d] + rows[e, d]
    return np.asarray(total), np.asarray(sides)


@kernel
def misfits(rows: Doubles2D, per_floor: Doubles2D, least_count: float) -> Floats:
    """Sum log variances and scatters over variance for each row and window, in units of the floor.

    Logarithms are slow, so they are taken of products.
    """
    windows, dimensions = per_floor.shape[0], per_floor.shape[1]
    require(rows.shape[1] == 1 + windows + 2 * windows * dimensions)
    totals: Doubles2D = np.empty((len(rows), windows))
    scatters: Doubles = np.empty(dimensions)
    total: float
    with cython.nogil:
        for r in range(len(rows)):
            for w in range(windows):
                sums = 1 + windows + w * dimensions
                squares, share = sums + windows * dimensions, 1 / max(rows[r, 1 + w], least_count)
                total, product = 0.0, 1.0
                for d in range(dimensions):
                    mean = rows[r, sums + d] * share
                    scatter = (rows[r, squares + d] * share - mean * mean) * per_floor[w, d]
                    scatters[d] = max(scatter, 1.0)
                    total += min(max(scatter, 0.0), 1.0)
                    product *= scatters[d]
                if product < INFINITY:
                    total += log(product)
                else:
                    for d in range(dimensions):
                        total += log(scatters[d])
                totals[r, w] = total
    return np.asarray(totals)


@kernel
def add_to_leaves(
    sums: OutSingles2D, counts: OutDoubles, leaves: Longs2D, errors: Singles2D, durations: Longs
) -> None:
    """Add each state's errors and its frames to each of its leaves."""
    require(len(leaves) == len(errors) == len(durations), sums.shape[1] == errors.shape[1])
    require(len(sums) == len(counts), within(leaves, 0, len(sums)))
    with cython.nogil:
        for state in range(len(leaves)):
            for tree in range(leaves.shape[1]):
                leaf = leaves[state, tree]
                counts[leaf] += durations[state]
                for output in range(errors.shape[1]):
                    sums[leaf, output] += errors[state, output]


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
    """Grow a regression tree. Return each node's question, and the root's and each node's links.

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
        _add_up(sums[0], starts, rare, rows, order)
        while depth >= 0:
            place, first, stop = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            best = _best_question(sums[depth], least_gain, least_weight, share, random)
            middle = first  # The labels that answer no are moved before this place.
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
            _add_up(sums[depth], starts, rare, rows, order[stack[depth, 1] : stack[depth, 2]])
            for at in range(sums.shape[1]):
                sums[depth - 1, at] -= sums[depth, at]
            links[place], asked[nodes], nodes = nodes, best, nodes + 1
    return np.array(asked[:nodes]), np.array(links[: 2 * nodes + 1])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_up(
    sums: Singles, starts: Longs, rare: Int32s, rows: Singles2D, labels: Longs
) -> cython.void:
    """Sum the rows with the rarer answer to each question, and last all rows."""
    row = cython.declare(cython.float[16])
    for at in range(sums.shape[0]):
        sums[at] = 0
    d: Index
    for place in range(labels.shape[0]):
        label = labels[place]
        for d in range(LANES):
            row[d] = rows[label, d]
            sums[sums.shape[0] - LANES + d] += row[d]
        for at in range(starts[label], starts[label + 1]):
            target: Index = rare[at]
            for d in range(LANES):
                sums[target * LANES + d] += row[d]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _best_question(
    sums: Singles, least_gain: float, least_weight: float, share: float, random: Longs
) -> Index:
    """Choose among a `share` of them, drawn by Park and Miller's generator, or return -1."""
    best, total = -1, sums.shape[0] - LANES
    square: Single
    d: Index
    for question in range(total // LANES):
        weight = sums[question * LANES]
        if min(weight, sums[total] - weight) < least_weight:
            continue
        random[0] = random[0] * 48271 % 2147483647
        if random[0] > share * 2147483647:
            continue
        part, square = weight / sums[total], single(0)
        for d in range(LANES):
            error = sums[question * LANES + d] - part * sums[total + d]
            square += error * error
        gain = square / (weight * (1 - part))
        if gain > least_gain:
            best, least_gain = question, gain
    return best
