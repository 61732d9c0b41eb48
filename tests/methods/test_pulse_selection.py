from itertools import pairwise, product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.methods.glottal.pulses import Lattice
from pulsewright.methods.glottal.selection_kernels import nearest

viterbi, three_pulse_search = Lattice.viterbi, Lattice.three_pulse_search
SEEDS = st.integers(0, 10**6)


def lattice_of(seed, periods, choices):
    rng = np.random.default_rng(seed)
    candidates = np.array([rng.permutation(choices + 2)[:choices] for _ in range(periods)])
    outlines = rng.integers(-127, 128, (choices + 2, 40)).astype(np.int8)
    targets = rng.random((periods, choices))
    return Lattice(candidates, targets, outlines, rng.random() / 100, 10 * rng.random())


def cost(lattice, path):
    pulses = lattice.candidates[np.arange(len(path)), path]
    joins = [
        lattice.join_weight * np.linalg.norm(lattice.outlines[a] - 1.0 * lattice.outlines[b])
        if a != b
        else lattice.repeat_cost
        for a, b in pairwise(pulses)
    ]
    return lattice.target_costs[np.arange(len(path)), path].sum() + sum(joins)


@given(SEEDS, st.integers(1, 5), st.integers(1, 3))
def test_viterbi_equals_exhaustive_search(seed, periods, choices):
    lattice = lattice_of(seed, periods, choices)
    least = min(cost(lattice, path) for path in product(range(choices), repeat=periods))
    assert cost(lattice, viterbi(lattice)) == pytest.approx(least, rel=1e-6)


@given(SEEDS, st.integers(1, 6))
def test_the_three_pulse_search_looks_one_pulse_back_and_one_ahead(seed, periods):
    lattice, path = lattice_of(seed, periods, 4), []
    for period in range(periods):
        ahead = product(range(4), repeat=min(2, periods - period))
        path.append(min(ahead, key=lambda more: cost(lattice, [*path, *more]))[0])
    assert three_pulse_search(lattice).tolist() == path


def test_viterbi_never_costs_more_than_the_three_pulse_search_and_often_less():
    lattices = [lattice_of(seed, 30, 12) for seed in range(40)]
    savings = [
        cost(each, three_pulse_search(each)) - cost(each, viterbi(each)) for each in lattices
    ]
    assert min(savings) > -1e-4
    assert np.median(savings) > 0.1


@pytest.mark.parametrize("search", [viterbi, three_pulse_search])
def test_the_bias_keeps_a_pulse_from_repeating(search):
    lattice = lattice_of(0, 9, 2)._replace(
        candidates=np.tile([0, 1], (9, 1)), target_costs=np.tile([0.0, 1.0], (9, 1))
    )
    assert not search(lattice._replace(repeat_cost=0.0)).any()
    assert np.diff(search(lattice._replace(repeat_cost=100.0))).all()


@given(SEEDS)
def test_the_nearest_pulses_come_from_the_range_alone(seed):
    rng = np.random.default_rng(seed)
    points, targets = rng.integers(-3, 4, (2, 30, 3)).astype(np.int16)
    weights, first = rng.random(3).astype(np.float32), rng.integers(0, 20, 30)
    found, distances = nearest(targets, points.T, weights, np.column_stack([first, first + 10]), 4)
    every = np.sqrt((targets[:, None] - points) ** 2 @ weights)
    assert ((found >= first[:, None]) & (found < first[:, None] + 10)).all()
    np.testing.assert_allclose(np.take_along_axis(every, found, 1), distances, rtol=1e-5)
    wanted = [np.sort(row[at : at + 10])[:4] for row, at in zip(every, first, strict=True)]
    np.testing.assert_allclose(distances, wanted, rtol=1e-5)
