"""Fitting an ensemble: a random forest, and then ridge regression on what it leaves.

A tree cannot add the effect of one neighbour to that of the other without seeing them together,
and the regression can.
"""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.regression_tree import (
    SparseAnswers,
    grow_regression_tree,
    label_rows,
    main_directions,
)
from pulsewright.speaking.model.ensemble import (
    LARGEST_STEP,
    LEAF_STEP,
    SLOPE_STEP,
    Ensemble,
    in_steps,
)
from pulsewright.speaking.model.trees import Trees, join_trees

_LABEL_SHARE, _QUESTION_SHARE = 0.7, 0.4
# In mean labels' weights.
_LEAST_WEIGHT, _RIDGE = 3, 300
# Bounds the size of a voice, however large its corpus.
_MOST_LEAVES = 10_000
_SLOPES = 400
_TINY = 1e-9
_LEAST_DIVISOR = 1e-3


class Targets(NamedTuple):
    """What is to be predicted for one state. The first output is present whenever any is."""

    sums: Floats
    """(labels, outputs)"""
    counts: Floats
    """The same shape: how many frames or phones each sum is of."""
    groups: Ints
    """Each label's leaf in the single tree, which shows what can be predicted and how well."""


class Evidence(NamedTuple):
    """More labels, which add to the values of the leaves but have no say in the trees."""

    answers: Bools
    sums: Floats
    counts: Floats


class Forest(NamedTuple):
    """One state's part of an ensemble."""

    trees: Trees
    values: Ints
    slopes: Ints
    centre: Floats
    scale: Floats


def join_forests(forests: Sequence[Forest]) -> Ensemble:
    trees, values, slopes, centres, scales = zip(*forests, strict=True)
    used = np.flatnonzero(np.any(slopes, axis=(0, 2)))
    return Ensemble(
        join_trees(trees),
        np.vstack(values),
        used,
        np.stack(slopes, axis=1)[used],
        np.array(centres, dtype=np.float32),
        np.array(scales, dtype=np.float32),
    )


def fit_forest(
    answers: SparseAnswers,
    targets: Targets,
    size: int,
    rng: np.random.Generator,
    more: Iterable[Evidence] = (),
) -> Forest:
    """`size` trees, given the answers of the training labels."""
    single = membership(targets.groups[:, None], targets.groups.max() + 1)
    weights, standard, centre, scale = _standardised(targets, single)
    weighted, own = weights * standard, weights[:, 0]
    # The single tree's leaves show which directions can be predicted.
    spread = (single.T @ weighted) / np.sqrt(single.T @ own + _TINY)[:, None]
    projected = weighted @ main_directions(spread)
    rows = label_rows(own, projected)
    # About what the best of some hundred useless questions would save.
    least_gain = (3 + 3 * projected.shape[1]) * _scatter(projected, own, single)
    least_weight = max(_LEAST_WEIGHT, own.sum() / _MOST_LEAVES)

    def grown() -> Trees:
        labels = np.flatnonzero((rng.random(len(own)) < _LABEL_SHARE) & (own > 0))
        limits = (least_gain, least_weight, _QUESTION_SHARE)
        return grow_regression_tree(answers, rows, labels, *limits, rng)

    trees = join_trees([grown() for _ in range(size)])
    members = membership(trees.leaves(answers.dense), trees.leaf_count)
    totals, masses = members.T @ weighted, members.T @ weights
    # The regression sees only these labels, so it must not undo what others add to the leaves.
    fitted = _leaf_values(totals, masses).astype(np.float32)
    left = weights * (standard - members @ fitted * (LEAF_STEP / size))
    del standard, weighted

    uses = np.bincount(trees.questions, minlength=answers.dense.shape[1])
    chosen = np.argsort(-uses, kind="stable")[: min(_SLOPES, np.count_nonzero(uses))]
    slopes = np.zeros((len(uses), len(centre)), dtype=np.int8)
    slopes[chosen], offset = _ridge(answers.dense, chosen, own, left)
    del left, weights

    unit = _weight_of_one(targets.counts)
    for sums, counts in map(partial(_in_leaves, trees), more):
        totals += unit * (sums - counts * centre) / scale
        masses += unit * counts
    return Forest(trees, _leaf_values(totals, masses), slopes, centre + scale * offset, scale)


def _leaf_values(totals: Floats, masses: Floats) -> Ints:
    return in_steps(totals / np.maximum(masses, _LEAST_DIVISOR) / LEAF_STEP)


def _standardised(targets: Targets, members: csr_array) -> tuple[Floats, Floats, Floats, Floats]:
    """Weights, and the labels' means in units of their scatter about the single tree's leaves."""
    sums, counts, groups = targets
    totals = counts.sum(axis=0) + _TINY
    means, centre = sums / np.maximum(counts, _TINY), sums.sum(axis=0) / totals
    leaf_means = (members.T @ sums) / np.maximum(members.T @ counts, _TINY)
    within, overall = (
        np.sqrt((counts * (means - about) ** 2).sum(axis=0) / totals)
        for about in (leaf_means[groups], centre)
    )
    # The second bound keeps every mean within reach of the stored steps.
    furthest = abs((means - centre) * (counts > 0.5)).max(axis=0) / (LEAF_STEP * LARGEST_STEP)
    scale = np.maximum(within, np.maximum(furthest, 0.01 * overall)) + _TINY
    weights = counts * _weight_of_one(counts)
    return weights.astype(np.float32), ((means - centre) / scale).astype(np.float32), centre, scale


def _weight_of_one(counts: Floats) -> float:
    """Of a frame or a phone, such that the mean label weighs 1."""
    return max(1, int((counts[:, 0] > 0.5).sum())) / max(counts.sum(axis=0)[0] + _TINY, 1)


def _in_leaves(trees: Trees, evidence: Evidence) -> tuple[Floats, Floats]:
    members = membership(trees.leaves(evidence.answers), trees.leaf_count).T
    return members @ evidence.sums, members @ evidence.counts


def _scatter(weighted: Floats, weights: Floats, members: csr_array) -> float:
    """The variance within the single tree's leaves, as a mean over directions; at least 1."""
    total = (weighted**2).mean(axis=1) @ (1 / (weights + _TINY))
    between = ((members.T @ weighted) ** 2).mean(axis=1) @ (1 / (members.T @ weights + _TINY))
    return max(1.0, float((total - between) / (weights.sum() + _TINY)))


def _ridge(answers: Bools, chosen: Ints, weights: Floats, left: Floats) -> tuple[Ints, Floats]:
    """Slopes for the chosen questions and an offset, given the weighted errors that are left."""
    roots = np.sqrt(weights)[:, None]
    said = answers.take(chosen, axis=1).astype(np.float32)
    usual = weights @ said / (weights.sum() + _TINY)
    said -= usual
    said *= roots
    gram = (said.T @ said).astype(np.float64) + _RIDGE * np.eye(len(chosen))
    slopes = in_steps(np.linalg.solve(gram, said.T @ (left / (roots + _TINY))) / SLOPE_STEP)
    return slopes, left.sum(axis=0) / (weights.sum() + _TINY) - SLOPE_STEP * usual @ slopes


def membership(leaves: Ints, leaf_count: int) -> csr_array:
    """(labels, leaves): 1 where a label is in a leaf."""
    starts = np.arange(0, leaves.size + 1, leaves.shape[1])
    ones = np.ones(leaves.size, dtype=np.float32)
    return csr_array((ones, leaves.ravel(), starts), shape=(len(leaves), leaf_count))
