import numpy as np
import pytest
from scipy.fft import next_fast_len
from scipy.linalg import solve_toeplitz
from scipy.ndimage import gaussian_filter1d

from pulsewright.building.analysis.vendors import sptk
from pulsewright.dsp import melcepstrum
from pulsewright.dsp.filters import low_passed, smoothed
from pulsewright.dsp.lpc import prediction_residual
from pulsewright.dsp.lpc_kernels import levinson
from pulsewright.dsp.mlsa import inverse_filter, synthesis_filter
from pulsewright.dsp.spectra import fast_length
from tests.synthetic import resonate


def envelopes(frames, scale=1.0, order=24):
    rng = np.random.default_rng(3)
    ends = scale * rng.standard_normal((2, order + 1)) / np.arange(1, order + 2)
    return np.linspace(*ends, frames)


def test_the_filter_matches_pysptk_while_the_envelope_moves():
    mcep, hop = envelopes(21), 80
    excitation = np.random.default_rng(0).standard_normal(20 * hop)
    b, delay = sptk().mc2b(mcep, 0.42), sptk().mlsadf_delay(24, 5)
    expected = []
    for n, sample in enumerate(excitation):
        now = b[n // hop] + (n % hop) / hop * (b[n // hop + 1] - b[n // hop])
        expected.append(sptk().mlsadf(sample * np.exp(now[0]), now, 0.42, 5, delay))
    error = synthesis_filter(excitation, mcep, 0.42, 16000) - expected
    assert error.std() < 2e-3 * np.std(expected)


@pytest.mark.parametrize("scale", [1, 8])
def test_the_response_is_the_envelope_even_past_the_range_of_one_section(scale):
    mcep = envelopes(1, scale)
    response = synthesis_filter(np.eye(1, 8192)[0], mcep, 0.42, 16000)
    wanted = melcepstrum.log_amplitude(mcep, np.linspace(0, np.pi, 4097), 0.42)[0]
    np.testing.assert_allclose(np.log(abs(np.fft.rfft(response))), wanted, atol=0.01)


@pytest.mark.parametrize("rate", [8000, 22050, 48000])
def test_the_inverse_undoes_the_filter(rate):
    mcep, warping = envelopes(20, 2), melcepstrum.mel_warping(rate)
    excitation = np.random.default_rng(0).standard_normal(rate // 10)
    speech = synthesis_filter(excitation, mcep, warping, rate)
    np.testing.assert_allclose(inverse_filter(speech, mcep, warping, rate), excitation, atol=1e-7)


def test_mel_cepstra_match_pysptk():
    power = np.exp(2 * melcepstrum.log_amplitude(envelopes(3), np.linspace(0, np.pi, 513), 0.2))
    ours = melcepstrum.from_power_spectra(power, 39, 0.42)
    np.testing.assert_allclose(ours, sptk().sp2mc(power, 39, 0.42), atol=1e-8)


@pytest.mark.parametrize("rate", [8000, 16000, 24000, 44100])
def test_warping_matches_pysptk(rate):
    assert melcepstrum.mel_warping(rate) == pytest.approx(sptk().util.mcepalpha(rate), abs=1e-3)


def test_the_postfilter_deepens_formants_and_keeps_energy():
    mcep = envelopes(1)
    sharp = melcepstrum.postfilter(mcep, 1.4, 0.42)
    before, after = (synthesis_filter(np.eye(1, 2000)[0], m, 0.42, 16000) for m in (mcep, sharp))
    assert after @ after == pytest.approx(before @ before, rel=1e-3)
    np.testing.assert_allclose(sharp[:, 2:], 1.4 * mcep[:, 2:])


def test_levinson_solves_the_normal_equations():
    noise = np.random.default_rng(0).standard_normal(300)
    r = np.correlate(noise, noise, "full")[299:310]
    np.testing.assert_allclose(levinson(r[None])[0, 1:], -solve_toeplitz(r[:-1], r[1:]))


def test_prediction_recovers_the_noise_that_drove_a_resonance():
    noise = np.random.default_rng(0).standard_normal(8000)
    residual = prediction_residual(resonate(noise, [700, 1800], 8000), 8000)
    assert np.corrcoef(residual, noise)[0, 1] > 0.95


@pytest.mark.parametrize(("edges", "mode"), [("symmetric", "reflect"), ("reflect", "mirror")])
@pytest.mark.parametrize("count", [1, 2, 5, 60])
@pytest.mark.parametrize("deviation", [0.1, 1.3, 7])
def test_smoothing_is_scipys_even_where_it_reaches_past_both_ends(edges, mode, count, deviation):
    rows = np.random.default_rng(0).standard_normal((3, count)).T
    expected = gaussian_filter1d(rows, deviation, axis=0, mode=mode)
    np.testing.assert_allclose(smoothed(rows, deviation, edges), expected, atol=1e-12)


def test_fast_lengths_are_scipys():
    lengths = [*range(1, 700), 48_001, 9_600_001]
    assert [*map(fast_length, lengths)] == [next_fast_len(n, real=True) for n in lengths]


def test_the_low_pass_over_marks_is_a_weighted_mean():
    rows, lags = np.random.default_rng(0).normal(size=(9, 2)), np.arange(9)
    weights = 0.6 ** abs(lags[:, None] - lags)
    wanted = weights @ rows / weights.sum(axis=1, keepdims=True)
    np.testing.assert_allclose(low_passed(rows, np.full((9, 1), 0.6)), wanted)
