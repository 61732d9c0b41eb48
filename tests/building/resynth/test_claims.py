"""Each paper's claims for its method are tested on signals whose truth is known."""

import numpy as np
import pytest
from scipy.signal import welch

from benchmarks.vocoders import copies_of_burst, periodicity
from pulsewright.building.analysis.closures import own_marks
from pulsewright.building.analysis.pitch import own_f0
from pulsewright.building.resynth.change import Change
from pulsewright.dsp.filters import without_rumble
from pulsewright.methods.events.training.trainer import find_bursts
from pulsewright.speaking.labels.tiers import Curve
from tests.building.resynth.making import hnr_db, resynthesised
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel, resonate

VOWEL = glottal_vowel(120, (600, 1700, 2600, *HIGHER_FORMANTS_HZ), breath_db=-30)[0]
NOISE = np.random.default_rng(1).standard_normal(16000)
HISS = 0.01 * np.diff(NOISE, prepend=0)
BURST_AT = 4800


def syllables():
    """Return a vowel, a closure, a burst with its aspiration, and a vowel."""
    fade, stop = np.minimum(1, np.hanning(3200) * 4), 2e-4 * NOISE[:2400]
    stop[1600:] += resonate(NOISE[:800], [3000], 16000, 2000) * (
        0.1 * 0.97 ** np.arange(800) + 0.002
    )
    return np.r_[VOWEL[:3200] * fade, stop, VOWEL[8000:11200] * fade]


@pytest.mark.parametrize("voicing", [0, 0.3])
def test_a_stretched_fricative_buzzes_under_psola_and_not_under_frequency_mixed(voicing):
    fricative = HISS + voicing * VOWEL
    slow = [resynthesised(n, fricative, Change(rate=1 / 3)) for n in ("psola", "frequency-mixed")]
    own, psola, mixed = (
        np.mean([periodicity(each, at) for at in range(2000, 14000, 1000)])
        for each in (fricative, *slow)
    )
    assert psola > own + 0.15
    assert mixed < (own + psola) / 2 if voicing else mixed < own + 0.05


def test_the_top_of_a_stretched_voiced_fricative_stays_noise():
    """Interpolation alone would leave it a slowly changing waveform."""
    slow = resynthesised("frequency-mixed", HISS + 0.3 * VOWEL, Change(rate=1 / 3))
    top = without_rumble(slow, 6000, 16000)
    assert np.mean([periodicity(top, at) for at in range(4000, 44000, 2000)]) < 0.5


def test_the_equaliser_has_its_gains():
    curve = Curve(np.array([1000.0, 3000]), np.array([0.0, -12]))
    pair = [resynthesised("frequency-mixed", VOWEL, Change(equalise=c)) for c in (None, curve)]
    hz, (flat, tilted) = welch(np.array(pair), 16000, nperseg=128)
    np.testing.assert_allclose(10 * np.log10(tilted / flat)[3:40], curve.at(hz)[3:40], atol=1.5)


def test_the_burst_is_found_and_nothing_else():
    speech = syllables()
    found = find_bursts(speech, own_marks(speech, 16000)[0], 16000)
    # The first pulse out of silence is singular too.
    assert found[found > 200] == pytest.approx([BURST_AT], abs=40)


@pytest.mark.parametrize("rate", [0.2, 0.5, 0.7, 1, 1.4, 2, 5])
def test_a_burst_is_neither_doubled_nor_lost(rate):
    speech = syllables()
    made = resynthesised("events", speech, Change(rate=rate, pitch=2))
    assert copies_of_burst(speech, BURST_AT + 16, made, rate) == 1


def onset_ms(speech, rate=1):
    """Return the time from the burst, which stays in its place, to the second vowel."""
    low = (speech - without_rumble(speech, 1000, 16000))[round(BURST_AT / rate) + 80 :]
    return 5 + np.argmax(abs(low) > 0.03) / 16


@pytest.mark.parametrize("rate", [0.5, 2])
def test_the_voice_onset_time_changes_less_than_the_rest(rate):
    speech = syllables()
    even, spoken = (
        np.log(
            onset_ms(resynthesised("events", speech, Change(rate), timing=t), rate)
            / onset_ms(speech)
        )
        for t in ("even", "spoken")
    )
    assert even / -np.log(rate) > 0.7
    assert 0 < spoken / even < 0.7


def test_psola_does_double_it():
    speech = syllables()
    made = resynthesised("psola", speech, Change(rate=0.25))
    assert copies_of_burst(speech, BURST_AT + 16, made, 0.25) > 1


def test_voicing_by_frequency_keeps_a_stretched_fricative_noisy():
    whole, split = (
        periodicity(
            resynthesised("events", HISS + 0.3 * VOWEL, Change(rate=1 / 3), voicing=v), 20000
        )
        for v in ("whole", "by-frequency")
    )
    assert split < whole - 0.2


def test_induced_voicing_errors_unvoice_the_baseline_and_uniform_has_none_to_make():
    breathy = VOWEL + 0.03 * NOISE
    made = [resynthesised("lpc-hnm", breathy, voicing_bias=bias) for bias in (0, -1)]
    right, wrong, uniform = (
        np.mean(own_f0(each, 16000) > 0) for each in (*made, resynthesised("uniform", breathy))
    )
    assert min(right, uniform) > 0.9 > 0.5 > wrong


@pytest.mark.parametrize("boundary", ["fixed", "estimated"])
def test_uniform_leaves_noise_unvoiced(boundary):
    assert np.mean(own_f0(resynthesised("uniform", HISS, boundary=boundary), 16000) > 0) < 0.1


def test_an_estimated_boundary_follows_the_signal():
    noisy = VOWEL + 0.03 * resonate(HISS * 100, [2800], 16000, 1500) / 3
    fixed, estimated = (
        hnr_db(resynthesised("uniform", noisy, boundary=each)) for each in ("fixed", "estimated")
    )
    assert abs(estimated - hnr_db(noisy)) < abs(fixed - hnr_db(noisy)) - 3
