from itertools import groupby

import numpy as np
import pytest
import soundfile
from hypothesis import given
from hypothesis import strategies as st

from pulsewright import InputError
from pulsewright.building.corpus.decoding.audio import LongAudio, read_speech
from pulsewright.building.resynth.change import Change
from pulsewright.building.resynth.interface import Target
from pulsewright.building.resynth.resynthesis import Resynthesis, joined_up, pieces_of
from pulsewright.dsp.marks import Marks
from pulsewright.methods.events.vocoder import as_events, as_spoken, from_events
from pulsewright.speaking.labels.events import Event, format_events, read_events
from pulsewright.speaking.labels.tiers import Curve, read_tier
from tests.synthetic import sentence

MARKS = Marks.around(
    [np.cumsum([900, 100, 104, 97, 101]), np.arange(3000, 5000, 80.5)], 6000, 16000
)


def retimed(change):
    timing = change.timing(6000, 16000)
    return Target(change, timing, timing.length(6000), 16000).marks(MARKS)


def test_unchanged_marks_stay_where_they_are():
    new, places = retimed(Change())
    np.testing.assert_allclose(new.times, MARKS.times, atol=1e-6)
    np.testing.assert_allclose(places, np.arange(len(MARKS)), atol=1e-6)


@given(st.floats(0.2, 5), st.floats(-24, 24))
def test_new_marks_rise_cover_the_result_and_come_from_their_own_kind(rate, pitch):
    new, places = retimed(Change(rate, pitch))
    assert np.diff(new.times).min() > 0
    assert new.times[0] <= 0 < 6000 / rate <= new.times[-1]
    for side in (np.floor, np.ceil):
        np.testing.assert_array_equal(MARKS.voiced[side(places).astype(int)], new.voiced)


@given(st.floats(0.2, 5), st.lists(st.integers(0, 6000), unique=True, max_size=6))
def test_a_rigid_timing_rises_and_keeps_each_centre_in_place_at_its_own_pace(rate, places):
    centres, plain = np.sort(places).astype(float), Change(rate).timing(6000, 16000)
    rigid = plain.rigid_around(centres, 160, 1e-9)
    assert np.diff(rigid).min() > 0
    np.testing.assert_allclose(rigid.to_output(centres + 0.01), centres / rate + 0.01, atol=1e-6)


@given(st.floats(0.2, 5), st.lists(st.integers(0, 16000), unique=True, max_size=6))
def test_a_spoken_timing_rises_keeps_its_anchors_and_spares_what_is_not_elastic(rate, bursts):
    even, elasticity = Change(rate).timing(16000, 16000), np.tile([0.3] * 10 + [1] * 10, 10)
    target = Target(Change(rate), even, even.length(16000), 16000, (8000.0,))
    timing = as_spoken(target, elasticity, np.sort(bursts).astype(float)).timing
    assert np.diff(timing).min() > 0
    np.testing.assert_allclose(timing.to_output([0, 8000, 16000]) * rate, [0, 8000, 16000], atol=3)
    timing = as_spoken(target, elasticity, np.zeros(0)).timing
    stiff, elastic = np.log(np.diff(timing.to_output([100, 600, 900, 1400]))[::2] / 500)
    assert stiff == pytest.approx(0.3 * elastic, abs=1e-6)


def test_a_first_or_a_last_pulse_parts_two_runs_that_touch():
    for kind, lengths in (("periodic-first", [3, 4]), ("periodic-last", [4, 3]), ("periodic", [7])):
        events = [Event(0.1 + n / 100, kind if n == 3 else "periodic") for n in range(7)]
        marks, _ = from_events(events, 16000, 16000)
        assert [each.stop - each.start for each in marks.stretches] == lengths


@given(st.integers(1, 9000), st.integers(50, 3000))
def test_pieces_join_to_what_was_cut_and_none_is_long(count, block):
    signal = np.random.default_rng(count).normal(size=count)
    pieces = [*pieces_of(np.split(signal, range(block, count, block)), 100)]
    assert [each.edges for each in pieces] == [each.edges for each in pieces_of([signal], 100)]
    assert max(len(each.samples) for each in pieces) < 1700
    np.testing.assert_allclose(np.concatenate([*joined_up(pieces, 100)]), signal)


