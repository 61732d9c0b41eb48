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
    Int32s,
    Int32s2D,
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
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import are_edges, kernel, require, within

ROW_LENGTH = LANES  # In a regression tree, a label's row is its weight and its weighted targets.


@kernel
def sum_sides(
    patterns: Int32s2D, starts: Longs, rare: Int32s, rows: Doubles2D, labels: Longs, places: Longs
) -> tuple[Floats, Floats]:
    """Sum all the labels' rows, and for each question those that give the rarer answer.

    `patterns` are those of the `labels`. A question's sum is at its place, unless that is -1.
    """
    count, width = starts.shape[0] - 1, rows.shape[1]
    require(len(patterns) == len(labels), within(labels, 0, len(rows)), count >= 0)
    require(within(patterns, 0, count), are_edges(starts, count, len(rare)))
    require(within(rare, 0, len(places)), within(places, -1))
    total: Doubles = np.zeros(width)
    sides: Doubles2D = np.zeros((np.max(places, initial=-1) + 1, width))
    by_pattern: Doubles2D = np.empty((count, width))
    occurs: Flags = np.zeros(count, np.uint8)
    with cython.nogil:
        for at in range(len(labels)):
            label = labels[at]
            for d in range(width):
                total[d] += rows[label, d]
            for run in range(patterns.shape[1]):
                pattern = patterns[at, run]
                if not occurs[pattern]:
                    occurs[pattern] = True
                    for d in range(width):
                        by_pattern[pattern, d] = 0
                for d in range(width):
                    by_pattern[pattern, d] += rows[label, d]
        for each in range(count):
            for at in range(starts[each], starts[each + 1] if occurs[each] else 0):
                place = places[rare[at]]
                for d in range(width if place >= 0 else 0):
                    sides[place, d] += by_pattern[each, d]
    return np.asarray(total), np.asarray(sides)


