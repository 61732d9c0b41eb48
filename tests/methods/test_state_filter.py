import numpy as np
import pytest
from scipy.linalg import convolution_matrix
from scipy.signal import freqz, lfilter, welch

from pulsewright.methods.state_filter.excitation import Filters
from pulsewright.methods.state_filter.training.analysis_kernels import switched
from pulsewright.methods.state_filter.training.trainer import decompose
from pulsewright.speaking.excitation.registry import make_trainer
from tests.methods.planted import (
    RATE,
    TREES,
    UNVOICED,
    VOICED,
    learn,
    parameters,
    planted_corpus,
    planted_filters,
)

FAMILY = ["state-filter", "state-filter-coloured", "multipulse"]


@pytest.fixture(scope="module")
def corpus():
    return planted_corpus()


@pytest.fixture(scope="module")
def learned(corpus):
    return learn("multipulse", [each for each, _, _ in corpus], planted_filters())


def render(name, learned, made, **settings):
    return make_trainer(name, settings, RATE).render(made, learned, np.random.default_rng(0))


def test_planted_filters_are_recovered(learned):
    filters = Filters.of(learned)
    assert (filters.voiced.shape, filters.whiteners.shape) == ((3, 257), (6, 65))
    for cluster, (gain, poles) in enumerate(UNVOICED):
        error = filters.voiced[cluster] - VOICED[cluster]
        assert np.linalg.norm(error) < 0.1 * np.linalg.norm(VOICED[cluster])
        ratio = freqz([gain], poles)[1] * freqz(filters.whiteners[cluster])[1]
        assert np.abs(20 * np.log10(abs(ratio))).mean() < 1
    np.testing.assert_allclose(filters.whiteners[3:, 0], 1, atol=0.1)


def test_planted_pulses_are_recovered_from_epochs_that_are_off(corpus, learned):
    each, positions, amplitudes = corpus[0]
    found = decompose(each, Filters.of(learned))
    assert np.mean(each.epochs == positions) < 0.3 < 0.98 < np.mean(found.positions == positions)
    assert np.median(abs(found.amplitudes / amplitudes - 1)) < 0.04


def test_the_likelihood_rises_until_it_settles(learned):
    gains = np.diff(learned["log_likelihoods"])
    assert gains[:-1].min() > 0.005 > gains[-1] > -0.01


def test_the_voiced_filters_are_the_weighted_least_squares_fit(corpus):
    each, start = corpus[0][0], Filters(np.zeros((3, 9), "f4"), np.eye(1, 3).repeat(6, axis=0))
    start.whiteners[:2] = [[2, 1.2, 0], [1, -0.5, 0.4]]
    found, columns = decompose(each, start), []
    for cluster in (0, 1):
        train = np.zeros(len(each.residual))
        np.add.at(train, found.positions, found.amplitudes * (found.clusters == cluster))
        columns += [*convolution_matrix(train, 9, "same").T]
    weighted = [
        switched(x, start.whiteners, found.rows, found.edges, False)
        for x in [*columns, each.residual]
    ]
    dense = np.linalg.lstsq(np.transpose(weighted[:-1]), weighted[-1])[0]
    trainer = make_trainer("state-filter", {"parent_periods": 0}, RATE)
    improved = trainer.fit(trainer.gather([each], TREES, vars(start)), TREES, vars(start))
    np.testing.assert_allclose(improved["voiced"][:2].ravel(), dense, atol=0.002)


def test_a_cluster_that_was_never_seen_borrows_from_its_parent(learned):
    for name in ("voiced", "whiteners"):
        first, sibling, unseen = learned[name][:3].astype(float)
        assert np.linalg.norm(unseen - sibling) < 0.2 * np.linalg.norm(unseen - first)


@pytest.mark.parametrize("name", FAMILY)
def test_unvoiced_speech_keeps_its_noise(learned, name):
    samples = render(name, learned, parameters(np.zeros(400), np.arange(400) // 7 % 3))
    assert len(samples) == 32000
    power = welch(samples, nperseg=32)[1][1:-1] / 2
    assert np.abs(10 * np.log10(power)).max() < 1.5


@pytest.mark.parametrize("name", FAMILY)
@pytest.mark.parametrize("f0_hz", [40.0, 173.0, 900.0])
def test_changing_clusters_gives_no_click(learned, name, f0_hz):
    """Nothing is sharper, or much louder, than in either cluster on its own."""
    steady, changing = [np.full(200, 0), np.full(200, 1)], np.arange(200) // 3 % 2
    *alone, mixed = (
        render(name, learned, parameters(np.full(200, f0_hz), c)) for c in [*steady, changing]
    )
    assert np.abs(np.diff(mixed)).max() < 1.15 * np.abs(np.diff(alone)).max()
    assert 0.8 * min(map(np.std, alone)) < mixed.std() < 1.2 * max(map(np.std, alone))


def test_coloured_noise_is_high_and_swells_at_the_pulses(learned):
    made = parameters(np.full(800, 160.0), np.zeros(800, int))
    coloured = make_trainer("state-filter-coloured", {}, RATE)
    noise = coloured.noise(made, learned, np.random.default_rng(0))
    hz, power = welch(noise, RATE)
    assert power[hz < 1000].mean() < 0.003 * power[hz > 3000].mean()
    by_phase = (noise.reshape(-1, 100) ** 2).mean(axis=0)
    assert by_phase[47:56].mean() < 0.05 * by_phase[:5].mean()


def test_a_corpus_without_a_voiced_frame_still_gives_sound(corpus):
    silent = [
        type(each)(
            parameters(np.zeros(400), each.parameters.clusters),
            each.epochs[:0],
            each.residual,
            None,
        )
        for each, _, _ in corpus[:2]
    ]
    learned = learn("multipulse", silent, learn("state-filter", silent))
    made = parameters(np.repeat([0, 150.0], 50), np.zeros(100, int))
    assert all(0.05 < render(name, learned, made).std() < 2 for name in FAMILY)


def test_an_unvoiced_filters_response_is_scipys():
    whiteners = np.array([[2.0, -1.2, 0.7]])
    [response] = Filters(np.zeros((1, 3)), whiteners).responses(np.arange(1))
    np.testing.assert_allclose(response, lfilter([1], whiteners[0], np.eye(5)[0]))
