import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from hypothesis.extra.numpy import arrays
from scipy.signal import find_peaks, freqz, lfilter

from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.building.analysis.vendors import sptk
from pulsewright.building.resynth.change import Change
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.formants import enhanced, warped_lsf, warped_mcep
from pulsewright.dsp.grains import add_spectra
from pulsewright.dsp.lpc import (
    all_pole_filter,
    all_zero_filter,
    fit_all_pole,
    from_polynomials,
    in_order,
    noise_gains,
)
from pulsewright.dsp.lpc_kernels import to_polynomials
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, mel_warping
from pulsewright.dsp.spectra import frame_powers

NOISE = np.random.default_rng(0).standard_normal(4000)


def flat_lsf(order):
    return np.arange(1, order + 1) * np.pi / (order + 1)


def tract(formants_hz=(500, 1500, 2500, 3500), bandwidth_hz=120):
    poles = np.exp((2j * np.array(formants_hz) - bandwidth_hz) * np.pi / 16000)
    return np.poly(np.r_[poles, poles.conj()]).real


def response_db(lsf):
    return 20 * np.log10(abs(freqz([1], to_polynomials(lsf)[0], 8000)[1]))


def test_lsfs_are_sptks():
    np.testing.assert_allclose(
        from_polynomials(tract()[None])[0], sptk().lpc2lsp(tract())[1:], atol=1e-4
    )


@pytest.mark.parametrize("order", [2, 20, 30, 62])
def test_lsfs_and_polynomials_go_there_and_back(order):
    moves = np.random.default_rng(0).uniform(-0.45, 0.45, (20, order)) * np.pi / (order + 1)
    lsf = flat_lsf(order) + moves
    np.testing.assert_allclose(from_polynomials(to_polynomials(lsf)), lsf, atol=1e-7)
    np.testing.assert_allclose(
        to_polynomials(flat_lsf(order)[None]), np.eye(1, order + 1), atol=1e-9
    )


def test_resonances_too_close_to_tell_apart_still_give_rising_lsfs():
    lsf = from_polynomials(tract((1000, 1003, 1006, 3000), 1)[None])
    assert (np.diff(lsf) > 0).all()
    assert response_db(lsf).argmax() == pytest.approx(1003, abs=15)


def test_a_steady_filter_is_scipys_and_has_its_gain():
    lsf = np.repeat(from_polynomials(tract()[None]), 50, axis=0)
    wanted = lfilter([1], tract(), NOISE)
    np.testing.assert_allclose(all_pole_filter(NOISE, lsf, 16000), wanted, atol=1e-5 * wanted.std())
    impulse_response = lfilter([1], tract(), np.eye(1, 4000)[0])
    assert noise_gains(tract()[None])[0] == pytest.approx((impulse_response**2).sum())


@pytest.mark.parametrize("rate", [8000, 22050])
def test_the_inverse_is_exact_while_the_filter_moves(rate):
    lsf = flat_lsf(20) + np.random.default_rng(0).normal(0, 0.03, (100, 20))
    back = all_zero_filter(all_pole_filter(NOISE, lsf, rate), lsf, rate)
    np.testing.assert_allclose(back, NOISE, atol=1e-8)


@given(arrays(float, (6, 10), elements=st.floats(-1, 4)))
def test_any_lsfs_give_filters_that_gain_no_energy(lsf):
    ordered = in_order(lsf)
    assert np.diff(ordered, prepend=0, append=np.pi).min() > 0.005
    burst = np.r_[NOISE[:40], np.zeros(8000)]
    rung = all_pole_filter(burst, np.tile(lsf, (17, 1)), 16000)
    assert np.isfinite(rung).all()
    assert abs(rung[-2000:]).max() <= abs(rung[:-2000]).max()


def test_lsfs_that_are_in_order_stay_as_they_are():
    lsf = from_polynomials(tract()[None])
    np.testing.assert_allclose(in_order(lsf[:, ::-1]), lsf)


def test_enhancement_deepens_valleys_and_leaves_the_formants_in_place():
    lsf = from_polynomials(np.pad(tract(), (0, 22))[None])
    before, after = response_db(lsf), response_db(enhanced(lsf, 0.4, 16000))
    np.testing.assert_allclose(
        find_peaks(after[:3700], prominence=3)[0], [500, 1500, 2500, 3500], atol=25
    )
    depths = [each[1500] - each[2000] for each in (before, after)]
    assert 3.5 < depths[1] - depths[0] < 6


@pytest.mark.parametrize("factor", [0.8, 1.25])
def test_formants_move_by_the_factor(factor):
    lsf, warping = from_polynomials(np.pad(tract(), (0, 22))[None]), mel_warping(16000)
    mcep = from_power_spectra(10 ** (response_db(lsf)[None] / 10), 39, warping)
    moved = log_amplitude(
        warped_mcep(mcep, Change(formant=factor).origins_hz, 16000),
        np.arange(8000) * np.pi / 8000,
        warping,
    )
    for curve in (
        response_db(warped_lsf(lsf, Change(formant=factor).origins_hz, 16000)),
        8.7 * moved[0],
    ):
        peaks = find_peaks(curve, prominence=3)[0][:3]
        np.testing.assert_allclose(peaks, factor * np.array([500, 1500, 2500]), rtol=0.03)


def test_spectra_hold_the_power_and_the_filter_of_their_frames():
    speech = lfilter([1], tract((1000, 5000), 400), np.random.default_rng(0).normal(size=32000))
    power = np.vstack([p for _, p in frame_spectra(speech, 16000, np.arange(400), 25)])
    np.testing.assert_allclose(power.mean(axis=1), frame_powers(speech, 16000, 400, 25), rtol=0.02)
    assert power.mean() == pytest.approx(speech.var(), rel=0.03)
    found = fit_all_pole(power.mean(axis=0)[None], 4)[0]
    np.testing.assert_allclose(found, tract((1000, 5000), 400), atol=0.02)


def test_rumble_goes_and_the_voice_keeps_its_phase():
    rumble, voice = np.sin(2 * np.pi * np.outer([30, 120], np.arange(16000)) / 16000)
    left = without_rumble(rumble + voice, 70, 16000)
    np.testing.assert_allclose(left[3000:-3000], voice[3000:-3000], atol=0.005)


def test_spectra_are_added_between_samples():
    times, signal, marks = np.arange(200), np.zeros(200), np.array([2.0, 70.25, 198.5])
    bell = np.fft.rfft(np.fft.ifftshift(np.exp(-(((np.arange(64) - 32) / 4) ** 2))))
    add_spectra(signal, np.tile(bell, (3, 1)), marks)
    np.testing.assert_allclose(
        signal, np.exp(-(((times - marks[:, None]) / 4) ** 2)).sum(0), atol=1e-9
    )
