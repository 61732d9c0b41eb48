import numpy as np
import pytest
from scipy.signal import firwin, lfilter, lfiltic

from pulsewright.dsp.filter_kernels import collect, crossfaded, spread, zero_input_response
from pulsewright.dsp.filters import high_pass
from pulsewright.dsp.grains import cut, place
from pulsewright.methods.state_filter.training.analysis_kernels import switched

RNG = np.random.default_rng(0)
FILTERS, SIGNAL, OTHER = RNG.normal(size=(3, 9)), RNG.normal(size=100), RNG.normal(size=100)


def test_spreading_and_collecting_are_one_matrix_and_its_transpose():
    rows, starts = np.array([0, 2, 2, 1, 0, 1]), np.array([-20, -4, 10, 13, 95, 120])
    gains, matrix = RNG.normal(size=6), np.zeros((100, 3, 9))
    for row, start, gain in zip(rows, starts, gains, strict=True):
        matrix[:, row] += gain * np.eye(100, 9, -start)
    signal, sums = np.zeros(100), np.zeros((3, 9))
    spread(signal, FILTERS, rows, starts, gains)
    collect(SIGNAL, sums, rows, starts, gains)
    np.testing.assert_allclose(signal, np.einsum("nrk,rk->n", matrix, FILTERS))
    np.testing.assert_allclose(sums, np.einsum("nrk,n->rk", matrix, SIGNAL))


def test_a_grain_is_placed_between_samples():
    def bell(times):
        return np.exp(-((times / 4) ** 2))

    placed = place(bell(np.arange(-20, 21))[None], np.array([50.3]), 100)
    np.testing.assert_allclose(placed, bell(np.arange(100) - 50.3), atol=1e-3)


def test_switched_and_crossfaded_filters_are_blends_of_fixed_ones():
    each = np.array([lfilter(taps, 1, SIGNAL) for taps in FILTERS])
    rows, edges = np.array([2, 0, 1, 0]), np.array([0, 3, 40, 41, 100])
    filtered = switched(SIGNAL, FILTERS, rows, edges, False)
    np.testing.assert_allclose(filtered, each[rows.repeat(np.diff(edges)), range(100)], atol=1e-5)
    assert filtered @ OTHER == pytest.approx(
        SIGNAL @ switched(OTHER, FILTERS, rows, edges, True), rel=1e-5
    )
    shares = [np.interp(range(100), 27.5 * np.arange(4), rows == row) for row in range(3)]
    np.testing.assert_allclose(crossfaded(SIGNAL, FILTERS, rows, 27.5), (shares * each).sum(axis=0))


def test_filters_match_scipys():
    expected = firwin(33, 2000, pass_zero=False, fs=16000)
    np.testing.assert_allclose(high_pass(2000, 32, 16000), expected, atol=0.003)
    g = np.array([2.0, -1.2, 0.7])
    ringing, _ = lfilter([1], g / 2, np.zeros(10), zi=lfiltic([1], g / 2, SIGNAL[::-1]))
    np.testing.assert_allclose(zero_input_response(g[None], SIGNAL[None], 10)[0], ringing)


def test_cutting_gives_zeros_beyond_the_signal():
    wanted = [[0, 0, *SIGNAL[:3]], [*SIGNAL[96:], 0]]
    np.testing.assert_array_equal(cut(SIGNAL, np.array([0, 98]), 2), wanted)
