from dataclasses import replace

import numpy as np
import pytest
from sklearn.tree import DecisionTreeRegressor

from pulsewright.building.training.forest import (
    Limits,
    Targets,
    fit_forest,
    grow_regression_tree,
    join_forests,
)
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.streams import mge_round
from pulsewright.speaking.model.acoustic import AcousticModel, Gaussians, TiedStream
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.generation import Timeline, mean_durations
from pulsewright.speaking.model.trees import Trees

RNG = np.random.default_rng(0)
ANSWERS = RNG.random((3000, 30)) < np.linspace(0.2, 0.8, 30)
EFFECTS = RNG.standard_normal((30, 3))
TRUTH = 0.3 * ANSWERS @ EFFECTS + 4 * (ANSWERS[:, :1] & ANSWERS[:, 1:2])
NOISY = TRUTH + RNG.standard_normal(TRUTH.shape)


def fitted(means, counts=None, answers=ANSWERS[:2000], states=1, more=()):
    counts = np.ones(means.shape) if counts is None else counts
    targets = Targets(means * counts, counts, answers[:, 0] + 2 * answers[:, 1])
    sparse, seeds = SparseAnswers.of(answers), map(np.random.default_rng, range(states))
    return join_forests([fit_forest(sparse, targets, 8, rng, more) for rng in seeds])


def bare(states, means):
    """Return a stream whose every tree is one leaf."""
    trees = Trees(~np.arange(states), np.zeros(0, int), np.zeros((0, 2), int))
    return TiedStream(trees, Gaussians(means, np.ones(means.shape), np.ones(means.shape[:2])))


def test_a_tree_that_may_ask_anything_is_scikit_learns():
    rows, labels = np.insert(NOISY, 0, 1, axis=1), np.arange(len(NOISY))
    tree = grow_regression_tree(SparseAnswers.of(ANSWERS), rows, labels, Limits(15, 40), RNG)
    oracle = DecisionTreeRegressor(min_samples_leaf=40, min_impurity_decrease=15 / NOISY.size)
    theirs = oracle.fit(ANSWERS, NOISY).apply(ANSWERS)
    assert tree.is_consistent(30)
    assert tree.leaf_count == len({*theirs}) > 20
    assert len({*zip(tree.leaves(ANSWERS)[:, 0], theirs, strict=True)}) == tree.leaf_count


def test_an_ensemble_beats_the_best_single_tree_on_new_labels():
    def error(predicted):
        return np.mean((predicted - TRUTH[2000:]) ** 2)

    singles = (DecisionTreeRegressor(min_samples_leaf=n, random_state=0) for n in (5, 10, 20, 40))
    best = min(error(t.fit(ANSWERS[:2000], NOISY[:2000]).predict(ANSWERS[2000:])) for t in singles)
    assert error(fitted(NOISY[:2000]).predict(ANSWERS[2000:])[:, 0]) < 0.5 * best


def test_later_labels_move_the_leaves_by_their_share_and_leave_the_trees_alone():
    counts = np.full((2000, 3), 5.0)
    higher = ANSWERS[:2000], Targets((NOISY[:2000] + 1) * counts, counts, np.zeros(2000, int))
    alone, with_more = fitted(NOISY[:2000], counts), fitted(NOISY[:2000], counts, more=[higher] * 3)
    assert np.array_equal(with_more.trees.questions, alone.trees.questions)
    moved = with_more.predict(ANSWERS) - alone.predict(ANSWERS)
    assert moved.mean(axis=0) == pytest.approx(0.75, abs=0.03)


def test_absent_values_do_not_count():
    counts = np.repeat(~ANSWERS[:2000, 5:6], 3, axis=1) * 1.0
    predicted = fitted(100 + TRUTH[:2000], counts).predict(ANSWERS)[:, 0]
    assert abs(predicted - 100 - TRUTH).mean() < 1


@pytest.mark.parametrize(("labels", "count"), [(1, 1), (2, 1), (50, 1), (50, 0)])
def test_next_to_nothing_gives_a_consistent_ensemble(labels, count):
    means = np.full((labels, 3), 7.0)
    ensemble = fitted(means, np.full(means.shape, float(count)), ANSWERS[:labels])
    assert ensemble.is_consistent(30, 1, 3)
    assert ensemble.predict(ANSWERS) == pytest.approx(7 * count, abs=1e-3)


def test_storing_and_renumbering_change_no_prediction():
    answers = np.repeat(ANSWERS, 2, axis=1) & np.tile([True, False], 30)
    grown = fitted(NOISY, answers=answers, states=3)
    asked = np.unique(grown.asked)
    assert len(asked) <= 30
    stored = Ensemble.from_arrays(
        grown.renumbered(np.searchsorted(asked, np.arange(60))).to_arrays()
    )
    assert np.array_equal(stored.predict(answers[:, asked]), grown.predict(answers))


def test_refining_brings_trajectories_closer_to_the_recordings():
    """States' means say nothing of a step between them, which the trajectory smooths over."""
    answers, durations = ANSWERS[:400], np.full((20, 5), 2)
    levels = 5.0 * answers[:, :1]
    means = levels * [1, 0, 0] + np.random.default_rng(1).normal(0, 0.3, (400, 3))
    ensemble = fitted(means, answers=answers, states=5)
    stream = replace(bare(5, np.zeros((5, 3, 1))), ensemble=ensemble)
    stream.leaves.variances[:, 1:] = 0.05
    timelines = [Timeline(each, durations, np.ones(20, bool)) for each in np.split(answers, 20)]
    natural = [np.repeat(each, 10, axis=0) for each in np.split(levels, 20)]
    errors = []
    for _ in range(3):
        made = [timeline.equations(stream).solve() for timeline in timelines]
        errors.append(np.mean(np.subtract(made, natural) ** 2))
        stream = mge_round(stream, zip(timelines, natural, strict=True))
    assert errors[2] < errors[1] < 0.8 * errors[0]


def test_an_ensemble_makes_no_state_vanish_or_last_far_too_long():
    lengths = np.where(ANSWERS[:, :1], 500.0, -3.0) * np.ones(5)
    durations = replace(bare(1, np.full((1, 1, 5), 4.0)), ensemble=fitted(lengths, answers=ANSWERS))
    found = mean_durations(AcousticModel([], [], durations, {}), ANSWERS)
    assert (found.min(), found.max()) == (1, 12)
