from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from pulsewright.building.corpus.acoustics.endpoints import span_slice, speech_span
from pulsewright.building.corpus.acoustics.measures import measure_acoustics
from pulsewright.building.corpus.utterances.facts import sound_facts
from tests.rooms import LEAD_SECONDS, NOISES, RATE, sentences, with_hiss, with_noises
from tests.synthetic import sentence, vowel

(SPEECH,) = sentences(1)
# A synthetic sentence has about this much silence at each end.
PAUSE_SECONDS = 0.15
WORD = vowel(np.geomspace(150, 110, 4000), RATE, 0.25)[0]


@pytest.mark.parametrize("snr_db", [60, 25])
@pytest.mark.parametrize("speech", [SPEECH, np.pad(WORD, 2400)], ids=["sentence", "word"])
@pytest.mark.parametrize("noise", NOISES)
def test_a_noise_at_either_end_lies_outside_the_span(noise, speech, snr_db):
    take = with_noises(speech, noise, noise)
    take += speech.std() * 10 ** (-snr_db / 20) * np.random.default_rng(0).normal(size=len(take))
    start, stop = speech_span(take)
    end = LEAD_SECONDS + len(speech) / RATE
    assert LEAD_SECONDS - 0.28 < start < LEAD_SECONDS + PAUSE_SECONDS
    assert end - PAUSE_SECONDS < stop < end + 0.25


def test_a_beep_and_a_tap_close_to_the_speech_are_found():
    speech, gap = SPEECH[2400:-2400], np.zeros(1200)
    take = np.r_[gap, 0.3 * NOISES["chirp"], gap, speech, gap, 0.3 * NOISES["tap"]]
    assert speech_span(with_hiss(take, 50)) == pytest.approx(
        [0.24, len(take) / RATE - 0.16], abs=0.04
    )


@pytest.mark.parametrize(
    "speech",
    [
        SPEECH,
        WORD,
        np.r_[WORD, np.zeros(RATE // 2), SPEECH],
        np.r_[WORD, np.zeros(RATE // 5), 0.02 * NOISES["tap"]],
        sentence(np.random.default_rng(0), RATE, 450)[0],
        np.tile(np.pad(NOISES["breath"], (0, RATE // 3)), 16),
    ],
    ids=["sentence", "word", "word and pause", "released stop", "high voice", "whisper"],
)
def test_speech_is_no_noise(speech):
    assert speech_span(with_noises(speech, None, None)) is None


@pytest.mark.parametrize("noise", NOISES)
def test_noises_do_not_change_what_is_measured(noise):
    takes = (with_noises(SPEECH, each, each) for each in (None, noise))
    plain, noisy = (sound_facts(take.clip(-1, 1), RATE, "take") for take in takes)
    assert noisy.clipped == 0
    np.testing.assert_allclose(noisy.loud, plain.loud, atol=2)
    for name in ("speech_seconds", "level_db", "snr_db", "f0_hz", "bandwidth_hz"):
        assert vars(noisy.acoustics)[name] == pytest.approx(vars(plain.acoustics)[name], rel=0.03)
    colours = (each.acoustics.colour_db for each in (noisy, plain))
    np.testing.assert_allclose(*colours, atol=2)


def test_a_very_quiet_recording_measures_the_same_but_for_its_level():
    take = with_noises(SPEECH, "chirp", "tap")
    plain, quiet = (measure_acoustics(take * gain, RATE) for gain in (1, 2**-12))
    assert quiet.level_db == pytest.approx(plain.level_db - 72.2, abs=0.15)
    assert replace(quiet, level_db=plain.level_db) == plain


PIECES = [*NOISES.values(), WORD, WORD[:900], np.zeros(30), np.zeros(6000)]


@given(st.lists(st.tuples(st.sampled_from(PIECES), st.floats(1e-3, 1)), min_size=1, max_size=5))
def test_any_sounds_in_any_order_leave_something_to_align(pieces):
    take = np.concatenate([piece * gain for piece, gain in pieces])
    span = speech_span(take)
    assert span is None or 0 <= span[0] <= span[1] - 0.05 <= len(take) / RATE
    assert len(take[span_slice(span, RATE)]) > 0
