"""An ensemble is a random forest (Breiman 2001), with ridge regression on what that leaves.

A tree cannot add the effect of one neighbour to that of the other without seeing them together,
and the regression can. docs/benchmarks.md has what ensembles gain over single trees.
"""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_array

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.tree_kernels import ROW_LENGTH, grow
from pulsewright.speaking.model.ensemble import (
    LARGEST_STEP,
    LEAF_STEP,
    SLOPE_STEP,
    Ensemble,
    in_steps,
)
from pulsewright.speaking.model.trees import Trees, join_trees

# Each tree sees a share of the labels, and each split of the questions, so that the trees differ.
_LABEL_SHARE, _QUESTION_SHARE = 0.7, 0.4
_LEAST_WEIGHT, _RIDGE = 3, 300  # These count average labels, and keep rare ones from being learned.
_MOST_LEAVES, _MOST_SLOPES = 10_000, 400  # These bound a voice's size, however large its corpus.
_LABELS_AT_ONCE = 1024  # The answers of so many stay in the processor's cache.
_TINY, _LEAST_DIVISOR = 1e-9, 1e-3


class Targets(NamedTuple):
    """One state's (labels, outputs) are to be predicted. The first output is present if any is."""

    sums: Floats
    counts: Floats  # Each sum is of so many frames or phones.
    groups: Ints  # The labels' leaves in the single tree show what can be predicted, and how well.


class Limits(NamedTuple):
    least_gain: float  # A split must save this much of the squared error.
    least_weight: float  # A leaf must hold this much.
    question_share: float = 1.0  # Each split is chosen from this share of the questions.


def join_forests(states: Sequence[Ensemble]) -> Ensemble:
    """Join ensembles that have one state each, and a slope for every question."""
    slopes = np.hstack([each.slopes for each in states])
    used = np.flatnonzero(slopes.any(axis=(1, 2)))
    trees, values = join_trees([s.trees for s in states]), np.vstack([s.values for s in states])
    units = np.hstack([(each.centres, each.scales) for each in states]).astype(np.float32)
    return Ensemble(trees, values, used, slopes[used], *units)


def main_directions(vectors: Floats) -> Floats:
    """Return as columns the directions in which `vectors` reach furthest, to fill a label's row."""
    return np.linalg.eigh(vectors.T @ vectors)[1][:, ::-1][:, : ROW_LENGTH - 1]


def grow_regression_tree(
    answers: SparseAnswers, rows: Floats, labels: Ints, limits: Limits, rng: np.random.Generator
) -> Trees:
    """Split `labels` by least squares. A label's row is its weight and its weighted targets."""
    rows = np.pad(rows, ((0, 0), (0, ROW_LENGTH - rows.shape[1])))
    asked, links = grow(*answers, rows, labels, *limits, int(rng.integers(1, 2**31 - 1)))
    return Trees(links[:1], asked, links[1:].reshape(-1, 2))


