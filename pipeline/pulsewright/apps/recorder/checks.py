"""These checks judge the room, and each take as soon as it is made."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.apps.recorder.misreading import measure_fit, misreading
from pulsewright.base.arrays import Signal
from pulsewright.building.alignment.verification import TextFit
from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS, is_loud
from pulsewright.building.corpus.acoustics.measures import measure_acoustics
from pulsewright.building.corpus.decoding.audio import clipped_share
from pulsewright.dsp.filters import without_rumble
from pulsewright.speaking.text.frontend import FrontEnd

# Levels are against full scale. A build cleans noise from 30 dB below the speech.
_DEAD_DB, _QUIET_DB, _NOISY_ROOM_DB, _NOISY_SNR_DB = -100, -42, -55, 25
# A take may touch full scale now and then, but one sample in 5,000 counts as clipping.
_FULL_SCALE, _MOST_CLIPPED = 0.99, 0.0002
# Traffic and draughts lie below this frequency, and nearly all of a voice above it.
_RUMBLE_HZ = 80
# The loudest sounds of speech stand this far above the quietest, even in a very noisy room.
_LEAST_RANGE_DB = 6
# The shortest word lasts this long. A take is cut off if most of its first or last moment is loud.
_LEAST_SPEECH_SECONDS, _EDGE_SECONDS, _LOUD_EDGE_SHARE = 0.15, 0.06, 0.7

ADVICE = {
    "silent": "No speech was heard. Check the microphone, and record again.",
    "clipped": "It is clipped. Turn the microphone down, or move back a little.",
    "quiet": "It is too quiet. Turn the microphone up, or move closer.",
    "noisy": "It is noisy. Move closer to the microphone, or find a quieter place.",
    "late": "It is cut off at the start. Wait for the beep before you speak.",
    "early": "It is cut off at the end. Wait a moment before you stop.",
    "partial": "A part of the sentence seems to be missing. Play it to check.",
    "wrong": "It does not sound like this sentence, or like all of it. Play it to check.",
}
FAULTS_OF_THE_ROOM = {"quiet", "noisy"}
"""Every take in a room may have these, and a build can make up for them in part."""


class Verdict(NamedTuple):
    """The faults are keys of `ADVICE`, of which `silent` comes alone."""

    faults: list[str]
    fit: TextFit | None = None


def room_report(samples: Signal, sample_rate: int) -> tuple[bool, str]:
    """Tell whether a few seconds without speech are quiet enough, and what to say of them."""
    level_db = float(np.median(_step_levels_db(samples, sample_rate)))
    if level_db < _DEAD_DB:
        return False, (
            "The microphone gives no sound at all. Check that it is not muted, and that the "
            "computer's own noise suppression is off."
        )
    if level_db <= _NOISY_ROOM_DB:
        return True, f"The room is quiet enough: its noise is at {level_db:.0f} dB."
    cure = "Close the window, switch off any fan, or turn the microphone down and move closer."
    if hum_hz := measure_acoustics(samples, sample_rate).hum_hz:
        cure = f"It hums at {hum_hz} Hz. Try another socket or cable, or unplug the charger."
    found = f"its noise is at {level_db:.0f} dB, and should be under {_NOISY_ROOM_DB}"
    return False, f"The room is noisy: {found}. {cure}"


def check_take(
    text: str, samples: Signal, sample_rate: int, front_end: FrontEnd, earlier: Sequence[TextFit]
) -> Verdict:
    """Judge a take. `earlier` are the fits of the speaker's accepted takes, oldest first."""
    levels = _step_levels_db(samples, sample_rate)
    is_heard = (levels > _DEAD_DB) & (levels >= np.percentile(levels, 5) + _LEAST_RANGE_DB)
    if is_heard.sum() < round(_LEAST_SPEECH_SECONDS / STEP_SECONDS):
        return Verdict(["silent"])
    sound, edge = measure_acoustics(samples, sample_rate), round(_EDGE_SECONDS / STEP_SECONDS)
    loud = is_loud(without_rumble(samples, _RUMBLE_HZ, sample_rate), sample_rate)
    clipped = max(clipped_share(samples), float(np.mean(abs(samples) >= _FULL_SCALE)))
    found = {
        "clipped": clipped > _MOST_CLIPPED,
        "quiet": sound.level_db < _QUIET_DB,
        "noisy": sound.snr_db is not None and sound.snr_db < _NOISY_SNR_DB,
        "late": loud[:edge].mean() > _LOUD_EDGE_SHARE,
        "early": loud[-edge:].mean() > _LOUD_EDGE_SHARE,
    }
    faults = [kind for kind, is_so in found.items() if is_so]
    fit = measure_fit(text, samples, sample_rate, front_end)
    is_english = front_end.reading.front_end == "english"
    is_distorted = bool(found["noisy"] or found["clipped"])
    if misread := misreading(fit, earlier, is_english=is_english, is_distorted=is_distorted):
        faults.append(misread)
    return Verdict(faults, fit)


def _step_levels_db(samples: Signal, sample_rate: int) -> Signal:
    size = round(STEP_SECONDS * sample_rate)
    sound = without_rumble(samples - samples.mean(), _RUMBLE_HZ, sample_rate)
    steps = sound[: len(sound) // size * size].reshape(-1, size)
    return 10 * np.log10((steps**2).mean(axis=1) + 1e-20)
