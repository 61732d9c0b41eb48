"""SSML and given phones direct the speech, and its words and phones come with their times."""

import json

import numpy as np
import pytest
import webvtt
from praatio import textgrid

from pulsewright import InputError, InputWarning, Voice
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from tests.running import in_process

pytestmark = pytest.mark.filterwarnings("error::pulsewright.InputWarning")
TEXT = "Dr. Lee paid **$3.50**, & left.\n\nWhy?"


@pytest.fixture(scope="module")
def voice(debian):
    return Voice.load(debian)


def sound(speech, item):
    return speech.samples[
        round(item.start * speech.sample_rate) : round(item.end * speech.sample_rate)
    ]


def phones(speech):
    return [phone.text for phone in speech.phones]


def middle_word(voice, opening="", closing=""):
    """Return the word's seconds, pitch and level, and the seconds of the word after it."""
    speech = voice.say(f"We all {opening}remain{closing} here now", ssml=True)
    samples, after = sound(speech, speech.words[2]), speech.words[3]
    f0_hz = track_f0(samples, speech.sample_rate, PitchRange(80, 500), "rapt")
    seconds = len(samples) / speech.sample_rate
    return np.array([seconds, np.median(f0_hz[f0_hz > 0]), samples.std(), after.end - after.start])


@pytest.mark.parametrize(
    ("attribute", "factors"),
    [
        ('rate="50%"', [2, 1, 1, 1]),
        ('rate="x-fast"', [0.5, 1, 1, 1]),
        ('pitch="+6st"', [1, 2**0.5, 1, 1]),
        ('pitch="-20%"', [1, 0.8, 1, 1]),
        ('volume="-6dB"', [1, 1, 0.5, 1]),
    ],
)
def test_prosody_changes_its_own_words_alone(voice, attribute, factors):
    changed = middle_word(voice, f"<prosody {attribute}>", "</prosody>")
    assert (abs(changed / middle_word(voice) / factors - 1) < [0.04, 0.05, 0.25, 0.04]).all()


@pytest.mark.parametrize("rate", [1, 2])
@pytest.mark.parametrize(
    ("words", "seconds"),
    [
        ("all remain here", 0.6),
        ('all <prosody duration="1s">remain</prosody> here', 1.7),
        ('go. <break time="1.5s"/> You stay. We talk', 5),
    ],
)
def test_a_duration_is_that_of_all_its_words(voice, rate, words, seconds):
    text = f'We <prosody duration="{seconds}s" rate="fast">{words}</prosody> now'
    _, first, *_, last, _ = voice.say(text, ssml=True, rate=rate).words
    assert last.end - first.start == pytest.approx(seconds, rel=0.03)


def test_a_contour_moves_the_pitch_from_one_target_to_the_next(voice):
    def pitches(text):
        speech = voice.say(text, ssml=True)
        tracks = (
            track_f0(sound(speech, word), speech.sample_rate, PitchRange(80, 500), "rapt")
            for word in speech.words
        )
        return np.array([12 * np.log2(np.median(each[each > 0])) for each in tracks])

    contour = "(0%,-4st) (25%,-4st) (70%,+50%)"
    moved = pitches(f'<prosody contour="{contour}">Mary will remain</prosody> alone')
    change = moved - pitches("Mary will remain alone")
    assert change[[0, 2, 3]] == pytest.approx([-4, 7, 0], abs=1)


def test_emphasis_is_longer_higher_and_louder(voice):
    changed = middle_word(voice, '<emphasis level="strong">', "</emphasis>")
    assert (changed / middle_word(voice))[:3].min() > 1.08


@pytest.mark.parametrize("rate", [1, 3])
@pytest.mark.parametrize("milliseconds", [0, 300, 2500])
@pytest.mark.parametrize("stop", ["", "."])
def test_a_break_lasts_as_long_as_is_asked(voice, rate, milliseconds, stop):
    text = f'One{stop} <break time="{milliseconds}ms"/> Two'
    one, two = voice.say(text, ssml=True, rate=rate).words
    least = 0.25 / rate if stop else 0
    assert milliseconds / 1000 - 0.01 < two.start - one.end < max(milliseconds / 1000, least) + 0.01


