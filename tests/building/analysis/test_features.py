import os
import subprocess
import sys

import numpy as np
import pytest

from pulsewright.building.analysis.closures import find_epochs, polarity
from pulsewright.building.analysis.hnr import band_hnr_db
from pulsewright.building.analysis.pitch import (
    TRACKERS,
    PitchRange,
    speaker_range,
    stonemask,
    track_f0,
    with_creak_voiced,
)
from pulsewright.building.analysis.spectrum import mel_cepstra, refined_mel_cepstra
from pulsewright.building.analysis.vendors import world
from pulsewright.dsp.grains import pulse_train
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, mel_warping
from pulsewright.dsp.mlsa import inverse_filter
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.dsp.units import frame_seconds, frames_in
from tests.running import ROOT
from tests.synthetic import FORMANTS_HZ, resonate, vowel

RATES = [8000, 16000, 22050, 48000]


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("f0_hz", [75, 220])
def test_a_glide_is_followed_within_the_range_found_for_it(rate, f0_hz):
    glide = np.geomspace(f0_hz, 1.4 * f0_hz, rate)
    speech = np.r_[vowel(glide, rate)[0], 0.01 * np.random.default_rng(0).normal(size=rate // 2)]
    found = track_f0(speech, rate, speaker_range([speech], rate), "rapt")
    assert len(found) == 300
    np.testing.assert_allclose(
        found[10:190], np.geomspace(f0_hz, 1.4 * f0_hz, 200)[10:190], rtol=0.04
    )
    assert not found[210:].any()


@pytest.mark.parametrize("tracker", TRACKERS)
def test_every_tracker_finds_the_pitch_whatever_it_tracked_before(tracker):
    speech, limits = vowel(140, 16000, 0.5)[0], PitchRange(70, 300)
    first = track_f0(speech, 16000, limits, tracker)
    track_f0(speech[:3001], 16000, limits, tracker)
    np.testing.assert_array_equal(track_f0(speech, 16000, limits, tracker), first)
    assert np.median(first) == pytest.approx(140, rel=0.01)


def test_no_tracker_reads_memory_that_it_has_not_set():
    code = """
from pulsewright.building.analysis.pitch import TRACKERS
from pulsewright.building.analysis.pitch import PitchRange
from pulsewright.building.analysis.pitch import track_f0
from tests.synthetic import vowel
speech, ranges = vowel(140, 16000, 0.5)[0], [PitchRange(70, 300), PitchRange(100, 420)]
for tracker in TRACKERS:
    print([track_f0(speech, 16000, each, tracker).tolist() for each in ranges])
"""
    # glibc then fills all memory that it hands out or takes back: with small or with large numbers.
    tunables = (f"glibc.malloc.tcache_count=0:glibc.malloc.perturb={byte}" for byte in (1, 64))
    one, other = (
        subprocess.check_output(
            [sys.executable, "-c", code], cwd=ROOT, env=os.environ | {"GLIBC_TUNABLES": each}
        )
        for each in tunables
    )
    assert one.count(b"\n") == len(TRACKERS)
    assert one == other


def test_creak_within_a_vowel_is_voiced_and_a_fricative_is_not():
    steady, hiss = vowel(150, 16000, 0.2)[0], np.diff(np.random.default_rng(0).normal(size=1601))
    creak = resonate(np.isin(np.arange(1600), [90, 400, 590, 960, 1200, 1510]), [730, 1100], 16000)
    speech = np.r_[np.zeros(1600), steady, 0.07 * creak / creak.std(), steady, 0.05 * hiss]
    tracked = np.repeat([0.0, 150, 0, 150, 0], [20, 40, 20, 40, 20])
    filled = with_creak_voiced(speech, 16000, tracked)
    np.testing.assert_allclose(filled[20:120], 150)
    assert not filled[:17].any()
    assert not filled[123:].any()


def test_noise_has_no_range():
    assert speaker_range([np.random.default_rng(0).normal(size=16000)], 16000) is None


@pytest.mark.parametrize("rate", RATES)
def test_mel_cepstra_hold_the_formants_and_the_level(rate):
    speech, warping = vowel(110, rate, 0.5, "eh")[0], mel_warping(rate)
    mcep = mel_cepstra(speech, rate, np.full(100, 110.0), 39, warping)
    assert mcep.shape == (100, 40)
    hz = np.arange(350, 3000, 10)
    envelope = log_amplitude(mcep[50:51], 2 * np.pi * hz / rate, warping)[0]
    for formant in FORMANTS_HZ["eh"][:2]:
        near = abs(hz - formant) < 0.2 * formant
        assert hz[near][envelope[near].argmax()] == pytest.approx(formant, rel=0.07)
    assert inverse_filter(speech, mcep, warping, rate)[rate // 10 : -rate // 10].std() == (
        pytest.approx(1, abs=0.3)
    )


@pytest.mark.parametrize("rate", RATES)
def test_the_envelope_is_that_of_worlds_cheaptrick(rate):
    rng, warping = np.random.default_rng(0), mel_warping(rate)
    speech = np.insert(vowel(140, rate, 0.4)[0], rate // 5, np.zeros(rate // 10))
    f0_hz = np.geomspace(50, 1500, 100) * (rng.random(100) < 0.8)
    size = world().get_cheaptrick_fft_size(rate, 0.95 * f0_hz[f0_hz > 0].min())
    power = world().cheaptrick(speech, f0_hz, frame_seconds(100), rate, fft_size=size)
    theirs = from_power_spectra(power + NOISE_FLOOR, 24, warping)
    np.testing.assert_allclose(mel_cepstra(speech, rate, f0_hz, 24, warping), theirs, atol=1e-3)


@pytest.mark.parametrize("true_hz", [42, 140, 1300])
def test_the_refined_pitch_is_that_of_worlds_stonemask(true_hz):
    rng, speech = np.random.default_rng(0), vowel(true_hz, 16000, 0.5)[0]
    f0_hz = true_hz * rng.uniform(0.9, 1.1, 100) * (rng.random(100) < 0.8)
    ours, theirs = (
        stonemask(speech, f0_hz, 80),
        world().stonemask(speech, f0_hz, frame_seconds(100), 16000),
    )
    is_taken = theirs != f0_hz  # WORLD takes back a change of more than a fifth.
    assert np.count_nonzero(theirs[is_taken]) > 20
    np.testing.assert_allclose(ours[is_taken], theirs[is_taken], rtol=1e-6)


def test_digital_silence_gives_finite_features():
    speech = np.r_[np.zeros(4000), vowel(120, 16000, 0.3)[0], np.zeros(4000)]
    f0_hz = track_f0(speech, 16000, PitchRange(70, 300), "rapt")
    assert abs(mel_cepstra(speech, 16000, f0_hz, 39, 0.41)).max() < 15
    assert np.isfinite(band_hnr_db(speech, 16000, f0_hz, 5)).all()


@pytest.mark.parametrize("rate", [16000, 44100])
@pytest.mark.parametrize("hnr_db", [0, 10, 20])
def test_hnr_follows_the_noise_that_was_added_to_a_glide(rate, hnr_db):
    f0_hz = np.geomspace(110, 160, 200)
    noise = np.random.default_rng(0).standard_normal(rate) * 10 ** (-hnr_db / 20)
    measured = band_hnr_db(pulse_train(f0_hz, rate, rate) + noise, rate, f0_hz, 5)
    np.testing.assert_allclose(np.median(measured[10:-10, 1:4], axis=0), hnr_db, atol=2.5)


@pytest.mark.parametrize("rate", RATES)
@pytest.mark.parametrize("f0_hz", [95, 210])
def test_polarity_and_epochs_are_those_of_the_planted_source(rate, f0_hz):
    speech, closures = vowel(f0_hz, rate)
    contour = np.full(frames_in(len(speech), rate), float(f0_hz))
    assert (polarity(speech, rate, contour), polarity(-speech, rate, contour)) == (1, -1)
    epochs = find_epochs(speech, rate, contour)
    assert abs(len(epochs) - len(closures)) <= 1
    assert np.mean(abs(closures[:, None] - epochs).min(axis=1) <= 0.00025 * rate) > 0.95


def test_the_refined_envelope_is_deaf_to_rumble_and_finer_where_unvoiced():
    hiss = resonate(0.02 * np.random.default_rng(0).standard_normal(16000), [1000], 16000, 60)
    speech, f0_hz = np.r_[vowel(150, 16000)[0], hiss], np.repeat([150.0, 0], 200)
    rumble = 0.2 + 0.2 * np.sin(2 * np.pi * 30 * np.arange(32000) / 16000)

    def shape(analyse, samples):
        mcep = analyse(samples, 16000, f0_hz, 39, 0.41)[220:360]
        return log_amplitude(mcep, 2 * np.pi * np.array([200, 800, 1000]) / 16000, 0.41).mean(
            axis=0
        )

    refined, world = (shape(each, speech) for each in (refined_mel_cepstra, mel_cepstra))
    assert abs(shape(refined_mel_cepstra, speech + rumble) - refined).max() < 0.02
    assert abs(shape(mel_cepstra, speech + rumble) - world).max() > 0.5
    assert refined[2] - refined[1] > world[2] - world[1] + 0.3
