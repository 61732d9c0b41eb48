"""Growing one randomised regression tree on yes-or-no questions, by least squares."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, vector_kernel
from pulsewright.base.lanes import LANES, add_row
from pulsewright.model.trees import Trees


@dataclass(frozen=True)
class SparseAnswers:
    """For each label, the questions to which it gives the rarer answer."""

    dense: Bools
    starts: Ints
    questions: Ints

    @classmethod
    def of(cls, answers: Bools) -> "SparseAnswers":
        usual = 2 * answers.sum(axis=0) > len(answers)
        return cls(answers, *_rare_answers(answers, usual))


def main_directions(vectors: Floats) -> Floats:
    """(outputs, directions): those along which `vectors` reach furthest, as many as a row holds."""
    return np.linalg.eigh(vectors.T @ vectors)[1][:, ::-1][:, : LANES - 1]


def label_rows(weights: Floats | float, weighted: Floats) -> Floats:
    """For each label its weight and then its weighted targets, `LANES` numbers in all."""
    rows = np.zeros((len(weighted), LANES), dtype=np.float32)
    rows[:, 0], rows[:, 1 : 1 + weighted.shape[1]] = weights, weighted
    return rows


def grow_regression_tree(
    answers: SparseAnswers,
    rows: Floats,
    labels: Ints,
    least_gain: float,
    least_weight: float,
    question_share: float,
    rng: np.random.Generator,
) -> Trees:
    """Split `labels` while the best of a share of the questions saves `least_gain` of squares.

    `rows` are as `label_rows` makes them.
    """
    assert rows.shape == (len(answers.dense), LANES)
    table = (answers.dense, answers.starts, answers.questions)
    limits = (float(least_gain), float(least_weight), question_share)
    asked, links = _grow(
        *table, np.ascontiguousarray(rows, np.float32), labels.copy(), *limits, rng
    )
    return Trees(links[:1], asked, links[1:].reshape(-1, 2))


@vector_kernel
def _rare_answers(answers: Bools, usual: Bools) -> tuple[Ints, Ints]:
    starts = np.zeros(len(answers) + 1, dtype=np.int64)
    for label, row in enumerate(answers):
        starts[label + 1] = starts[label] + (row != usual).sum()
    rare, count = np.empty(starts[-1] + 1, dtype=np.int32), 0
    for row in answers:
        for question in range(len(row)):
            rare[count] = question
            count += row[question] != usual[question]
    return starts, rare[:count]


@vector_kernel
def _grow(
    answers: Bools,
    starts: Ints,
    rare: Ints,
    rows: Floats,
    labels: Ints,
    least_gain: float,
    least_weight: float,
    share: float,
    rng: np.random.Generator,
) -> tuple[Ints, Ints]:
    """Only the smaller child is summed; the larger is what is left, and waits on the stack."""
    count = answers.shape[1]
    sums = np.zeros((int(np.log2(len(labels) + 1)) + 2, count + 1, LANES), dtype=np.float32)
    _add_up(sums[0], starts, rare, rows, labels)
    asked, links = np.empty(len(labels), np.int64), np.empty(2 * len(labels) + 1, np.int64)
    nodes = leaves = 0
    stack = [(0, 0, len(labels))]
    while stack:
        place, first, stop = stack.pop()
        own, some = sums[len(stack)], labels[first:stop]
        best = _best_question(own, least_gain, least_weight, share, rng)
        yes = answers[:, max(best, 0)][some]
        if best < 0 or yes.all() or not yes.any():
            links[place], leaves = ~leaves, leaves + 1
            continue
        side = 2 * yes.sum() < len(yes)
        few = some[yes == side]
        some[:] = np.concatenate((few, some[yes != side]))
        smaller = sums[len(stack) + 1]
        _add_up(smaller, starts, rare, rows, few)
        own -= smaller
        stack.append((2 * nodes + 2 - side, first + len(few), stop))
        stack.append((2 * nodes + 1 + side, first, first + len(few)))
        links[place], asked[nodes], nodes = nodes, best, nodes + 1
    return asked[:nodes].copy(), links[: 2 * nodes + 1].copy()


@vector_kernel
def _add_up(sums: Floats, starts: Ints, rare: Ints, rows: Floats, labels: Ints) -> None:
    """For each question, the rows of the labels with the rarer answer; and last, all rows."""
    sums[:] = 0
    for label in labels:
        for at in range(starts[label], starts[label + 1]):
            add_row(sums, rare[at], rows, label)
        add_row(sums, len(sums) - 1, rows, label)


@vector_kernel
def _best_question(
    sums: Floats, least_gain: float, least_weight: float, share: float, rng: np.random.Generator
) -> int:
    best, total = -1, sums[-1]
    for question in range(len(sums) - 1):
        weight = sums[question, 0]
        if min(weight, total[0] - weight) < least_weight or rng.random() > share:
            continue
        part, square = weight / total[0], np.float32(0)
        for d in range(LANES):
            square += (sums[question, d] - part * total[d]) ** 2
        gain = square / (weight * (1 - part))
        if gain > least_gain:
            best, least_gain = question, gain
    return best
