"""Distillation grows single trees that predict as nearly as they can what an ensemble does."""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.workers import Workers
from pulsewright.building.training import forest
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.speaking.model.acoustic import Gaussians, TiedStream
from pulsewright.speaking.model.trees import Trees, join_trees

# A split must gain this much in each direction. Less adds little quality, and slows loading.
_LEAST_GAIN, _LEAST_LABELS = 1.5, 2
_LABELS_AT_ONCE = 4096  # This bounds the memory of predicting.


def distilled(stream: TiedStream, answers: SparseAnswers, workers: Workers) -> TiedStream:
    """Return a stream of single trees that imitates `stream` on the labels with these answers."""
    states = [stream.of_state(state) for state in range(len(stream.trees.roots))]
    parts = workers.map(lambda state: _tree(state, answers), states, "growing trees")
    trees, leaves = zip(*parts, strict=True)
    return TiedStream(join_trees(trees), _joined(leaves), stream.global_variance)


def _tree(state: TiedStream, answers: SparseAnswers) -> tuple[Trees, Gaussians]:
    assert state.ensemble is not None
    dense, scales = answers.dense, state.ensemble.scales[0]
    starts = range(0, len(dense), _LABELS_AT_ONCE)
    taught = _joined([state.predict(dense[at : at + _LABELS_AT_ONCE]) for at in starts])
    # A mean matters as far as its state is voiced.
    voiced = taught.msd_weights[:, :1].clip(1e-3).astype(np.float32)
    means = taught.means.reshape(len(dense), -1)
    standard = (means - np.average(means, axis=0, weights=voiced[:, 0])) / scales * voiced
    if state.voicing:
        standard = np.hstack([standard, (voiced - voiced.mean()) / state.voicing.scales[0]])
    directions = forest.main_directions(standard)
    rows, labels = np.insert(standard @ directions, 0, 1, axis=1), np.arange(len(dense))
    limits = forest.Limits(_LEAST_GAIN * directions.shape[1], _LEAST_LABELS)
    tree = forest.grow_regression_tree(answers, rows, labels, limits, np.random.default_rng(0))
    members = forest.membership(tree.leaves(dense), tree.leaf_count).T

    def mean(values: Floats, weights: Floats) -> Floats:
        sums = members @ (values.reshape(len(dense), -1) * weights)
        return (sums / (members @ weights)).reshape(-1, *values.shape[1:])

    variances = 1 / mean(1 / taught.variances, voiced)
    msd_weights = mean(taught.msd_weights, np.ones_like(voiced))
    return tree, Gaussians(mean(taught.means, voiced), variances, msd_weights)


def _joined(parts: Sequence[Gaussians]) -> Gaussians:
    return Gaussians(*map(np.concatenate, zip(*(vars(g).values() for g in parts), strict=True)))
