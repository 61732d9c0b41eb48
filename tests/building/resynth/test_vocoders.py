from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from pulsewright import InputError, InputWarning
from pulsewright.base.plugins import bundled_plugins
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import find_vocoder
from pulsewright.cli.building.resynth import planned
from pulsewright.dsp.melcepstrum import log_amplitude
from pulsewright.speaking.labels.tiers import Curve
from tests.building.resynth.making import hnr_db, resynthesised
from tests.synthetic import HIGHER_FORMANTS_HZ, glottal_vowel, sentence

pytestmark = pytest.mark.parametrize("name", bundled_plugins("vocoders"))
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
    if name == "psola":
        change = replace(change, formant=1)
    speech = resynthesised(name, VOWEL, change)
    f0_hz, formant_hz = pitch_and_second_formant(speech)
    assert len(speech) == 16000 / change.rate
    assert 1200 * np.log2(f0_hz / 120) == pytest.approx(100 * change.pitch, abs=20)
    assert formant_hz == pytest.approx(1700 * change.formant, rel=0.04)
    assert 20 * np.log10(speech.std() / VOWEL.std()) == pytest.approx(0, abs=2)


def test_tiers_set_the_melody_and_the_rhythm(name):
    melody = Curve(np.array([0.3, 0.7]), np.array([100.0, 150]))
    rhythm = Curve(np.array([0.45, 0.55]), np.array([2.0, 1]))
    speech = resynthesised(name, VOWEL, Change(pitch_tier=melody, duration_tier=rhythm))
    f0_hz = track_f0(speech, 16000, PitchRange(60, 300), "rapt")
    assert len(speech) == 24000
    # These frames are at 0.2, 0.4 and 0.9 s in the recording.
    np.testing.assert_allclose(f0_hz[[80, 160, 280]], [100, 112.5, 150], rtol=0.02)


def test_a_warp_moves_one_formant(name):
    if "warp" in find_vocoder(name).takes:
        warp = Curve(np.array([900.0, 1700, 2600]), np.array([900.0, 1450, 2600]))
        _, formant_hz = pitch_and_second_formant(resynthesised(name, VOWEL, Change(warp=warp)))
        assert formant_hz == pytest.approx(1450, rel=0.05)
    else:
        with pytest.raises(InputError, match=f"'{name}' cannot take --warp"):
            planned(Path("a.wav"), name, {"warp": "1700:1450"}, [], 0)


def test_breath_adds_noise(name):
    if "breath" in find_vocoder(name).takes:
        usual, breathy = (hnr_db(resynthesised(name, VOWEL, Change(breath=db))) for db in (0, 15))
        assert breathy < usual - 4
    else:
        with pytest.raises(InputError, match=f"'{name}' cannot take --breath"):
            planned(Path("a.wav"), name, {"breath": 15.0}, [], 0)


OPTIONS = {"equalise": "0:0,4000:-6", "loudness": -6.0, "formant": 1.1, "breath": -10.0}
OTHER_SETTINGS = {
    "smoothing_ms": 20,
    "voicing": "whole",
    "timing": "even",
    "boundary": "estimated",
    "whitening": "envelope",
    "steady": False,
    "voicing_bias": -1,
}


def test_every_other_option_and_every_setting_changes_the_speech_or_is_refused(name):
    speech, kind = sentence(np.random.default_rng(0))[0][:12000], find_vocoder(name)

    def made(options=(), settings=(), seed=0):
        plan = planned(Path("a.wav"), name, {"rate": 0.8, **dict(options)}, settings, seed)
        return next(plan.speech([speech], len(speech), 16000))

    usual, others = (
        made(),
        [made(settings=[f"{k}={OTHER_SETTINGS[k]}"]) for k in vars(kind.Settings())],
    )
    for option in OPTIONS.items():
        if option[0] in kind.takes:
            others.append(made([option]))
        else:
            with pytest.raises(InputError, match=f"'{name}' cannot take --{option[0]}"):
                made([option])
    if "seed" in kind.takes:
        others.append(made(seed=1))
    else:
        with pytest.warns(InputWarning, match="--seed changes nothing"):
            np.testing.assert_array_equal(made(seed=1), usual)
    assert all(abs(each - usual).max() > 1e-4 for each in others)


def test_the_input_is_not_passed_through(name):
    speech = sentence(np.random.default_rng(0))[0]
    assert (resynthesised(name, speech) - speech).std() > 1e-3 * speech.std()


ODD_SIGNALS = {
    "noise": (0.1 * np.random.default_rng(0).standard_normal(4000), 16000),
    "a tone": (0.9 * np.sin(np.arange(8000) * 0.1), 16000),
    "a click in digital silence": (np.eye(1, 4000, 2000)[0], 16000),
    "silence": (np.zeros(3000), 16000),
    "two samples": (np.array([0.1, -0.1]), 96000),
    "4 kHz": (VOWEL[::4], 4000),
    "96 kHz": (glottal_vowel(120, FORMANTS_HZ, 96000)[0][:30001], 96000),
}


@pytest.mark.parametrize("kind", ODD_SIGNALS)
def test_odd_signals_give_finite_speech_of_the_right_length(name, kind):
    samples, rate = ODD_SIGNALS[kind]
    speech = resynthesised(name, samples, Change(rate=0.8, pitch=2), rate)
    assert len(speech) == round(len(samples) / 0.8)
    assert abs(speech).max() < 1
    assert speech.std() <= 2 * samples.std()
