import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.linalg import convolution_matrix

from pulsewright.dsp.filters import high_pass
from pulsewright.dsp.grains import cut, place
from pulsewright.methods.multipulse.excitation import grain_windows
from pulsewright.methods.multipulse.training.trainer import fit_multipulse, normalised_periods
from pulsewright.methods.state_filter.excitation import Filters
from pulsewright.speaking.excitation.registry import make_trainer
from tests.methods.planted import RATE, TREES, learn, parameters, recording

RESPONSE = 0.8 ** np.arange(30) * np.cos(np.arange(30))
WEIGHTING = high_pass(2000, 32, RATE)


def as_written(target, response, pulse_count):
    """Follow equations 12 to 16 word for word."""
    shifts = convolution_matrix(response, len(target) - len(response) + 1).T
    positions, amplitudes = [], np.zeros(0)
    for _ in range(pulse_count):
        left = target - amplitudes @ shifts[positions]
        positions.append(int(np.argmax((shifts @ left) ** 2 / (shifts**2).sum(axis=1))))
        chosen = shifts[positions]
        amplitudes = np.linalg.solve(chosen @ chosen.T, chosen @ target)
    return positions, amplitudes, np.sum((target - amplitudes @ shifts[positions]) ** 2)


@given(st.integers(0, 10**6), st.integers(1, 41))
def test_the_search_is_the_papers_and_its_error_never_rises(seed, count):
    response = np.convolve(RESPONSE, WEIGHTING)
    target = np.convolve(np.random.default_rng(seed).normal(size=128), WEIGHTING)
    positions, amplitudes, errors = fit_multipulse(target, response, count)
    wanted = as_written(target, response, count)
    assert positions.tolist() == wanted[0]
    np.testing.assert_allclose(amplitudes, wanted[1], atol=1e-7)
    assert errors[-1] == pytest.approx(wanted[2])
    assert np.diff(errors).max() <= 0


@pytest.mark.parametrize("count", [4, 200])
def test_planted_pulses_are_recovered_and_spare_ones_do_no_harm(count):
    planted = np.zeros(101)
    planted[[0, 33, 50, 100]] = [1, -2, 3, 0.5]
    positions, amplitudes, _ = fit_multipulse(np.convolve(planted, RESPONSE), RESPONSE, count)
    np.testing.assert_allclose(np.bincount(positions, amplitudes, 101), planted, atol=1e-6)
    assert not fit_multipulse(np.zeros(130), RESPONSE, count)[1].any()


def test_normalising_moves_each_neighbour_to_the_normal_period():
    marks, noise = np.array([100, 170, 290, 900]), np.zeros(1000)
    noise[marks] = [1, 2, 3, 4]
    noise[175] = 1
    segments = normalised_periods(noise, marks, np.full(4, 100.0), 90)
    np.testing.assert_allclose(
        segments[:, [0, 90, 180]], [[0, 1, 2], [1, 2, 3], [2, 3, 0], [0, 4, 0]]
    )
    np.testing.assert_allclose(segments[[1, 2], [95, 5]], np.cos(np.pi / 2 * 5 / 90) ** 2)


def test_a_sequence_planted_in_the_noise_is_learned_and_spoken():
    """The voiced filters are held at nothing, so that all of the residual is noise."""
    rng, planted = np.random.default_rng(0), {-12: 1.0, 3: -2.0, 9: 1.5}
    whiteners = np.zeros((6, 9), np.float32)
    whiteners[:, :2] = [1, 0.5]
    base = {"voiced": np.zeros((3, 9)), "whiteners": whiteners, "mean_period": np.array([100.0])}
    each, positions, _ = recording(rng)
    train = np.zeros(len(each.residual))
    for lag, height in planted.items():
        train[positions + lag] = height
    response = Filters.of(base).responses(np.arange(1))[0]
    each.residual[:] = np.convolve(train + 0.05 * rng.normal(size=len(train)), response)[
        : len(train)
    ]
    learned = learn("multipulse", [each], base, pulses=3)
    found = dict(zip(learned["positions"][0].tolist(), learned["amplitudes"][0], strict=True))
    assert found == pytest.approx(planted, rel=0.1)

    made = parameters(np.full(100, 200.0), np.zeros(100, int))
    noise = make_trainer("multipulse", {"restore": 0}, RATE).noise(made, learned, rng)
    spoken = np.convolve(noise, [1, 0.5])[4000 + np.array([*planted])]
    np.testing.assert_allclose(spoken, [*planted.values()], rtol=0.15)


def test_averaging_loses_the_noise_and_restoring_gives_its_energy_back():
    rng = np.random.default_rng(0)
    recordings = [recording(rng)[0] for _ in range(6)]
    learned = learn("multipulse", recordings, learn("state-filter", recordings))
    assert learned["energy_kept"].max() < 0.02
    assert learned["error_by_pulses"][0] == pytest.approx(1)
    made = parameters(np.full(800, 160.0), np.zeros(800, int))

    def power(noise):
        return np.mean(np.convolve(noise, WEIGHTING, "same") ** 2)

    natural = power(Filters.of(learned).unvoiced_part(made, rng.normal(size=made.sample_count)))
    for share in (0.5, 1):
        noise = make_trainer("multipulse", {"restore": share}, RATE).noise(made, learned, rng)
        assert 0.6 < power(noise) / (share * natural) < 1.2


def test_a_parents_mean_is_that_of_the_leaves_below_it():
    sums, counts = np.array([[10.0], [90.0], [0.0]]), np.array([10, 30, 0])
    np.testing.assert_allclose(TREES.parent_means(sums, counts, 0)[:, 0], [2.5, 3, 3])
    np.testing.assert_allclose(TREES.borrowed_means(sums, counts, 0)[:, 0], [1, 3, 3])
    np.testing.assert_allclose(TREES.borrowed_means(sums, counts, 10)[:, 0], [1.75, 2.96875, 2.875])


def test_psola_without_a_change_gives_the_signal_back():
    signal = np.random.default_rng(0).normal(size=100)
    marks = np.array([10, 22, 31, 45, 57, 90])
    grains = cut(signal, marks, 15) * grain_windows(marks, np.full(6, 12.0), 15)
    rebuilt = place(grains, marks.astype(float), 100)
    np.testing.assert_allclose(rebuilt[10:58], signal[10:58], atol=1e-9)
    np.testing.assert_allclose(rebuilt[69:79], 0, atol=1e-9)