@pytest.mark.parametrize(
    ("ssml", "plain"),
    [
        (
            '<?xml version="1.0"?><speak version="1.1" xml:lang="en">Tom &amp; Jo</speak>',
            "Tom & Jo",
        ),
        ('<sub alias="World Wide Web">WWW</sub>', "World Wide Web"),
        ('<say-as interpret-as="characters">cub</say-as>', "C U B"),
        ('<say-as interpret-as="digits">1984</say-as>', "one nine eight four"),
        ('<say-as interpret-as="cardinal">1984</say-as>', "one thousand nine hundred eighty four"),
        ('<say-as interpret-as="ordinal">3</say-as>', "third"),
        ('<say-as interpret-as="date" format="dmy">3/4/2020</say-as>', "April 3, 2020"),
        ('<phoneme alphabet="ipa" ph="kæt">dog</phoneme>', "cat"),
        ("<s>One</s><s>two</s>", "One. Two."),
        ("<p>One</p><p>two</p>", "One.\n\nTwo."),
        ('One <mark name="m"/>two<!-- three -->', "One two"),
    ],
)
def test_ssml_sounds_as_its_plain_form_does(voice, ssml, plain):
    np.testing.assert_array_equal(voice.say(ssml, ssml=True).samples, voice.say(plain).samples)


def test_other_tags_and_values_are_passed_over_with_a_warning(voice):
    ssml = '<audio src="a.wav">One</audio> <prosody rate="quick"><voice name="x">two</voice>'
    with pytest.warns(InputWarning, match='<audio>, <prosody rate="quick">, <voice>'):
        np.testing.assert_array_equal(
            voice.say(ssml, ssml=True).samples, voice.say("One two").samples
        )


def test_no_entity_is_expanded(voice, tmp_path):
    (tmp_path / "file").write_text("secret")
    entities = f'<!ENTITY in "secret"><!ENTITY out SYSTEM "{(tmp_path / "file").as_uri()}">'
    with pytest.warns(InputWarning, match="the entity &in;, the entity &out;"):
        speech = voice.say(f"<!DOCTYPE speak [{entities}]><speak>&in; &out;</speak>", ssml=True)
    assert "k" not in phones(speech)


def test_double_brackets_give_phones_only_if_all_are_the_voices(voice):
    assert phones(voice.say("A [[k ae1 t]].")) == phones(voice.say("A cat."))
    assert phones(voice.say("[[Main Page]]")) == phones(voice.say("Main page"))
    assert phones(voice.say("[[k t cat]]")) == phones(voice.say("K T cat"))


@pytest.mark.parametrize("rate", [0.7, 1, 3])
def test_phones_cover_the_speech_and_words_have_their_places(voice, rate):
    speech = voice.say(TEXT, rate=rate)
    assert [word.text for word in speech.words] == [
        "Dr.",
        "Lee",
        "paid",
        "$3.50",
        "&",
        "left",
        "Why",
    ]
    assert all(TEXT[slice(*word.span)] == word.text for word in speech.words)
    edges = [0, *(phone.end for phone in speech.phones)]
    assert [phone.start for phone in speech.phones] == edges[:-1]
    assert edges[-1] == pytest.approx(len(speech.samples) / speech.sample_rate, abs=1e-5)
    assert {edge for word in speech.words for edge in (word.start, word.end)} <= {*edges}

    def brightness(name):
        samples = sound(speech, next(each for each in speech.phones if each.text == name))
        return np.diff(samples).std() / samples.std()

    assert brightness("s") > 4 * brightness("ey")


def test_a_stream_tells_of_each_word_with_the_piece_in_which_it_starts(voice):
    done, words = 0, []
    for piece in voice.stream(TEXT):
        start, done = done, done + len(piece.samples) / piece.sample_rate
        assert all(start - 1e-5 <= word.start < done for word in piece.words)
        words += piece.words
    assert words == voice.say(TEXT).words


def test_a_mark_is_at_the_start_of_the_word_after_it(voice):
    speech = voice.say('One, <mark name="m"/>two', ssml=True)
    assert [(mark.text, mark.start) for mark in speech.marks] == [("m", speech.words[1].start)]


def test_timings_are_written_in_forms_that_other_programs_read(voice, debian, tmp_path):
    text = 'He said "1 < 2" & left. Why?'
    words = [(word.start, word.end, word.text) for word in voice.say(text).words]
    for name in ("t.json", "t.TextGrid", "t.vtt"):
        in_process("say", debian, text, "-o", "a.wav", "--timings", name, cwd=tmp_path)
    found = json.loads((tmp_path / "t.json").read_text())
    assert [(each["start"], each["end"], each["text"]) for each in found["words"]] == words
    grid = textgrid.openTextgrid(tmp_path / "t.TextGrid", includeEmptyIntervals=False)
    assert [*map(tuple, grid.getTier("words").entries)] == words
    assert len(grid.getTier("phones").entries) == len(found["phones"])
    cues = webvtt.read(tmp_path / "t.vtt")
    assert [cue.text for cue in cues] == ['He said "1 &lt; 2" &amp; left.', "Why?"]
    assert float(cues[1].start[6:]) == pytest.approx(words[-1][0], abs=0.001)
    with pytest.raises(InputError, match=r"\.vtt"):
        in_process("say", debian, text, "-o", "b.wav", "--timings", "t.srt", cwd=tmp_path)
    assert not (tmp_path / "b.wav").exists()