@kernel
def split_gains(
    total: Doubles, sides: Doubles2D, per_floor: Doubles2D, least_occupancy: float, chance: float
) -> Floats:
    """Return each split's gain in log likelihood.

    A value is present, and absent, with at least `chance`. If that is 0, it is always present.
    """
    width = total.shape[0]
    require(sides.shape[1] == width == 1 + len(per_floor) * (1 + 2 * per_floor.shape[1]))
    gains: Doubles = np.empty(len(sides))
    row: Doubles = np.empty(width)
    scatters: Doubles = np.empty(per_floor.shape[1])
    with cython.nogil:
        whole = _log_likelihood(total, per_floor, chance, scatters)
        for at in range(len(sides)):
            gains[at] = -INFINITY
            if min(sides[at, 0], total[0] - sides[at, 0]) >= least_occupancy:
                for d in range(width):
                    row[d] = sides[at, d]
                one = _log_likelihood(row, per_floor, chance, scatters)
                for d in range(width):
                    row[d] = total[d] - row[d]
                gains[at] = one + _log_likelihood(row, per_floor, chance, scatters) - whole
    return np.asarray(gains)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _log_likelihood(row: Doubles, per_floor: Doubles2D, chance: float, scatters: Doubles) -> float:
    """Score a row's frames by its own estimate, but for a constant for each value.

    Scatters are in units of the floor. Logarithms are slow, so they are taken of products.
    """
    windows, dimensions = per_floor.shape[0], per_floor.shape[1]
    total: float = 0
    misfit: float
    for w in range(windows):
        sums, count = 1 + windows + w * dimensions, row[1 + w]
        squares, share = sums + windows * dimensions, 1 / max(count, 1e-6)
        misfit, product = 0.0, 1.0
        for d in range(dimensions):
            mean = row[sums + d] * share
            scatter = (row[squares + d] * share - mean * mean) * per_floor[w, d]
            scatters[d] = max(scatter, 1.0)
            misfit += min(max(scatter, 0.0), 1.0)
            product *= scatters[d]
        if product < INFINITY:
            misfit += log(product)
        else:
            for d in range(dimensions):
                misfit += log(scatters[d])
        total -= 0.5 * count * misfit
        if chance > 0:
            present = min(max(count / max(row[0], 1e-6), chance), 1 - chance)
            total += count * log(present) + (row[0] - count) * log(1 - present)
    return total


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
    patterns: Int32s2D,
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
    size, questions, count = labels.shape[0], answers.shape[1], starts.shape[0] - 1
    require(np.shape(rows) == (len(answers), LANES), within(labels, 0, len(answers)))
    require(len(patterns) == len(answers), within(patterns, 0, count), count >= 0)
    require(are_edges(starts, count, len(rare)), within(rare, 0, questions))
    depths = int(np.log2(size + 1)) + 3
    sums: Singles2D = np.zeros((depths, (questions + 1) * LANES), np.float32)
    flat: Singles = np.ravel(rows)
    by_pattern: Singles = np.zeros(count * LANES, np.float32)
    stack: Longs2D = np.zeros((depths, 3), np.int64)
    order: Longs = np.array(labels)
    asked: Longs = np.empty(size, np.int64)
    links: Longs = np.empty(2 * size + 1, np.int64)
    candidates: Longs = np.empty(questions, np.int64)
    random: Longs = np.array([seed % 2147483647])
    nodes: Index = 0
    middle: Index
    with cython.nogil:
        depth, leaves, stack[0, 2] = 0, 0, size
        _sum_patterns(sums[0], by_pattern, patterns, flat, order)
        _sum_questions(sums[0], by_pattern, starts, rare)
        while depth >= 0:
            place, first, stop = stack[depth, 0], stack[depth, 1], stack[depth, 2]
            drawn = _draw_questions(sums[depth], least_weight, share, random, candidates)
            best = _best_question(sums[depth], candidates[:drawn], least_gain)
            middle = first  # The labels that answer no are moved before this place.
            for at in range(first, stop if best >= 0 else first):
                label = order[at]
                order[at], order[middle] = order[middle], label
                middle += answers[label, best] == 0
            if middle in (first, stop):
                links[place], leaves, depth = ~leaves, leaves + 1, depth - 1
                continue
            few = 1 if stop - middle < middle - first else 0
            no, yes = depth + 1 - few, depth + few
            stack[no, 0], stack[no, 1], stack[no, 2] = 2 * nodes + 1, first, middle
            stack[yes, 0], stack[yes, 1], stack[yes, 2] = 2 * nodes + 2, middle, stop
            depth += 1
            first, stop = stack[depth, 1], stack[depth, 2]
            _sum_patterns(sums[depth], by_pattern, patterns, flat, order[first:stop])
            _sum_questions(sums[depth], by_pattern, starts, rare)
            for at in range(sums.shape[1]):
                sums[depth - 1, at] -= sums[depth, at]
            links[place], asked[nodes], nodes = nodes, best, nodes + 1
    return np.array(asked[:nodes]), np.array(links[: 2 * nodes + 1])


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _sum_patterns(
    sums: Singles, by_pattern: Singles, patterns: Int32s2D, rows: Singles, labels: Longs
) -> cython.void:
    """Add each label's row to its patterns. Clear `sums`, and put the sum of all rows last."""
    for at in range(sums.shape[0]):
        sums[at] = 0
    for place in range(labels.shape[0]):
        label = labels[place]
        _add_row(sums, sums.shape[0] // LANES - 1, rows, label)
        for run in range(patterns.shape[1]):
            _add_row(by_pattern, patterns[label, run], rows, label)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _sum_questions(sums: Singles, by_pattern: Singles, starts: Longs, rare: Int32s) -> cython.void:
    """Add each pattern that has any weight to the questions of its rarer answers, and clear it."""
    for pattern in range(starts.shape[0] - 1):
        if by_pattern[pattern * LANES] != 0:
            for at in range(starts[pattern], starts[pattern + 1]):
                _add_row(sums, rare[at], by_pattern, pattern)
            for d in range(LANES):
                by_pattern[pattern * LANES + d] = 0


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _add_row(sums: Singles, target: Index, rows: Singles, source: Index) -> cython.void:
    """All lanes are read before any is written, or the compiler would add them one by one."""
    row = cython.declare(cython.float[16])
    d: Index
    for d in range(LANES):
        row[d] = sums[target * LANES + d] + rows[source * LANES + d]
    for d in range(LANES):
        sums[target * LANES + d] = row[d]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _draw_questions(
    sums: Singles, least_weight: float, share: float, random: Longs, drawn: Longs
) -> Index:
    """Draw a `share` of those that leave enough on both sides, by Park and Miller's generator."""
    total, state = sums[sums.shape[0] - LANES], random[0]
    usable: Index = 0
    count: Index = 0
    for question in range(drawn.shape[0]):
        weight, drawn[usable] = sums[question * LANES], question
        usable += min(weight, total - weight) >= least_weight
    for at in range(usable):
        state, drawn[count] = state * 48271 % 2147483647, drawn[at]
        count += state <= share * 2147483647
    random[0] = state
    return count


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _best_question(sums: Singles, questions: Longs, least_gain: float) -> Index:
    """Return the question that saves most, or -1 if none saves enough."""
    best, total = -1, sums.shape[0] - LANES
    squares = cython.declare(cython.float[16])
    d: Index
    for at in range(questions.shape[0]):
        first = questions[at] * LANES
        part = sums[first] / sums[total]
        for d in range(LANES):
            error = sums[first + d] - part * sums[total + d]
            squares[d] = error * error
        square: Single = single(0)
        for d in range(LANES):
            square += squares[d]
        gain = square / (sums[first] * (1 - part))
        if gain > least_gain:
            best, least_gain = questions[at], gain
    return best
