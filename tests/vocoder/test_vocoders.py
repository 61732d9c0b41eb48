import numpy as np
import pytest

from pulsewright.dsp.melcepstrum import log_amplitude
from pulsewright.features.pitch import PitchRange, track_f0
from pulsewright.features.spectrum import mel_cepstra
from pulsewright.vocoder.change import Change
from pulsewright.vocoder.registry import VOCODERS
from pulsewright.voice.resynthesis import Resynthesis
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel

pytestmark = pytest.mark.parametrize("name", VOCODERS)
FORMANTS_HZ = (600, 1700, 2600, *HIGHER_FORMANTS_HZ)
VOWEL = glottal_vowel(120, FORMANTS_HZ, breath_db=-30)[0]


def pitch_and_second_formant(speech):
    f0_hz, hz = track_f0(speech, 16000, PitchRange(60, 300), "rapt"), np.arange(1200, 2150)
    mcep = mel_cepstra(speech, 16000, f0_hz, 39, 0.41)[f0_hz > 0].mean(axis=0, keepdims=True)
    return np.median(f0_hz), hz[log_amplitude(mcep, hz * np.pi / 8000, 0.41).argmax()]


@pytest.mark.parametrize(
    "change", [Change(), Change(rate=0.5), Change(rate=2, pitch=4), Change(pitch=-4, formant=1.15)]
)
def test_each_change_is_made_and_the_rest_is_kept(name, change):
    speech = Resynthesis(name, change).of(VOWEL, 16000)
    f0_hz, formant_hz = pitch_and_second_formant(speech)
    assert len(speech) == 16000 / change.rate
    assert 1200 * np.log2(f0_hz / 120) == pytest.approx(100 * change.pitch, abs=20)
    assert formant_hz == pytest.approx(1700 * change.formant, rel=0.04)
    assert 20 * np.log10(speech.std() / VOWEL.std()) == pytest.approx(0, abs=2)


def test_either_polarity_gives_the_same_speech(name):
    one, other = (Resynthesis(name, Change()).of(sign * VOWEL, 16000) for sign in (1, -1))
    np.testing.assert_array_equal(one, other)


ODD_SIGNALS = {
    "noise": (0.1 * np.random.default_rng(0).standard_normal(4000), 16000),
    "a tone": (0.9 * np.sin(np.arange(8000) * 0.1), 16000),
    "a click in digital silence": (np.eye(1, 4000, 2000)[0], 16000),
    "two samples": (np.array([0.1, -0.1]), 96000),
    "4 kHz": (VOWEL[::4], 4000),
    "96 kHz": (glottal_vowel(120, FORMANTS_HZ, 96000)[0][:30001], 96000),
}


@pytest.mark.parametrize("kind", ODD_SIGNALS)
def test_odd_signals_give_finite_speech_of_the_right_length(name, kind):
    samples, rate = ODD_SIGNALS[kind]
    speech = Resynthesis(name, Change(rate=0.8, pitch=2)).of(samples, rate)
    assert len(speech) == round(len(samples) / 0.8)
    assert abs(speech).max() < 1
    assert speech.std() < 2 * samples.std()
