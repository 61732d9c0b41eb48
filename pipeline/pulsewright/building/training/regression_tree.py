"""One tree of a random forest (Breiman 2001): least-squares splits on yes-or-no questions."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.regression_tree_kernels import ROW_LENGTH, grow, rare_answers
from pulsewright.speaking.model.trees import Trees


@dataclass(frozen=True)
class SparseAnswers:
    """For each label, the questions to which it gives the rarer answer."""

    dense: Bools
    starts: Ints
    questions: Ints

    @classmethod
    def of(cls, answers: Bools) -> "SparseAnswers":
        usual = 2 * answers.sum(axis=0) > len(answers)
        return cls(answers, *rare_answers(answers, usual))


def main_directions(vectors: Floats) -> Floats:
    """(outputs, directions): those along which `vectors` reach furthest, as many as a row holds."""
    return np.linalg.eigh(vectors.T @ vectors)[1][:, ::-1][:, : ROW_LENGTH - 1]


def label_rows(weights: Floats | float, weighted: Floats) -> Floats:
    """For each label its weight and then its weighted targets, `ROW_LENGTH` numbers in all."""
    rows = np.zeros((len(weighted), ROW_LENGTH), dtype=np.float32)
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
    table = (answers.dense, answers.starts, answers.questions)
    limits = (float(least_gain), float(least_weight), question_share)
    asked, links = grow(*table, rows, labels, *limits, int(rng.integers(1, 2**31 - 1)))
    return Trees(links[:1], asked, links[1:].reshape(-1, 2))
