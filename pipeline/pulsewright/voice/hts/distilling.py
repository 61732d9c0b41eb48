"""Single trees that predict as nearly as they can what an ensemble does."""

import numpy as np

from pulsewright.base.arrays import Bools, Floats
from pulsewright.base.lanes import LANES
from pulsewright.base.workers import Workers
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.training.forest import membership
from pulsewright.model.training.regression import SparseAnswers, grow_regression_tree
from pulsewright.model.trees import Trees, join_trees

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
    leaves = (
        np.concatenate(each) for each in zip(*(vars(g).values() for _, g in parts), strict=True)
    )
    trees = join_trees([tree for tree, _ in parts])
    return TiedStream(trees, Gaussians(*leaves), stream.global_variance)


def _tree(state: TiedStream, answers: SparseAnswers) -> tuple[Trees, Gaussians]:
    assert state.ensemble is not None
    dense, scales = answers.dense, state.ensemble.scales[0]
    taught = _predictions(state, dense)
    # A mean matters as far as its state is voiced.
    voiced = taught.presence[:, :1].clip(1e-3).astype(np.float32)
    means = taught.means.reshape(len(dense), -1)
    standard = (means - np.average(means, axis=0, weights=voiced[:, 0])) / scales * voiced
    if state.voicing:
        standard = np.hstack([standard, (voiced - voiced.mean()) / state.voicing.scales[0]])
    directions = np.linalg.eigh(standard.T @ standard)[1][:, ::-1][:, : LANES - 1]
    rows = np.zeros((len(dense), LANES), dtype=np.float32)
    rows[:, 0], rows[:, 1 : 1 + directions.shape[1]] = 1, standard @ directions
    labels, gain = np.arange(len(dense)), _LEAST_GAIN * directions.shape[1]
    tree = grow_regression_tree(
        answers, rows, labels, gain, _LEAST_LABELS, 1.0, np.random.default_rng(0)
    )
    members = membership(tree.leaves(dense), tree.leaf_count).T

    def mean(values: Floats, weights: Floats) -> Floats:
        sums = members @ (values.reshape(len(dense), -1) * weights)
        return (sums / (members @ weights)).reshape(-1, *values.shape[1:])

    precisions, presence = (
        mean(1 / taught.variances, voiced),
        mean(taught.presence, np.ones_like(voiced)),
    )
    return tree, Gaussians(mean(taught.means, voiced), 1 / precisions, presence)


def _predictions(state: TiedStream, answers: Bools) -> Gaussians:
    starts = range(0, len(answers), _LABELS_AT_ONCE)
    parts = [vars(state.predict(answers[at : at + _LABELS_AT_ONCE])).values() for at in starts]
    return Gaussians(*map(np.concatenate, zip(*parts, strict=True)))
