"""Sopranos, children and basses keep their pitch, and ordinary voices keep their range."""

import numpy as np
import pytest

from pulsewright.building.analysis.closures import polarity
from pulsewright.building.analysis.pitch import TRACKERS, own_f0, speaker_range, track_f0
from pulsewright.building.resynth.change import Change
from tests.building.resynth.making import resynthesised
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel, sentence, vowel

VOCODERS = (
    "psola frequency-mixed events uniform lpc-hnm single-pulse pulse-library mixed pulse-noise"
).split()


def harmonic_share(speech, f0_hz):
    """Return the share of the power that is near a harmonic, which needs no pitch tracker."""
    power = abs(np.fft.rfft(speech * np.hanning(len(speech)))) ** 2
    harmonics = np.fft.rfftfreq(len(speech), 1 / 16000) / f0_hz
    return (
        power[(abs(harmonics - np.rint(harmonics)) < 0.1) & (harmonics > 0.5)].sum() / power.sum()
    )


@pytest.mark.parametrize("name", VOCODERS)
@pytest.mark.parametrize(("f0_hz", "semitones"), [(700, 0), (880, -2)])
def test_a_soprano_keeps_her_octave(name, f0_hz, semitones):
    made = resynthesised(name, vowel(f0_hz, 16000, 0.4)[0], Change(pitch=semitones))
    assert harmonic_share(made, f0_hz * 2 ** (semitones / 12)) > 0.75


@pytest.mark.parametrize("f0_hz", [36, 42, 360, 450, 700, 1050, 1300])
def test_the_range_that_a_build_finds_holds_any_voice(f0_hz):
    speech, *_, truth = glottal_vowel(f0_hz, (800, 1150, 2900), breath_db=-30)
    found = track_f0(speech, 16000, speaker_range([speech], 16000), "rapt")
    assert np.isclose(found, truth, rtol=0.04).mean() > 0.9


@pytest.mark.parametrize("tracker", TRACKERS)
def test_every_tracker_follows_a_high_voice(tracker):
    speech, *_, truth = glottal_vowel(900, (800, 1150, 2900), breath_db=-30)
    found = track_f0(speech, 16000, speaker_range([speech], 16000), tracker)
    assert np.median(found / truth) == pytest.approx(1, abs=0.01)


def test_a_child_beside_a_man_is_not_taken_for_him():
    f0_hz = own_f0(np.r_[vowel(100, 16000, 1.6)[0], vowel(450, 16000, 0.4)[0]], 16000)
    assert np.median(f0_hz[:320]) == pytest.approx(100, rel=0.01)
    assert np.median(f0_hz[320:]) == pytest.approx(450, rel=0.01)


def test_rumble_in_long_pauses_is_no_deep_voice():
    speech = np.pad(sentence(np.random.default_rng(0))[0], 40_000)
    rumble = 0.01 * np.sin(2 * np.pi * 36 * np.arange(len(speech)) / 16000)
    assert speaker_range([speech + rumble], 16000) == pytest.approx((76, 260), rel=0.1)


@pytest.mark.parametrize("name", VOCODERS)
def test_an_inverted_recording_keeps_its_polarity(name):
    speech, *_, f0_hz = glottal_vowel(120, (730, 1100, 2450, *HIGHER_FORMANTS_HZ))
    speech, f0_hz = speech[:6400], f0_hz[:80]
    speech *= -polarity(speech, 16000, f0_hz)
    assert polarity(resynthesised(name, speech), 16000, f0_hz) == -1
