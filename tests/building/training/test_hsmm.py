from itertools import combinations

import numpy as np
import pytest
from hmmlearn.hmm import GaussianHMM
from hypothesis import given
from hypothesis import strategies as st
from scipy.special import logsumexp
from scipy.stats import norm

from pulsewright.building.training import hsmm
from pulsewright.speaking.model.acoustic import Gaussians


def banded(scores, band):
    spans = zip(scores, band.earliest, band.latest[1:], strict=False)
    return np.concatenate([row[start:stop] for row, start, stop in spans])


def dense(occupancy, frames):
    weights = np.zeros((len(occupancy.first), frames))
    for row, first, piece in zip(
        weights, occupancy.first, np.split(occupancy.weights, occupancy.cells[1:-1]), strict=True
    ):
        row[first : first + len(piece)] = piece
    return weights


@given(st.integers(1, 4), st.integers(0, 6), st.integers(0, 10), st.integers(0, 99))
def test_forward_backward_and_viterbi_agree_with_enumeration(states, spare, reach, seed):
    rng, frames = np.random.default_rng(seed), states + spare
    scores = 2 * rng.standard_normal((states, frames))
    means, variances = rng.uniform(1, 4, states), rng.uniform(0.3, 4, states)
    paths = np.array([[0, *cuts, frames] for cuts in combinations(range(1, frames), states - 1)])
    centre = paths[rng.integers(len(paths))]
    paths = paths[abs(paths - centre).max(axis=1) <= reach]
    lengths = np.diff(paths)
    covers = (paths[:, :-1, None] <= np.arange(frames)) & (np.arange(frames) < paths[:, 1:, None])
    joint = (covers * scores).sum(axis=(1, 2)) + norm.logpdf(lengths, means, variances**0.5).sum(1)
    chances = np.exp(joint - logsumexp(joint))

    band, terms = hsmm.Band.around(centre, reach), hsmm.duration_terms(means, variances)
    occupancy, likelihood = hsmm.forward_backward(banded(scores, band), band, terms)
    assert likelihood == pytest.approx(logsumexp(joint))
    np.testing.assert_allclose(
        dense(occupancy, frames), np.tensordot(chances, covers, 1), atol=1e-6
    )
    np.testing.assert_allclose(occupancy.durations.T, [chances @ lengths, chances @ lengths**2])
    assert (
        hsmm.viterbi(banded(scores, band), band, terms).tolist() == paths[joint.argmax()].tolist()
    )


@given(st.integers(1, 12), st.integers(0, 60), st.integers(0, 3), st.integers(0, 99))
def test_a_band_near_the_posterior_holds_all_of_it(states, spare, margin, seed):
    rng, frames = np.random.default_rng(seed), states + spare
    scores, terms = 9 * rng.standard_normal((states, frames)), np.zeros((states, 3))
    wide = hsmm.Band.around(np.append(np.arange(states) * frames // states, frames), 9)
    occupancy, likelihood = hsmm.forward_backward(banded(scores, wide), wide, terms)
    near = wide.near(occupancy, margin)
    assert (wide.earliest <= near.earliest).all()
    assert (near.latest <= wide.latest).all()
    assert near.cells[-1] <= occupancy.cells[-1] + 2 * margin * states + 1
    _, within_it = hsmm.forward_backward(banded(scores, near), near, terms)
    assert within_it == pytest.approx(likelihood, abs=1e-5)


def test_frames_between_two_likely_places_of_a_state_weigh_no_less_than_nothing():
    band = hsmm.Band.around(np.array([0, 20, 21, 40]), 40)
    for seed in range(20):
        scores = np.random.default_rng(seed).normal(size=(3, 40))
        scores[1, 10:30] = -100
        occupancy, _ = hsmm.forward_backward(banded(scores, band), band, np.zeros((3, 3)))
        between = dense(occupancy, 40)[1, 10:30]
        assert 0 <= between.min() <= between.max() < 1e-12


def test_geometric_durations_agree_with_hmmlearn():
    rng = np.random.default_rng(0)
    means, variances, stay = (
        rng.normal(size=(5, 3)),
        rng.uniform(0.5, 2, (5, 3)),
        rng.uniform(0.5, 0.9, 5),
    )
    frames = (np.repeat(means, 8, axis=0) + rng.normal(size=(40, 3))).astype(np.float32)
    # A sixth state, which alone can emit one last frame, makes the HMM leave the fifth at the end.
    hmm = GaussianHMM(6, init_params="")
    hmm.startprob_ = np.eye(6)[0]
    hmm.transmat_ = np.diag([*stay, 1]) + np.diag(1 - stay, 1)
    hmm.means_, hmm.covars_ = np.r_[means, [[99] * 3]], np.r_[variances, [[1] * 3]]
    expected, posteriors = hmm.score_samples(np.r_[frames, [[99] * 3]])

    band = hsmm.Band.around(np.arange(6) * 8, 40)
    scores = np.zeros(band.cells[-1])
    states = Gaussians(means[:, None], variances[:, None], np.ones((5, 1)))
    hsmm.Densities.of(states).add_to(scores, band, frames[:, None], np.arange(5))
    terms = np.c_[np.log((1 - stay) / stay), np.log(stay), np.zeros(5)]
    occupancy, likelihood = hsmm.forward_backward(scores, band, terms)
    assert likelihood + 3 * norm.logpdf(0) == pytest.approx(expected, abs=1e-3)
    np.testing.assert_allclose(dense(occupancy, 40), posteriors[:-1, :5].T, atol=1e-4)


def test_an_absent_frame_scores_only_its_chance_of_being_absent():
    band, scores = hsmm.Band.around(np.array([0, 2]), 0), np.zeros(2)
    state = Gaussians(np.full((1, 1, 1), 5.0), np.full((1, 1, 1), 0.25), np.full((1, 1), 0.8))
    hsmm.Densities.of(state).add_to(scores, band, np.float32([[[5.5]], [[np.nan]]]), [0], 2.0)
    np.testing.assert_allclose(scores / 2, np.log([0.8 * norm.pdf(5.5, 5, 0.5), 0.2]))