def fit_forest(
    answers: SparseAnswers,
    targets: Targets,
    size: int,
    rng: np.random.Generator,
    more: Iterable[tuple[Bools, Targets]] = (),
) -> Ensemble:
    """Fit one state's `size` trees and slopes, given the answers of the training labels.

    The labels in `more` add to the values of the leaves, but have no say in the trees.
    """
    single = membership(targets.groups[:, None], targets.groups.max() + 1)
    weights, standard, centre, scale = _standardised(targets, single)
    weighted, own = weights * standard, weights[:, 0]
    # The single tree's leaves show which directions can be predicted.
    spread = (single.T @ weighted) / np.sqrt(single.T @ own + _TINY)[:, None]
    projected = weighted @ main_directions(spread)
    rows = np.column_stack([own, projected])
    # This is about what the best of some hundred useless questions would save.
    least_gain = (3 + 3 * projected.shape[1]) * _scatter(projected, own, single)
    limits = Limits(least_gain, max(_LEAST_WEIGHT, own.sum() / _MOST_LEAVES), _QUESTION_SHARE)
    bags = (np.flatnonzero((rng.random(len(own)) < _LABEL_SHARE) & (own > 0)) for _ in range(size))
    trees = join_trees([grow_regression_tree(answers, rows, bag, limits, rng) for bag in bags])
    members = membership(trees.leaves(answers.dense), trees.leaf_count)
    totals, masses = members.T @ weighted, members.T @ weights
    # The regression sees only these labels, so it must not undo what others add to the leaves.
    fitted = _leaf_values(totals, masses).astype(np.float32)
    left = weights * (standard - members @ fitted * (LEAF_STEP / size))
    del standard, weighted

    uses = np.bincount(trees.questions, minlength=answers.dense.shape[1])
    chosen = np.argsort(-uses, kind="stable")[: min(_MOST_SLOPES, np.count_nonzero(uses))]
    slopes = np.zeros((len(uses), len(centre)), dtype=np.int8)
    slopes[chosen], offset = _ridge(answers.dense, chosen, own, left)
    del left, weights

    unit = _weight_of_one(targets.counts)
    for said, batch in more:
        members = membership(trees.leaves(said), trees.leaf_count)
        sums, counts = members.T @ batch.sums, members.T @ batch.counts
        del said, batch  # Only one batch is to be in memory at a time.
        totals += unit * (sums - counts * centre) / scale
        masses += unit * counts
    values, centres = _leaf_values(totals, masses), (centre + scale * offset)[None]
    return Ensemble(trees, values, np.arange(len(uses)), slopes[:, None], centres, scale[None])


def _leaf_values(totals: Floats, masses: Floats) -> Ints:
    return in_steps(totals / np.maximum(masses, _LEAST_DIVISOR) / LEAF_STEP)


def _standardised(targets: Targets, members: csr_array) -> tuple[Floats, Floats, Floats, Floats]:
    """Return weights, means in units of the single tree's scatter, and their centre and unit."""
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
    """Return the weight of one frame or phone, scaled so that an average label weighs 1."""
    return max(1, int((counts[:, 0] > 0.5).sum())) / max(counts.sum(axis=0)[0] + _TINY, 1)


def _scatter(weighted: Floats, weights: Floats, members: csr_array) -> float:
    """Return the variance in the single tree's leaves, as a mean over directions of 1 or more."""
    total = (weighted**2).mean(axis=1) @ (1 / (weights + _TINY))
    between = ((members.T @ weighted) ** 2).mean(axis=1) @ (1 / (members.T @ weights + _TINY))
    return max(1.0, float((total - between) / (weights.sum() + _TINY)))


def _ridge(answers: Bools, chosen: Ints, weights: Floats, left: Floats) -> tuple[Ints, Floats]:
    """Fit slopes for the chosen questions and an offset to the weighted errors that are left."""
    roots, total = np.sqrt(weights)[:, None], weights.sum(dtype=float) + _TINY
    gram, along = _RIDGE * np.eye(len(chosen)), np.zeros((len(chosen), 1 + left.shape[1]))
    for some in np.array_split(np.flatnonzero(weights), 1 + len(weights) // _LABELS_AT_ONCE):
        said = answers[some].take(chosen, axis=1) * roots[some]
        gram += said.T @ said
        along += said.T @ np.hstack([roots[some], left[some] / roots[some]])
    # The offset takes the mean out of the answers and of the errors.
    usual, errors = along[:, 0] / total, left.sum(axis=0)
    gram, along = gram - total * np.outer(usual, usual), along[:, 1:] - np.outer(usual, errors)
    slopes = in_steps(np.linalg.solve(gram, along) / SLOPE_STEP)
    return slopes, errors / total - SLOPE_STEP * usual @ slopes


def membership(leaves: Ints, leaf_count: int) -> csr_array:
    """Return a matrix (labels, leaves) that is 1 where a label is in a leaf."""
    starts = np.arange(0, leaves.size + 1, leaves.shape[1])
    ones = np.ones(leaves.size, dtype=np.float32)
    return csr_array((ones, leaves.ravel(), starts), shape=(len(leaves), leaf_count))
