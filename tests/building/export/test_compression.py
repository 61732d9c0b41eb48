from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from pulsewright.base.archive import archive_size
from pulsewright.building.export.small import Pruner, compressed
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.trees import Trees
from tests.building.training.test_ensemble import ANSWERS, NOISY, bare, fitted

# After three questions in a row, each answer has a leaf of its own.
FULL = Trees.breadth_first(np.array([0, 1, 1, 2, 2, 2, 2]), np.arange(15) < 7)
EVERY_ANSWER = np.array([*product([False, True], repeat=3)])


def least_cost(values, counts, leaf_cost):
    """Try every way to prune a full tree."""
    error = counts @ (values - np.average(values, weights=counts)) ** 2 + leaf_cost
    halves = zip(np.split(values, 2), np.split(counts, 2), strict=True) if len(values) > 1 else None
    return min(error, sum(least_cost(*half, leaf_cost) for half in halves)) if halves else error


@pytest.mark.parametrize("leaf_cost", [0, 0.3, 1, 3, 10, 1000])
def test_pruning_finds_the_cheapest_tree(leaf_cost):
    rng = np.random.default_rng(3)
    values, counts = rng.normal(size=(8, 1)), rng.uniform(1, 5, 8)
    pruner = Pruner(FULL, counts, values)
    trees, links = pruner.pruned(leaf_cost)
    assert trees.is_consistent(3)
    predicted = pruner.means(values)[links][trees.leaves(EVERY_ANSWER)[:, 0]]
    cost = counts @ (predicted - values)[:, 0] ** 2 + leaf_cost * trees.leaf_count
    assert cost == pytest.approx(least_cost(values[:, 0], counts, leaf_cost), abs=1e-5)


@pytest.fixture(scope="module")
def model():
    mixing = np.random.default_rng(1).normal(size=(3, 30))
    stream = replace(
        bare(5, np.zeros((5, 3, 10))), ensemble=fitted(NOISY[:2000] @ mixing, states=5)
    )
    return {"mcep": stream}


def size(model):
    return archive_size(model["mcep"].to_arrays())


def predictions(model):
    return model["mcep"].ensemble.predict(ANSWERS[2000:])


def test_less_room_gives_a_smaller_and_rougher_model(model):
    errors = []
    for share in (0.5, 0.3, 0.2):
        small = compressed(model, ANSWERS[:2000], size, share * size(model), set())
        assert size(small) <= share * size(model)
        errors.append(np.std(predictions(small) - predictions(model)) / np.std(predictions(model)))
    assert errors == sorted(errors)
    assert errors[0] < 0.05 < errors[-1] < 0.4


def test_a_coded_ensemble_is_read_as_it_was_stored(model):
    small = compressed(model, ANSWERS[:2000], size, 0.2 * size(model), set())
    ensemble = small["mcep"].ensemble
    again, answers = Ensemble.from_arrays(ensemble.to_arrays()), ANSWERS
    assert ensemble.values.shape[1] < 10
    assert again.is_consistent(ANSWERS.shape[1], 5, 30)
    np.testing.assert_array_equal(again.predict(answers), ensemble.predict(answers))
    np.testing.assert_allclose(
        again.of_state(3).predict(answers)[:, 0], again.predict(answers)[:, 3], atol=1e-5
    )


def test_too_little_room_gives_the_smallest_model(model):
    least = size(compressed(model, ANSWERS, size, 100, set()))
    assert 100 < least < 0.2 * size(model)
    assert size(compressed(model, ANSWERS, size, least, set())) <= least