def test_a_long_recording_is_cut_in_pauses_and_keeps_its_time_and_its_events():
    rng = np.random.default_rng(0)
    speech = np.concatenate([sentence(rng)[0] for _ in range(14)])
    assert [abs(speech[p.stop - 80 : p.stop]).max() < 0.002 for p in pieces_of([speech], 16000)][
        :2
    ] == [True] * 2
    rhythm, found = Curve(np.array([4.0, 6]), np.array([2.0, 1])), []
    plan = Resynthesis("events", Change(duration_tier=rhythm))
    made = np.concatenate([*plan.speech([speech], len(speech), 16000, found)])
    assert len(made) == len(speech) + 5 * 16000
    levels = [each[-15 * 16000 :].reshape(-1, 320).std(axis=1) for each in (speech, made)]
    assert np.corrcoef(levels)[0, 1] > 0.98
    pulses = np.array([seconds for seconds, kind in found if "periodic" in kind])
    assert np.diff(pulses).min() > 0.003
    assert pulses[-1] > len(speech) / 16000 - 0.3


def test_long_audio_is_read_as_short_audio_is(tmp_path):
    one, other = np.random.default_rng(0).normal(0, 0.1, (2, 300000))
    channels = np.c_[one + 0.1, 0.1 * other - 0.5 * one, 0.001 * other]
    soundfile.write(tmp_path / "a.flac", channels, 8000)
    blocks = LongAudio.checked(tmp_path / "a.flac", 1).blocks()
    np.testing.assert_allclose(
        np.concatenate([*blocks]), read_speech(tmp_path / "a.flac", 8000), atol=1e-12
    )
    with pytest.raises(InputError, match="lasts more than 0 hours"):
        LongAudio.checked(tmp_path / "a.flac", 0)


HEAD = 'File type = "ooTextFile"\nObject class = "PitchTier"\n\n'
LONG = "xmin = 0\nxmax = 2\npoints: size = 2\npoints [1]:\n number = 0.5\n value = 100\n"
TIERS = {
    "long": HEAD + LONG + "points [2]:\n number = 1.5\n value = 2e2\n",
    "short": HEAD + "0\n2\n2\n0.5\n100\n1.5\n200",
    "spreadsheet": '"ooTextFile"\r\n"PitchTier"\r\n0 2 2\r\n1.5\t200\r\n0.5\t100\r\n',
}


@pytest.mark.parametrize("form", TIERS)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_every_form_of_a_tier_reads_the_same(tmp_path, form, encoding):
    (tmp_path / "t").write_text(TIERS[form], encoding)
    assert np.array(read_tier(tmp_path / "t", "PitchTier")).tolist() == [[0.5, 1.5], [100, 200]]


@pytest.mark.parametrize(
    ("text", "kind", "message"),
    [
        (HEAD + LONG, "PitchTier", "line 9: the PitchTier ends too soon"),
        (HEAD + "0 2 1\n0.5 0", "PitchTier", "line 5: 0 is not from 30 to 1500 Hz"),
        (HEAD + "0 2 0", "PitchTier", "has no points"),
        (TIERS["long"], "DurationTier", "is not a DurationTier"),
    ],
)
def test_a_bad_tier_is_named(tmp_path, text, kind, message):
    (tmp_path / "t").write_text(text)
    with pytest.raises(InputError, match=message):
        read_tier(tmp_path / "t", kind)


def test_events_go_to_a_textgrid_and_back_and_a_lone_pulse_is_singular(tmp_path):
    pulses = [Event(round(0.1 + n / 100, 2), "periodic") for n in range(5)]
    events = [Event(0, "noise"), Event(0.05, "singular"), *pulses, Event(0.3, "periodic")]
    (tmp_path / "e").write_text(format_events(events, 1))
    assert read_events(tmp_path / "e", 1) == events
    kinds = [kind for _, kind in as_events(*from_events(events, 16000, 16000), 16000)]
    assert [kind for kind, _ in groupby(kinds)] == [
        *("noise-start", "noise", "singular", "noise", "noise-end"),
        *("periodic-first", "periodic", "periodic-last"),
        *("noise-start", "noise", "singular", "noise", "noise-end"),
    ]
    assert kinds.count("noise") == pytest.approx(95, abs=3)
    with pytest.raises(InputError, match=r"line \d+: has an event at 0.30 s, but the recording"):
        read_events(tmp_path / "e", 0.2)
    (tmp_path / "e").write_text(format_events([Event(0.1, "singlar")], 1))
    with pytest.raises(InputError, match="Did you mean 'singular'"):
        read_events(tmp_path / "e", 1)
