import json
from dataclasses import asdict

import numpy as np
import pytest

from pulsewright.building.corpus.acoustics.measures import Acoustics, measure_acoustics
from pulsewright.building.corpus.acoustics.sittings import find_sittings
from pulsewright.building.corpus.selection.advice import room_summary, room_warnings
from pulsewright.building.corpus.selection.speakers import two_voices_warning
from pulsewright.dsp.resampling import resample
from tests.rooms import (
    RATE,
    measured,
    muffled,
    sentences,
    shuffled,
    with_echo,
    with_hiss,
    with_hum,
)
from tests.synthetic import resonate, vowel

SPEECH = sentences(36)
ONE = np.concatenate(SPEECH[:2])


@pytest.mark.parametrize("rate", [8000, 16000, 22050, 48000])
def test_level_pitch_and_noise_are_found_at_any_rate(rate):
    samples = np.pad(vowel(170, rate)[0], rate // 2)
    noise = resample(np.random.default_rng(0).standard_normal(16000), 8000, rate)
    found = measure_acoustics(samples + 0.01 * noise, rate)
    assert found.level_db == pytest.approx(-20, abs=1)
    assert found.snr_db == pytest.approx(20, abs=2.5)
    assert found.f0_hz == pytest.approx(170, rel=0.02)
    assert found.speech_seconds == pytest.approx(1, abs=0.1)


@pytest.mark.parametrize("hz", [50, 60])
def test_hum_is_found_with_its_level(hz):
    found = measure_acoustics(with_hum(ONE, hz + 0.04, -20), RATE)
    assert (found.hum_hz, found.hum_db) == (hz, pytest.approx(-21, abs=2))
    assert measure_acoustics(with_hiss(ONE, 20), RATE).hum_hz is None


def test_decay_grows_with_reverberation_and_not_with_noise():
    rooms = (ONE, with_hiss(ONE, 20), with_echo(ONE, 0.4), with_echo(ONE, 0.9))
    dry, noisy, room, hall = (measure_acoustics(each, RATE).decay_seconds for each in rooms)
    assert max(dry, noisy) < 0.2 < room < hall


def test_bandwidth_is_that_of_the_sound_and_not_of_the_file():
    telephone = resample(resample(ONE, RATE, 8000), 8000, 48000)
    assert 3500 <= measure_acoustics(telephone, 48000).bandwidth_hz <= 4200


def test_long_silent_ends_change_neither_level_nor_noise():
    room = 0.001 * np.random.default_rng(0).standard_normal(len(ONE) + 120 * RATE)
    short, long = (
        measure_acoustics(np.pad(ONE, ends) + room[: len(ONE) + 2 * ends], RATE)
        for ends in (RATE // 2, 60 * RATE)
    )
    assert (long.level_db, long.snr_db) == pytest.approx((short.level_db, short.snr_db), abs=1.5)


def test_digital_silence_does_not_hide_noise():
    noisy = with_hiss(ONE, 15)
    plain, padded = (measure_acoustics(each, RATE) for each in (noisy, np.pad(noisy, RATE)))
    assert padded.snr_db == pytest.approx(plain.snr_db, abs=1)


@pytest.mark.parametrize(
    "samples",
    [
        np.zeros(RATE),
        np.eye(1, 3200, 100)[0],
        np.random.default_rng(0).standard_normal(RATE),
        ONE[4000:7200],
        ONE[:50],
        ONE * (np.abs(ONE) > 0.01),
        1e-9 * ONE,
    ],
)
def test_any_clip_gives_plain_values(samples):
    found = measure_acoustics(samples, RATE)
    assert Acoustics(**json.loads(json.dumps(asdict(found), allow_nan=False))) == found
    alike = dict.fromkeys("abcdefghij", found)
    assert room_summary(alike).startswith("Sound: ")
    assert all(each.startswith("all 10") for each in room_warnings(alike, "auto"))
    assert two_voices_warning(alike) is None


def test_a_quiet_room_gets_no_warning_even_if_trimmed_or_gated():
    assert room_warnings(measured(a=SPEECH), "auto") == room_warnings({}, "auto") == []
    assert room_warnings(measured(a=[each[3000:-3000] for each in SPEECH]), "auto") == []
    gated = [np.pad(each[2400:-2400], 2400) for each in SPEECH]
    assert room_warnings(measured(a=gated), "auto") == []


@pytest.mark.parametrize("order", [dict, shuffled])
def test_sittings_are_told_apart_in_any_order(order):
    found = measured(
        a=SPEECH[:14], b=[with_hiss(x, 15) for x in SPEECH[14:26]], c=[x / 5 for x in SPEECH[26:]]
    )
    sittings = find_sittings(order(found))
    assert [{name[0] for name in each.names} for each in sittings] == [{"a"}, {"b"}, {"c"}]
    assert [each.is_noisy for each in sittings] == [False, True, False]


def test_warnings_name_the_recordings_their_faults_and_what_follows():
    bad = [with_hum(with_echo(each, 0.6), 60, -20) for each in SPEECH[:6]]
    found = measured(good=SPEECH[6:24], bad=bad, dull=[muffled(x) / 3 for x in SPEECH[24:]])
    faults, evening = room_warnings(found, "auto")
    assert faults.startswith("6 recordings have ")
    assert all(part in faults for part in ("60 Hz hum", "echo", "bad0, bad1", "will be cleaned"))
    assert "level or colour" in evening
    assert "good" not in faults + evening
    assert all("clean=auto" in each for each in room_warnings(found, False))
    assert "3 sittings" in room_summary(found)


@pytest.mark.parametrize("order", [dict, shuffled])
@pytest.mark.parametrize("count", [4, 30])
def test_two_pitches_are_two_voices(order, count):
    warning = two_voices_warning(order(measured(man=SPEECH, woman=sentences(count, 1, 210))))
    first, second = warning.split("), and ")
    assert "36 sentences at about 1" in first
    assert "woman" not in first
    assert second.startswith(f"{count} sentences at about 2")


def test_another_timbre_is_another_voice_but_another_room_is_not():
    first, second = SPEECH[:18], SPEECH[18:]
    other = [each + resonate(each, [1500, 3300, 4400], RATE, 150) for each in second]
    assert "two people" in two_voices_warning(measured(a=first, b=other))
    for room in (muffled, lambda each: with_echo(each, 0.4) / 4):
        assert two_voices_warning(measured(a=first, b=[*map(room, second)])) is None
