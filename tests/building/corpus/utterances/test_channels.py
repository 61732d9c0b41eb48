"""Recordings with several channels: one speaker is used as they are, and two are never mixed."""

import numpy as np
import pytest
import soundfile
from scipy.signal import fftconvolve

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.check import require_enough
from pulsewright.building.corpus.decoding.audio import upright
from pulsewright.building.corpus.manifest import read_entries
from tests.building.corpus.checking import SENTENCES, check, reasons
from tests.synthetic import sentence

RATE, SECONDS = 16000, 2


def speech(seed, f0_hz=130):
    samples = sentence(np.random.default_rng(seed), f0_hz=f0_hz)[0]
    return np.pad(samples, (0, SECONDS * RATE - len(samples)))


def noise(level):
    return level * np.random.default_rng(0).standard_normal(SECONDS * RATE)


def across_the_room(samples):
    echo = noise(0.02)[: RATE // 3] * np.geomspace(1, 1e-3, RATE // 3)
    return fftconvolve(samples, np.r_[np.zeros(80), 0.4, echo])[: len(samples)] + noise(1e-3)


def write_takes(folder, channels, count=6):
    for number, text in enumerate(SENTENCES[:count]):
        soundfile.write(folder / f"{number}.wav", np.column_stack(channels(number)), RATE, "DOUBLE")
        (folder / f"{number}.txt").write_text(text)


def assert_holds(manifest, expected):
    for entry, samples in read_entries(manifest, manifest.entries):
        own = expected(int(entry.id))
        np.testing.assert_allclose(samples, upright(own - own.mean()), atol=1e-9)


@pytest.mark.parametrize("second", [lambda x: 0.5 * x, np.negative, across_the_room])
def test_one_speaker_in_both_channels_is_used(tmp_path, second):
    write_takes(tmp_path, lambda n: (speech(n), second(speech(n))))
    manifest = check(tmp_path)
    assert [entry.channel for entry in manifest.entries] == [None] * 6


@pytest.mark.parametrize("level", [0, 0.03])
def test_a_silent_or_hissing_channel_is_not_mixed_in(tmp_path, level):
    write_takes(tmp_path, lambda n: (noise(level), speech(n)))
    manifest = check(tmp_path)
    assert len(manifest.entries) == 6
    assert_holds(manifest, speech)


@pytest.mark.parametrize("speaker", [None, "all"])
def test_two_people_who_speak_at_once_are_refused_until_one_is_chosen(tmp_path, speaker):
    write_takes(tmp_path, lambda n: (speech(n), 0.5 * speech(n + 50, 210)))
    with pytest.raises(InputError, match="speaker=left or --set speaker=right") as refusal:
        require_enough(check(tmp_path, tmp_path / ".cache", speaker=speaker))
    assert str(refusal.value).count("different speakers") == 1
    for side, expected in [("left", speech), ("right", lambda n: 0.5 * speech(n + 50, 210))]:
        manifest = check(tmp_path, tmp_path / ".cache", speaker=side)
        assert len(manifest.entries) == 6
        assert_holds(manifest, expected)


def test_two_people_who_each_have_their_own_channel_and_files(tmp_path):
    write_takes(
        tmp_path, lambda n: (noise(0), speech(n, 230)) if n % 2 else (speech(n), noise(0)), 12
    )
    with pytest.raises(InputError, match="its channels sound like 2 speakers"):
        check(tmp_path)
    assert {entry.id for entry in check(tmp_path, speaker="right").entries} == {*"13579", "11"}


def write_interview(folder, names, turns=range(8)):
    """Two similar voices take turns, and each is heard 12 dB down in the other's microphone."""
    pieces = [np.outer(speech(n), [0.25, 1] if n % 2 else [1, 0.25]) for n in range(8)]
    soundfile.write(folder / "talk.wav", np.vstack(pieces), RATE)
    cues = (
        f"00:{2 * n:02}.000 --> 00:{2 * n + 1:02}.800\n{names[n % 2]}{SENTENCES[n]}" for n in turns
    )
    (folder / "talk.vtt").write_text("\n\n".join(["WEBVTT", *cues]))


def said(manifest):
    return [(entry.text, entry.channel) for entry in manifest.entries]


def test_an_interview_without_names_is_divided_by_its_channels(tmp_path):
    write_interview(tmp_path, ["", ""])
    assert "talk.wav: has different speakers" in reasons(check(tmp_path))
    manifest = check(tmp_path, speaker="right")
    assert said(manifest) == [(text, 1) for text in SENTENCES[1:8:2]]
    assert reasons(manifest).count("speaker of another channel") == 4


def test_subtitles_that_are_one_persons_choose_the_channel(tmp_path):
    write_interview(tmp_path, ["<v Anna>", "<v Ben>"])
    with pytest.raises(InputError, match="names 2 speakers"):
        check(tmp_path)
    assert said(check(tmp_path, speaker="Ben")) == [(text, 1) for text in SENTENCES[1:8:2]]
    write_interview(tmp_path, ["", ""], range(0, 8, 2))
    assert said(check(tmp_path)) == [(text, 0) for text in SENTENCES[0:8:2]]


def test_a_channel_cannot_be_chosen_in_mono_recordings(tmp_path):
    write_takes(tmp_path, lambda n: [speech(n)], 2)
    with pytest.raises(InputError, match="have one channel"):
        check(tmp_path, speaker="left")
