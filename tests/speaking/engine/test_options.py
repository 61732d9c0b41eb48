"""With every excitation, each option of `say` does what it says, or is refused."""

import numpy as np
import pytest
import soundfile
from scipy.signal import welch

from pulsewright import InputError, Voice
from pulsewright.base.plugins import bundled_plugins
from pulsewright.building.analysis.spectrum import mel_cepstra
from pulsewright.dsp.melcepstrum import log_amplitude
from tests.building.resynth.making import hnr_db
from tests.running import in_process, pulsewright

CHANGES = [
    *({"variance": name} for name in ("global", "postfilter", "none")),
    *({"breath": decibels} for decibels in (-10, 10)),
    *({"rate": 1.2}, {"pitch": 2}, {"seed": 1}, {"keep_times": True}, {"volume": -3}),
    *({"formant": 1.1}, {"warp": {700: 800}}, {"equalise": {0: 0, 4000: -6}}, {"loudness": -6}),
]
WITHOUT_OWN_NOISE = ("multipulse-paper", "pulse-noise", "pulse-library", "uniform")


@pytest.fixture(scope="module")
def voice(every):
    return Voice.load(every.voice)


@pytest.fixture(scope="module")
def vowel(tmp_path_factory):
    path = tmp_path_factory.mktemp("labels") / "a.lab"
    path.write_text("0 .1 pau\n.1 .2 m\n.2 .7 eh\n.7 .8 pau")
    return {"labels": path, "keep_times": True}


def is_refused(name, change):
    if name == "units-psola":
        return bool(change.keys() & {"formant", "warp", "breath"})
    return name in WITHOUT_OWN_NOISE and change.get("breath", 0) < 0


@pytest.mark.parametrize("name", bundled_plugins("excitations"))
def test_every_option_changes_the_speech_or_is_refused(voice, every, name):
    made = [voice.say(labels=every.labels, excitation=name).samples]
    for change in CHANGES:
        if is_refused(name, change):
            with pytest.raises(
                InputError, match=f"'{name}' cannot take .*--{next(iter(change))}.*: it"
            ):
                voice.say(labels=every.labels, excitation=name, **change)
        else:
            new = voice.say(labels=every.labels, excitation=name, **change).samples
            assert not any(len(new) == len(old) and abs(new - old).max() < 1e-4 for old in made), (
                change
            )
            made.append(new)


@pytest.mark.parametrize("name", ["mixed", "single-pulse", "pulse-library"])
def test_the_post_filter_deepens_the_formants(voice, vowel, name):
    spoken = (
        voice.say(**vowel, excitation=name, variance=v).samples for v in ("none", "postfilter")
    )
    plain, deep = (np.linalg.norm(envelope(each)[2:]) for each in spoken)
    assert deep > 1.1 * plain


def envelope(speech):
    return mel_cepstra(speech, 16000, np.full(160, 130.0), 39, 0.41)[60:120].mean(axis=0)


@pytest.mark.parametrize(
    "name", [name for name in bundled_plugins("excitations") if name != "units-psola"]
)
def test_formants_move_and_breath_adds_noise(voice, vowel, name):
    hz, changes = np.arange(1400, 2150), ({}, {"formant": 0.85}, {"breath": 25})
    plain, moved, breathy = (voice.say(**vowel, excitation=name, **c).samples for c in changes)
    peaks = [
        hz[log_amplitude(envelope(s)[None], hz * np.pi / 8000, 0.41).argmax()]
        for s in (plain, moved)
    ]
    assert peaks[1] / peaks[0] == pytest.approx(0.85, abs=0.06)
    assert hnr_db(breathy[4000:10000]) < hnr_db(plain[4000:10000]) - 3


def test_soft_speech_has_a_steeper_tilt_and_volume_is_only_a_gain(voice, vowel):
    changes = ({}, {"loudness": -10}, {"volume": -10}, {"equalise": {500: 0, 2000: -6}})
    hz, (plain, *others) = welch(
        np.array([voice.say(**vowel, **c).samples for c in changes]), 16000
    )
    gains = 10 * np.log10(others / plain)[:, np.isin(hz, [500, 2000])]
    np.testing.assert_allclose(gains, [[-10, -12.4], [-10, -10], [0, -6]], atol=0.4)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"formant": 3}, "formant factor must be"),
        ({"loudness": float("nan")}, "loudness must be within"),
        ({"volume": 99}, "volume must be within"),
        ({"warp": {500: 900, 800: 700}}, "in their order"),
        ({"equalise": "500:0"}, "must map frequencies to numbers"),
    ],
)
def test_a_timbre_out_of_range_is_refused(voice, vowel, change, message):
    with pytest.raises(InputError, match=message):
        voice.say(**vowel, **change)


def test_the_command_has_the_same_options(voice, every, tmp_path):
    say = ["say", every.voice, "--labels", every.labels, "-o", tmp_path / "a.wav"]
    numbers = {"formant": 1.1, "breath": 6, "loudness": -4, "volume": -2}
    flags = [f"--{name}={value}" for name, value in numbers.items()]
    result = pulsewright(
        *say, *flags, "--warp=700:800", "--equalise=0:0,4000:-6", "--encoding=cp1251"
    )
    same = voice.say(labels=every.labels, warp={700: 800}, equalise={4000: -6, 0: 0}, **numbers)
    np.testing.assert_allclose(soundfile.read(tmp_path / "a.wav")[0], same.samples, atol=1e-4)
    assert "--encoding is for text" in result.stderr
    with pytest.raises(InputError, match="pairs of numbers"):
        in_process(*say, "--warp=700")
