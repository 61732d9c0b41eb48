"""An utterance starts and ends in silence, and keeps the times that its labels give."""

import numpy as np
import pytest

from pulsewright import Voice
from pulsewright.speaking.engine.durations import timeline_of
from pulsewright.speaking.engine.labels import with_outer_pauses
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.labels.context import phone_contexts
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from tests.running import ROOT


@pytest.fixture
def say(tmp_path):
    voice = Voice.load(ROOT / "tests/stored/format1-all.pwv")

    def speak(lines, **options):
        (tmp_path / "a.lab").write_text(lines)
        return voice.say(labels=tmp_path / "a.lab", **options).samples

    return speak


def test_a_missing_pause_is_added(say):
    samples = say("u\nm\ne")
    assert len(samples) == pytest.approx(len(say("pau\nu\nm\ne\npau")), rel=0.1)
    assert max(abs(samples[:80]).max(), abs(samples[-80:]).max()) < 0.05 * abs(samples).max()


@pytest.mark.parametrize("ending", [".3 .5 e", ".3 .499 e\n.499 .5 pau"])
def test_kept_times_stay_and_the_ends_fade(say, ending):
    samples = say(f"0 .2 u\n.2 .3 m\n{ending}", keep_times=True)
    assert len(samples) == 4000
    assert max(abs(samples[:8]).max(), abs(samples[-24:]).max()) < 0.05 * abs(samples).max()
    assert min(np.std(samples[80:240]), np.std(samples[-400:-240])) > 0.2 * samples.std()


@pytest.mark.parametrize("phones", [["a"], ["a", "b", "c"], ["pau", "a", "b"], ["a", "pau"]])
def test_the_neighbours_know_of_the_pause(phones):
    whole = ["pau", *(phone for phone in phones if phone != "pau"), "pau"]
    found = with_outer_pauses(Labels(tuple(phone_contexts(phones))), ["a", "pau"])
    assert list(found.contexts) == phone_contexts(whole)


def test_the_voices_own_name_for_silence_is_used_and_none_is_made_up():
    labels = Labels(("xx^xx-a+xx=xx/A:1",))
    assert with_outer_pauses(labels, ["a", "pau", "sil"]).contexts[1] == "xx^sil-a+sil=xx/A:1"
    assert with_outer_pauses(labels, ["a"]) == labels


def state_lines(phones, frames):
    ends = np.cumsum(frames).reshape(np.shape(frames)) * 50_000
    return "\n".join(
        f"{end - count * 50_000} {end} {phone}[{state}]"
        for phone, counts, stops in zip(phones, frames, ends, strict=True)
        for state, (count, end) in enumerate(zip(counts, stops, strict=True), start=2)
    )


@pytest.mark.parametrize(
    ("given", "rate", "expected"),
    [
        ([[2, 30, 0, 4, 2], [2, 2, 2, 2, 40]], 1, [[2, 30, 0, 4, 2], [2, 2, 2, 2, 40]]),
        ([[2, 30, 0, 4, 2], [2, 2, 2, 2, 40]], 2, [[1, 15, 0, 2, 1], [1, 1, 1, 1, 20]]),
        ([[25, 5, 5], [5, 5, 5]], 1, [[15, 11, 3, 3, 3], [3, 3, 3, 3, 3]]),
    ],
)
def test_each_state_keeps_its_given_time(tmp_path, given, rate, expected):
    (tmp_path / "a.lab").write_text(state_lines("um", given))
    voice = Voice.load(ROOT / "tests/stored/format1.pwv").data
    options = SynthesisOptions(rate=rate, keep_times=True)
    timeline = timeline_of(voice, read_labels(tmp_path / "a.lab"), options)
    assert timeline.durations.tolist() == expected


def test_the_times_of_bare_phones_states_are_heard(say):
    early, late = (
        say(state_lines("umu", [[4] * 5, middle, [4] * 5]), keep_times=True)
        for middle in ([16, 1, 1, 1, 1], [1, 1, 1, 1, 16])
    )
    assert len(early) == len(late)
    assert (early - late).std() > 0.1 * early.std()


@pytest.mark.parametrize("rate", [2, 4, 5])
def test_fast_speech_dies_away_after_its_last_sound(debian, rate):
    voice = Voice.load(debian)
    for text, options in (
        ("Yes.", {"rate": rate}),
        (f'<prosody rate="{rate}00%">Five books</prosody>', {"ssml": True}),
    ):
        speech = voice.say(text, **options)
        assert speech.phones[-1].end - speech.phones[-1].start > 0.02
        assert abs(speech.samples[-speech.sample_rate // 100 :]).max() < 0.1 * speech.samples.std()


def test_fast_speech_ends_in_silence_with_every_excitation():
    voice = Voice.load(ROOT / "tests/stored/format1-all.pwv")
    for excitation in voice.excitations:
        samples = voice.say("Sus", rate=4, excitation=excitation).samples
        assert abs(samples[-8:]).max() < 0.05 * samples.std()
