from dataclasses import fields, replace

import numpy as np
import pytest

from pulsewright import InputError, InputWarning, Voice
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.speaking.engine.options import SpeakingKeywords, SynthesisOptions
from pulsewright.speaking.engine.trajectories import question_ends
from pulsewright.speaking.labels.labelfile import read_labels
from pulsewright.speaking.model.generation import GenerationSettings
from pulsewright.speaking.voice.pwv import read_voice
from tests.running import ROOT
from tests.synthetic import FORMANTS_HZ


@pytest.fixture(scope="module")
def voice(built):
    return Voice.load(built.voice)


def median_pitch(speech):
    f0_hz = track_f0(*speech, PitchRange(60, 400), "rapt")
    return np.median(f0_hz[f0_hz > 0])


@pytest.mark.parametrize("excitation", ["pulse-noise", "mixed", "pulse-library", "mixed-phase"])
@pytest.mark.parametrize("variance", ["scale", "global", "postfilter", "none"])
def test_the_voice_has_the_speakers_vowels_pitch_and_level(voice, tmp_path, excitation, variance):
    (tmp_path / "a.lab").write_text("0 .2 pau\n.2 .3 s\n.3 .5 aa\n.5 .6 sh\n.6 .8 iy\n.8 1 pau")
    speech = voice.say(
        labels=tmp_path / "a.lab", excitation=excitation, variance=variance, keep_times=True
    )
    samples, rate = speech
    assert (len(samples), rate) == (16000, 16000)
    assert median_pitch(speech) == pytest.approx(130, rel=0.12)
    assert samples[:2000].std() < 0.002
    for phone, middle in (("aa", 6400), ("iy", 11200)):
        piece = samples[middle - 800 : middle + 800]
        assert 0.04 < piece.std() < 0.25
        strongest_hz = 10 * abs(np.fft.rfft(piece * np.hanning(1600)))[20:].argmax() + 200
        assert strongest_hz == pytest.approx(FORMANTS_HZ[phone][0], abs=110)


def test_rate_and_pitch(voice, built):
    plain = voice.say(labels=built.labels)
    assert len(plain.samples) / 16000 == pytest.approx(built.truth["take_13"][-1], rel=0.1)
    for rate in (0.5, 2, 5):
        assert len(voice.say(labels=built.labels, rate=rate).samples) == (
            pytest.approx(len(plain.samples) / rate, abs=160)
        )
    raised = voice.say(labels=built.labels, pitch=7)
    assert median_pitch(raised) / median_pitch(plain) == pytest.approx(1.5, rel=0.03)


def test_the_seed_decides_the_samples(voice, built):
    first, again, other = (voice.say(labels=built.labels, seed=seed).samples for seed in (4, 4, 5))
    np.testing.assert_array_equal(first, again)
    assert not np.array_equal(first, other)


def test_a_very_low_pitch_does_not_clip(voice, built):
    manner = {"excitation": "mixed", "pitch": -24, "variance": "postfilter"}
    peak = abs(voice.say(labels=built.labels, **manner).samples).max()
    assert 0.5 < peak < 1


@pytest.mark.parametrize("text", ["pau", "aa", "0 0.001 aa"])
@pytest.mark.parametrize("variance", ["scale", "global"])
def test_the_shortest_utterances(voice, tmp_path, text, variance):
    (tmp_path / "a.lab").write_text(text)
    timed = read_labels(tmp_path / "a.lab").boundaries_seconds is not None
    samples, _ = voice.say(labels=tmp_path / "a.lab", variance=variance, keep_times=timed)
    assert len(samples) >= 80
    assert np.isfinite(samples).all()


def test_unheard_phones_are_spoken_with_a_warning_and_a_foreign_set_is_refused(voice, tmp_path):
    (tmp_path / "a.lab").write_text("pau\nm\naa\nzh\niy\npau")
    with pytest.warns(InputWarning, match="never heard 'zh'"):
        assert voice.say(labels=tmp_path / "a.lab").samples.std() > 0.01
    (tmp_path / "a.lab").write_text("pau\nʂ\nɨ\nm\npau")
    with pytest.raises(InputError, match="most of its phones are unknown"):
        voice.say(labels=tmp_path / "a.lab")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rate": 0}, "rate must be"),
        ({"rate": float("nan")}, "rate must be"),
        ({"pitch": 99}, "pitch must be"),
        ({"seed": -1}, "seed must be"),
        ({"excitation": "mixd"}, "Did you mean 'mixed'"),
        ({"variance": "globl"}, "Did you mean 'global'"),
        ({"keep_times": True}, "no times to keep"),
        ({"rate": 0.2}, "may last 10 minutes"),
    ],
)
def test_what_cannot_be_done_is_refused(voice, tmp_path, options, message):
    (tmp_path / "a.lab").write_text("s\naa\n" * 1000)
    with pytest.raises(InputError, match=message):
        voice.say(labels=tmp_path / "a.lab", **options)


def test_wrong_arguments_are_refused_at_once(voice, built):
    for speak in (voice.say, voice.stream):
        with pytest.raises(TypeError, match="speed"):
            speak("Sue", speed=2)
        with pytest.raises(InputError, match="either text or labels"):
            speak("Sue", labels=built.labels)
        with pytest.raises(InputError, match="without the excitation"):
            speak(labels=built.labels, excitation="events")


def test_the_keywords_that_editors_show_are_the_options():
    options = {each.name for each in fields(SynthesisOptions)}
    assert SpeakingKeywords.__optional_keys__ == options | {"labels", "lexicon", "ssml"}


BETWEEN = [("", " "), ("", "\n"), ("\n\n", " "), ("", "\n\n"), ("", "\r\n \r\n\r\n")]


def test_an_empty_line_makes_a_longer_pause():
    voice = Voice.load(ROOT / "tests/stored/format1.pwv")
    lengths = [len(voice.say(f"{a}Sume mesu.{b}Mesu.").samples) for a, b in BETWEEN]
    assert np.subtract(lengths, lengths[0]).tolist() == [0, 0, 0, 3200, 3200]


def final_semitones(voice, text):
    """Return how far the last voiced frames lie above the sentence's mean."""
    f0_hz = track_f0(*voice.say(text), PitchRange(60, 400), "rapt")
    semitones = 12 * np.log2(f0_hz[f0_hz > 0])
    return semitones[-8:].mean() - semitones.mean()


def test_a_question_rises_in_a_new_voice_and_as_it_did_in_an_old_one():
    old = read_voice(ROOT / "tests/stored/format1-all.pwv")
    new = Voice(replace(old, generation=GenerationSettings()))
    assert final_semitones(new, "Sume mesu?") > 2
    assert final_semitones(new, "Sume mesu.") < 0 > final_semitones(Voice(old), "Sume mesu?")


def test_a_lexical_tone_is_not_bent_into_a_question():
    def ends(vowel):
        labels = ["x^x-pau+m=a@|0/J", "x^pau-m+a=pau@|H-H%/I", f"pau^m-{vowel}+pau=x@|H-H%/I"]
        return question_ends([*labels, "m^a-pau+x=x@|0/J"]).tolist()

    assert (ends("a"), ends("a51")) == ([False, False, False, True], [False] * 4)
