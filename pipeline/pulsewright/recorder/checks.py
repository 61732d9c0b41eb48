"""What is said of the room, and of each take as soon as it is made."""

from collections import deque
from statistics import median
from typing import NamedTuple

import numpy as np

from pulsewright.alignment.slots import word_slots
from pulsewright.alignment.verification import misfit
from pulsewright.base.arrays import Signal
from pulsewright.corpus.acoustics import Acoustics, measure_acoustics
from pulsewright.corpus.audio import clipped_share
from pulsewright.corpus.loudness import STEP_SECONDS, is_loud
from pulsewright.dsp.fir import without_rumble
from pulsewright.text.alphabets import alphabet_of
from pulsewright.text.frontend import FrontEnd

# Levels are against full scale. A build cleans noise from 30 dB below the speech.
_DEAD_DB, _QUIET_DB, _NOISY_ROOM_DB, _NOISY_SNR_DB = -100, -42, -55, 25
_FULL_SCALE, _MOST_CLIPPED = 0.99, 0.0002
_RUMBLE_HZ = 80
# The loudest sounds of speech stand this far above the quietest, even in a very noisy room.
_LEAST_RANGE_DB = 6
_LEAST_SPEECH_SECONDS, _EDGE_SECONDS = 0.15, 0.06
# A right text has a misfit from 0.5 to 0.8, and another sentence's about 0.96. Noise, spelling and
# a speech disorder raise the first, so the limit follows the speaker's last takes for some way.
_MISFIT_LIMITS, _MISFIT_MARGIN, _REMEMBERED = (0.86, 0.93), 0.1, 15
_FEWEST_REMEMBERED = 5
# For sounds that the phone models do not know: phones in each second of speech.
_PACES = (2.5, 35)

_ADVICE = {
    "silent": "No speech was heard. Check the microphone, and record again.",
    "clipped": "It is clipped. Turn the microphone down, or move back a little.",
    "quiet": "It is too quiet. Turn the microphone up, or move closer.",
    "noisy": "It is noisy. Move closer to the microphone, or find a quieter place.",
    "late": "It is cut off at the start. Wait for the beep before you speak.",
    "early": "It is cut off at the end. Wait a moment before you stop.",
    "wrong": "It does not sound like this sentence. Play it to check.",
}


class Fault(NamedTuple):
    kind: str
    advice: str


def room_report(samples: Signal, sample_rate: int) -> tuple[bool, str]:
    """Whether a few seconds in which nobody speaks are quiet enough, and what to say of them."""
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


class Checker:
    def __init__(self, front_end: FrontEnd) -> None:
        self._front_end, self._misfits = front_end, deque[float](maxlen=_REMEMBERED)

    def faults(self, text: str, samples: Signal, sample_rate: int) -> list[Fault]:
        """`silent` comes alone."""
        levels = _step_levels_db(samples, sample_rate)
        heard = levels[levels > _DEAD_DB]
        if len(heard) * STEP_SECONDS < _LEAST_SPEECH_SECONDS or (
            np.sort(heard)[-round(_LEAST_SPEECH_SECONDS / STEP_SECONDS)]
            < np.percentile(levels, 5) + _LEAST_RANGE_DB
        ):
            return [Fault("silent", _ADVICE["silent"])]
        sound, edge = measure_acoustics(samples, sample_rate), round(_EDGE_SECONDS / STEP_SECONDS)
        loud = is_loud(without_rumble(samples, _RUMBLE_HZ, sample_rate), sample_rate)
        clipped = max(clipped_share(samples), float(np.mean(abs(samples) >= _FULL_SCALE)))
        is_noisy = sound.snr_db is not None and sound.snr_db < _NOISY_SNR_DB
        found = {
            "clipped": clipped > _MOST_CLIPPED,
            "quiet": sound.level_db < _QUIET_DB,
            "noisy": is_noisy,
            "late": loud[:edge].mean() > 0.7,
            "early": loud[-edge:].mean() > 0.7,
            "wrong": self._is_another_sentence(text, samples, sample_rate, sound, is_noisy),
        }
        return [Fault(kind, _ADVICE[kind]) for kind, is_so in found.items() if is_so]

    def _is_another_sentence(
        self, text: str, samples: Signal, sample_rate: int, sound: Acoustics, is_noisy: bool
    ) -> bool:
        words = self._front_end.words(self._front_end.tokens(text))
        phones = [phone for word in words for phone in word.phones]
        alphabet = alphabet_of(self._front_end.reading, phones)
        if (found := misfit(samples, sample_rate, word_slots(words), alphabet)) is None:
            return not _PACES[0] < len(phones) / max(sound.speech_seconds, 0.1) < _PACES[1]
        usual = median(self._misfits) if len(self._misfits) >= _FEWEST_REMEMBERED else 0
        self._misfits.append(found)
        return bool(found > np.clip(max(usual + _MISFIT_MARGIN, is_noisy), *_MISFIT_LIMITS))


def _step_levels_db(samples: Signal, sample_rate: int) -> Signal:
    size = round(STEP_SECONDS * sample_rate)
    sound = without_rumble(samples - samples.mean(), _RUMBLE_HZ, sample_rate)
    steps = sound[: len(sound) // size * size].reshape(-1, size)
    return 10 * np.log10((steps**2).mean(axis=1) + 1e-20)
