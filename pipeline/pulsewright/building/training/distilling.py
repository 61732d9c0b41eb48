"""Distillation: single trees that predict as nearly as they can what an ensemble does."""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.base.workers import Workers
from pulsewright.building.training.forest import membership
from pulsewright.building.training.regression_tree import (
    SparseAnswers,
    grow_regression_tree,
    label_rows,
    main_directions,
)
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.trees import Trees, join_trees

_LEAST_LABELS = 2
_LABELS_AT_ONCE = 4096
# For each direction. Less gives little more quality, and a file that is slow to load.
_LEAST_GAIN = 1.5


def distilled(stream: TiedStream, answers: SparseAnswers, workers: Workers) -> TiedStream:
    """`answers` are those of the labels on which the two are to agree."""
    states = range(len(stream.trees.roots))
    parts = workers.map(
        lambda state: _tree(stream.of_state(state), answers), states, "growing trees"
    )
    trees, leaves = zip(*parts, strict=True)
    return TiedStream(join_trees(trees), _joined(leaves), stream.global_variance)


def _tree(state: TiedStream, answers: SparseAnswers) -> tuple[Trees, Gaussians]:
    assert state.ensemble is not None
    dense, scales = answers.dense, state.ensemble.scales[0]
    taught = _predictions(state, dense)
    # A mean matters as far as its state is voiced.
    voiced = taught.msd_weights[:, :1].clip(1e-3).astype(np.float32)
    means = taught.means.reshape(len(dense), -1)
    standard = (means - np.average(means, axis=0, weights=voiced[:, 0])) / scales * voiced
    if state.voicing:
        standard = np.hstack([standard, (voiced - voiced.mean()) / state.voicing.scales[0]])
    directions = main_directions(standard)
    rows = label_rows(1, standard @ directions)
    labels, gain = np.arange(len(dense)), _LEAST_GAIN * directions.shape[1]
    tree = grow_regression_tree(
        answers, rows, labels, gain, _LEAST_LABELS, 1.0, np.random.default_rng(0)
    )
    members = membership(tree.leaves(dense), tree.leaf_count).T

    def mean(values: Floats, weights: Floats) -> Floats:
        sums = members @ (values.reshape(len(dense), -1) * weights)
        return (sums / (members @ weights)).reshape(-1, *values.shape[1:])

    precisions, msd_weights = (
        mean(1 / taught.variances, voiced),
        mean(taught.msd_weights, np.ones_like(voiced)),
    )
    return tree, Gaussians(mean(taught.means, voiced), 1 / precisions, msd_weights)


def _predictions(state: TiedStream, answers: Bools) -> Gaussians:
    starts = range(0, len(answers), _LABELS_AT_ONCE)
    return _joined([state.predict(answers[at : at + _LABELS_AT_ONCE]) for at in starts])


def _joined(parts: Sequence[Gaussians]) -> Gaussians:
    return Gaussians(*map(np.concatenate, zip(*(vars(g).values() for g in parts), strict=True)))
