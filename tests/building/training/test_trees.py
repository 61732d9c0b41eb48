from dataclasses import replace

import numpy as np
import pytest
from scipy.stats import norm

from pulsewright.building.training.clustering import grow_tree, side_sums
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.statistics import Space
from pulsewright.speaking.model.trees import join_trees

ANSWERS = np.random.default_rng(0).random((400, 30)) < 0.4


def grow(values, settings=None, first=None):
    """`values` is (labels, frames, windows), NaN where absent."""
    present = np.isfinite(values).sum(axis=1)
    sums, squares = np.nansum(values, axis=1), np.nansum(values**2, axis=1)
    rows = np.c_[np.full(len(values), values.shape[1]), present, sums, squares]
    space = Space.of("lf0", rows, 0.01)
    return grow_tree(SparseAnswers.of(ANSWERS), rows, space, settings or TreeSettings(), first)


@pytest.fixture
def noise():
    return np.random.default_rng(1).standard_normal((400, 6, 3))


def test_a_planted_split_is_recovered_and_nothing_more(noise):
    group = ANSWERS[:, 7] * (1 + ANSWERS[:, 19])
    tree = grow(noise + np.array([0, 3, 4])[group, None, None])
    assert tree.questions.tolist() == [7, 19]
    assert len(set(zip(group, tree.leaves(ANSWERS)[:, 0], strict=True))) == 3


def test_a_split_in_voicing_alone_is_recovered(noise):
    noise[ANSWERS[:, 4], :5] = np.nan
    assert grow(noise).questions.tolist() == [4]


def test_noise_is_not_split_unless_a_question_is_forced(noise):
    assert grow(noise).leaf_count == 1
    assert grow(noise, first=2).questions.tolist() == [2]


def test_leaves_hold_the_least_occupancy_and_unseen_labels_reach_one(noise):
    tree = grow(noise, TreeSettings(mdl_factor=0, min_occupancy=60))
    assert tree.leaf_count > 20
    assert 6 * np.bincount(tree.leaves(ANSWERS)[:, 0]).min() >= 60
    unseen = np.random.default_rng(2).random((5000, 30)) < 0.5
    assert set(tree.leaves(unseen).ravel()) == set(range(tree.leaf_count))


def test_joined_trees_keep_their_leaves_apart(noise):
    parts = [grow(noise, TreeSettings(mdl_factor=factor)) for factor in (0.2, 1, 0.1)]
    joined, starts = join_trees(parts), np.cumsum([0, *(part.leaf_count for part in parts[:-1])])
    expected = np.hstack([part.leaves(ANSWERS) for part in parts]) + starts
    np.testing.assert_array_equal(joined.leaves(ANSWERS), expected)
    assert joined.is_consistent(30)
    assert not joined.is_consistent(2)
    assert not replace(joined, branches=np.zeros_like(joined.branches)).is_consistent(30)


def test_sides_are_the_sums_that_a_matrix_product_gives():
    rng = np.random.default_rng(3)
    rows, answers = rng.standard_normal((400, 7)), ANSWERS ^ (rng.random(30) < 0.5)
    labels, questions = rng.permutation(400)[:301], np.array([2, 3, 17, 29])
    total, sides = side_sums(SparseAnswers.of(answers), rows, labels, questions)
    np.testing.assert_allclose(total, rows[labels].sum(axis=0))
    np.testing.assert_allclose(sides, ANSWERS[labels][:, questions].T @ rows[labels])


def test_the_questions_about_one_phone_make_one_run():
    rng = np.random.default_rng(5)
    classes, phones = rng.random((60, 100)) < 0.2, rng.integers(60, size=(400, 3))
    assert SparseAnswers.of(classes[phones].reshape(400, -1)).patterns.shape == (400, 3)


@pytest.mark.parametrize("floor_share", [1e-12, 0.01, 1])
def test_a_split_gains_what_its_frames_gain_in_likelihood(floor_share):
    frames = np.random.default_rng(4).normal(size=(2, 50, 180)) * np.array([0.1, 2])[:, None, None]
    rows = np.c_[np.full((2, 4), 50), frames.sum(axis=1), (frames**2).sum(axis=1)]
    space, total = Space.of("mcep", rows, floor_share), rows.sum(axis=0)

    def likelihood(fitted):
        means, variances = (each.reshape(-1, 1, 180) for each in (fitted.means, fitted.variances))
        return norm.logpdf(frames, means, np.sqrt(variances)).sum()

    direct = likelihood(space.estimate(rows)) - likelihood(space.estimate(total[None]))
    np.testing.assert_allclose(space.gains(total, rows, 50), direct)
    assert (space.gains(total, rows, 51) == -np.inf).all()
