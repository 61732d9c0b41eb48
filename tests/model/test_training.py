import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.base.workers import Workers
from pulsewright.labels.context import phone_contexts
from pulsewright.labels.derive import derive_questions
from pulsewright.model.states import with_dynamics
from pulsewright.model.training.clustering import Survey, cluster
from pulsewright.model.training.data import DURATIONS, TrainingSet, Utterance, even_boundaries
from pulsewright.model.training.estimation import Estimator
from pulsewright.model.training.hsmm import Occupancy
from pulsewright.model.training.monophones import align_monophones
from pulsewright.model.training.settings import EstimationSettings, TreeSettings


@pytest.fixture(scope="module")
def planted():
    """Utterances drawn from known models, their true boundaries, and a start 3 frames off."""
    rng = np.random.default_rng(0)
    means = {phone: 2 * rng.standard_normal((5, 4)) for phone in ("pau", "a", "b", "s")}
    utterances, truth, start = [], [], []
    for _ in range(30):
        phones = ["pau", *rng.permutation(["a", "b", "s"]), "pau"]
        lengths = rng.integers(3, 8, 25)
        mcep = np.repeat(np.concatenate([means[phone] for phone in phones]), lengths, axis=0)
        voiced = np.repeat(np.isin(phones, ["a", "b"]).repeat(5), lengths)[:, None]
        lf0 = np.where(voiced, rng.normal(5, 0.1, voiced.shape), np.nan)
        streams = {"mcep": np.float32(rng.normal(mcep, 0.5)), "lf0": np.float32(lf0)}
        utterances.append(Utterance(tuple(phone_contexts(phones)), streams))
        truth.append(np.r_[0, np.cumsum(lengths)])
        start.append(even_boundaries(truth[-1][::5] + rng.integers(-3, 4, 6), len(mcep)))
    weights = {"mcep": 1.0, "lf0": 0.5}
    return (
        Estimator(TrainingSet(utterances), weights, EstimationSettings(), Workers(2)),
        truth,
        start,
    )


def test_training_finds_the_planted_phones_and_likelihood_never_falls(planted):
    estimator, truth, start = planted
    mono = align_monophones(estimator, start, 6)
    assert np.mean(abs(np.array(mono.boundaries) - truth)[:, ::5] <= 1) > 0.95
    survey = Survey.of(estimator.data.contexts, derive_questions(estimator.data.contexts, {}))
    trees = cluster(
        estimator, survey, mono, dict.fromkeys(["mcep", "lf0", DURATIONS], TreeSettings())
    )
    assert survey.questions[trees[DURATIONS].questions[0]].name == "C-silence"
    tied = estimator.reestimate(survey.tying(trees), mono, 6)
    for history in (mono.log_likelihoods, tied.log_likelihoods):
        assert np.diff(history).min() > -1e-6
        assert history[-1] > history[0]


def test_dynamics_are_absent_beside_an_unvoiced_frame():
    seen = with_dynamics(np.float32([[1], [2], [4], [np.nan], [3]]))[:, :, 0]
    np.testing.assert_array_equal(seen[1], [2, 1.5, 1])
    assert np.isnan(seen).sum(axis=1).tolist() == [0, 0, 2, 3, 2]


def test_statistics_give_the_plain_mean_variance_and_voicing(planted):
    estimator, truth, _ = planted
    data, certain = estimator.data, [Occupancy.certain(each) for each in truth]
    total = data.tally("lf0", certain, np.zeros((len(data.contexts), 5), dtype=int), 1)
    fitted = data.space("lf0", certain, 0.01).estimate(total)
    seen = np.concatenate([with_dynamics(u.streams["lf0"]) for u in data.utterances], dtype=float)
    np.testing.assert_allclose(fitted.means[0], np.nanmean(seen, axis=0))
    np.testing.assert_allclose(fitted.variances[0], np.nanvar(seen, axis=0))
    np.testing.assert_allclose(fitted.presence[0], np.isfinite(seen[:, :, 0]).mean(axis=0))


@given(st.lists(st.integers(0, 30), min_size=1, max_size=8), st.integers(0, 100))
def test_every_state_gets_a_frame_whatever_the_labels_say(lengths, spare):
    frames = 5 * len(lengths) + spare
    boundaries = even_boundaries(np.cumsum([0, *lengths]), frames)
    assert (boundaries[0], boundaries[-1], len(boundaries)) == (0, frames, 5 * len(lengths) + 1)
    assert np.diff(boundaries).min() >= 1
