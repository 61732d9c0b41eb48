import numpy as np
import pytest
from scipy.signal import lfilter

from pulsewright.building.analysis.catalogue import MEASURES, FeatureSettings, Subject, measure_all
from pulsewright.building.analysis.closures import find_epochs, find_gcis, steadied
from pulsewright.building.analysis.glottal import (
    flow_derivative,
    harmonics_db,
    source_lsf,
    tract_lsf,
)
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.dsp.contour import periods_at, to_log_f0
from pulsewright.dsp.grains import pulse_train
from pulsewright.dsp.lpc_kernels import to_polynomials
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel

# Peterson and Barney's means for men. A woman's tract is a seventh shorter.
VOWELS = {
    "aa": (730, 1090, 2440),
    "eh": (530, 1840, 2480),
    "ae": (660, 1720, 2410),
    "iy": (300, 2290, 3010),
    "uw": (320, 870, 2240),
}
SPEAKERS = {"male": (110, 1.0), "female": (190, 1.17)}


def spoken(speaker, vowel, **options):
    f0_hz, scale = SPEAKERS[speaker]
    formants = scale * np.array([*VOWELS[vowel], *HIGHER_FORMANTS_HZ])
    return formants, *glottal_vowel(f0_hz, formants, **options)


def measured(speech, f0_hz, features=tuple(MEASURES), rate=16000):
    return measure_all(
        Subject(speech, rate, {"lf0": to_log_f0(f0_hz)}), features, FeatureSettings()
    )


@pytest.mark.parametrize("vowel", VOWELS)
@pytest.mark.parametrize("speaker", SPEAKERS)
def test_the_tract_the_flow_and_the_closures_are_recovered(speaker, vowel):
    formants, speech, source, closures, f0_hz = spoken(speaker, vowel)
    tract = tract_lsf(speech, 16000, f0_hz)
    poles = np.array([np.roots(each) for each in to_polynomials(tract[10:-10:4])])
    poles_hz = np.where(abs(poles) > 0.9, np.angle(poles), 0) * 8000 / np.pi
    errors = abs(poles_hz[:, :, None] / formants[:3] - 1).min(axis=1)
    assert errors.mean(axis=0).max() < 0.05

    found = flow_derivative(speech, 16000, tract)
    flows = lfilter([1], [1, -0.99], [found, source])[:, 1500:-1500]
    assert np.corrcoef(flows)[0, 1] > 0.9

    epochs = find_epochs(speech, 16000, f0_hz)
    instants = find_gcis(found, epochs, periods_at(f0_hz, epochs, 16000))
    assert np.mean(abs(closures[:, None] - instants).min(axis=1) <= 0.00025 * 16000) >= 0.95


def test_stray_peaks_are_steadied():
    _, _, source, closures, f0_hz = spoken("female", "aa")
    strayed = np.rint(closures + np.random.default_rng(0).normal(0, 3, len(closures))).astype(int)
    marks = steadied(source, strayed, periods_at(f0_hz, strayed, 16000))
    assert np.diff(marks - closures)[3:-3].std() < 0.2
    assert abs(marks - closures)[3:-3].mean() < 1


@pytest.mark.parametrize("speaker", SPEAKERS)
def test_hnr_falls_as_breath_is_added_at_the_glottis(speaker):
    takes = [spoken(speaker, "eh", breath_db=level) for level in (-20, -14, -8)]
    hnr = [measured(take[1], take[4], ["hnr"])["hnr"][10:-10, 2:4].mean(axis=0) for take in takes]
    np.testing.assert_allclose(np.diff(hnr, axis=0), -6, atol=1.5)


def test_either_polarity_gives_the_same_streams_and_closures():
    _, speech, _, _, f0_hz = spoken("female", "eh", breath_db=-25)
    one, other = measured(speech, f0_hz), measured(-speech, f0_hz)
    assert (one["epochs"][0], other["epochs"][0]) == (1, -1)
    np.testing.assert_array_equal(one["epochs"][1:], other["epochs"][1:])
    for name in ("energy", "hnr", "harmonics", "source-lsf", "tract-lsf"):
        np.testing.assert_allclose(one[name], other[name], atol=1e-4)


def test_the_source_spectrum_and_its_harmonics_are_those_of_a_planted_tilt():
    f0_hz = np.full(100, 150.0)
    source = lfilter([1], [1, -0.9], pulse_train(f0_hz, 8000, 16000))
    turns = np.exp(-2j * np.pi * 150 * np.arange(1, 12) / 16000)
    wanted = -20 * np.log10(abs(1 - 0.9 * turns))
    np.testing.assert_allclose(
        harmonics_db(source, 16000, f0_hz)[50], wanted[1:] - wanted[0], atol=0.2
    )
    model = to_polynomials(source_lsf(source, 16000, f0_hz))[50]
    np.testing.assert_allclose(-20 * np.log10(abs(np.polyval(model[::-1], turns))), wanted, atol=1)


@pytest.mark.parametrize(("rate", "order"), [(8000, 22), (16000, 30), (22050, 36), (48000, 62)])
def test_digital_silence_gives_finite_streams_of_the_papers_sizes(rate, order):
    _, speech, _, _, f0_hz = spoken("male", "aa", rate=rate)
    speech[rate // 2 :], f0_hz[150:] = 0, 0
    streams = measured(speech, f0_hz, rate=rate)
    sizes = {"energy": 1, "hnr": 5, "harmonics": 10, "source-lsf": 20, "tract-lsf": order}
    for name, size in sizes.items():
        assert streams[name].shape == (200, size)
        assert np.isfinite(streams[name]).all()
    assert np.diff(streams["tract-lsf"]).min() > 0
    assert np.median(streams["energy"][:90]) == pytest.approx(-20, abs=2)


@pytest.mark.parametrize("speaker", SPEAKERS)
def test_the_autocorrelation_tracker_follows_the_source_and_leaves_noise_unvoiced(speaker):
    _, speech, _, _, f0_hz = spoken(speaker, "aa")
    hiss = 0.03 * np.random.default_rng(0).standard_normal(8000)
    found = track_f0(np.r_[speech, hiss], 16000, PitchRange(60, 400), "autocorrelation")
    np.testing.assert_allclose(found[5:195], f0_hz[5:195], rtol=0.03)
    assert not found[207:].any()
