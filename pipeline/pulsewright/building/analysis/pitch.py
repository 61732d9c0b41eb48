"""F0 tracking, and finding a speaker's range. benchmarks/pitch.py compares the trackers."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.building.analysis.autocorrelation import autocorrelation_f0
from pulsewright.building.analysis.subharmonics import sampled_pitches, without_subharmonics
from pulsewright.building.analysis.vendors import sptk, world
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.units import (
    FRAME_MS,
    FRAMES_PER_SECOND,
    FULL_SCALE_16_BIT,
    frame_seconds,
    frames_in,
)


class PitchRange(NamedTuple):
    floor_hz: float
    ceiling_hz: float


Tracker = Callable[[Signal, PitchRange], Floats]
ANY_SPEAKER = PitchRange(45.0, 700.0)
ANY_VOICE = PitchRange(30.0, 1600.0)
"""From below a bass's lowest note to above a soprano's highest."""
_DEEP_VOICES = PitchRange(ANY_VOICE.floor_hz, 200.0)
# A voice whose median is below the first would lose its low frames to the usual floor. Above the
# second, RAPT begins to follow every second period of a steady vowel.
_DEEP_HZ, _HIGH_HZ = 55, 330
# The share of frames. Read sentences have twice as many, and so are spared a second pass.
_AMPLY_VOICED = 0.25
# Slowing brings a high voice's range within these limits, where the trackers are reliable.
_SLOWED = PitchRange(60.0, 500.0)
# One speaker's ceiling is three to five times the floor. In a wider range, such as a man's and a
# child's together, the high voice's subharmonics are within reach of the tracker.
_WIDEST_RATIO = 6

# Every tracker works at one rate and level, so its thresholds mean the same for all recordings.
_RATE = 16000
_HOP = _RATE // FRAMES_PER_SECOND
_LEVEL_RMS = 0.08
_MIN_SAMPLES = _RATE // 4
_RAPT_WINDOW_SAMPLES = 120
_MIN_VOICED_FRAMES = 3
_MAX_REFINEMENT = 0.1


def _rapt(samples: Signal, limits: PitchRange, bias: float = 0.0) -> Floats:
    # RAPT dates a frame by the start of what it compares: a window, and the same a period later.
    period = _RATE / np.sqrt(limits.floor_hz * limits.ceiling_hz)
    lead = 2 * round((_RAPT_WINDOW_SAMPLES + period) / 4)
    # SPTK dithers from a generator that keeps every second value for its next call. An odd
    # length would leave one behind, and the next recording's result would depend on this one.
    padded = np.pad(samples, (lead, len(samples) % 2))
    levels = (padded * FULL_SCALE_16_BIT).astype(np.float32)
    return sptk().rapt(levels, _RATE, _HOP, *limits, voice_bias=bias)


def _dio(samples: Signal, limits: PitchRange) -> Floats:
    return world().dio(samples, _RATE, *limits, frame_period=FRAME_MS)[0]


def _harvest(samples: Signal, limits: PitchRange) -> Floats:
    return world().harvest(samples, _RATE, *limits, frame_period=FRAME_MS)[0]


def _autocorrelation(samples: Signal, limits: PitchRange) -> Floats:
    return autocorrelation_f0(samples, _RATE, *limits)


TRACKERS: dict[str, Tracker] = {
    "rapt": _rapt,
    "dio": _dio,
    "harvest": _harvest,
    "autocorrelation": _autocorrelation,
}


def track_f0(samples: Signal, sample_rate: int, limits: PitchRange, tracker: str) -> Floats:
    """F0 in Hz for every frame, 0 where unvoiced, refined by instantaneous frequency."""
    return _track(samples, sample_rate, limits, TRACKERS[tracker])


def rapt_with_bias(samples: Signal, sample_rate: int, limits: PitchRange, bias: float) -> Floats:
    """Below 0, fewer frames are voiced."""
    return _track(samples, sample_rate, limits, partial(_rapt, bias=bias))


def _track(samples: Signal, sample_rate: int, limits: PitchRange, tracker: Tracker) -> Floats:
    frame_count = frames_in(len(samples), sample_rate)
    if not samples.any():
        return np.zeros(frame_count)
    slowing = _slowing(limits)
    speech = resample(samples, sample_rate, slowing * _RATE)
    speech = np.pad(speech * _LEVEL_RMS / np.sqrt(np.mean(speech**2)), (0, _MIN_SAMPLES))
    slowed = PitchRange(limits.floor_hz / slowing, limits.ceiling_hz / slowing)
    f0_hz = tracker(speech, slowed)[: slowing * frame_count : slowing].astype(np.float64)
    for start, stop in runs(f0_hz > 0):
        if stop - start < _MIN_VOICED_FRAMES:
            f0_hz[start:stop] = 0
    refined = world().stonemask(speech, f0_hz, slowing * frame_seconds(frame_count), _RATE)
    f0_hz = slowing * np.where(np.abs(refined - f0_hz) < _MAX_REFINEMENT * f0_hz, refined, f0_hz)
    is_wide = limits.ceiling_hz > max(_HIGH_HZ, _WIDEST_RATIO * limits.floor_hz)
    if is_wide and limits != ANY_SPEAKER:
        speech = resample(samples, sample_rate, _RATE)
        return without_subharmonics(speech, _RATE, f0_hz, _HIGH_HZ, limits.ceiling_hz)
    return f0_hz


def _slowing(limits: PitchRange) -> int:
    """Return how many times slower, and so lower, the tracker is to hear a voice."""
    if limits.ceiling_hz <= ANY_SPEAKER.ceiling_hz:
        return 1
    enough = int(np.ceil(limits.ceiling_hz / _SLOWED.ceiling_hz))
    return max(1, min(enough, int(limits.floor_hz // _SLOWED.floor_hz)))


class Pitches(NamedTuple):
    """What first, wide passes find in some recordings, in Hz."""

    tracked: Floats
    """Every voiced frame within the usual limits."""
    corrected: Floats
    """Some of those, without the subharmonics."""
    deep: Floats
    """The same, from a pass with a lower floor for the recordings that may need one."""

    @classmethod
    def of(cls, recordings: Iterable[Signal], sample_rate: int) -> "Pitches":
        rows = []
        for recording in recordings:
            speech = resample(recording, sample_rate, _RATE)
            usual = track_f0(recording, sample_rate, ANY_SPEAKER, "rapt")
            corrected = deep = sampled_pitches(speech, _RATE, usual, ANY_VOICE.ceiling_hz)
            # In a deep voice, the usual pass finds little, or only the ringing of formants.
            if np.mean((usual > _DEEP_HZ) & (usual < _HIGH_HZ)) < _AMPLY_VOICED:
                lower = track_f0(recording, sample_rate, _DEEP_VOICES, "rapt")
                deep = sampled_pitches(speech, _RATE, lower, ANY_VOICE.ceiling_hz)
            rows.append((usual[usual > 0], corrected, deep))
        return cls(*map(np.concatenate, zip(*rows, strict=True)))

    def usual_range(self) -> PitchRange | None:
        """Return limits set from the quartiles, which octave errors hardly move."""
        f0_hz, lowest_hz = self.tracked, ANY_SPEAKER.floor_hz
        if len(self.deep) > len(self.corrected) / 3 and np.median(self.deep) < _DEEP_HZ:
            f0_hz, lowest_hz = self.deep, ANY_VOICE.floor_hz
        elif not len(f0_hz):
            return None
        elif np.percentile(self.corrected, 75) > _HIGH_HZ:
            # What lies nearly an octave below the median is a subharmonic that was missed.
            f0_hz = self.corrected[self.corrected > 0.6 * np.median(self.corrected)]
        lower, upper = np.percentile(f0_hz, [25, 75])
        return PitchRange(
            float(max(round(0.62 * lower), lowest_hz)),
            float(min(round(1.9 * upper), ANY_VOICE.ceiling_hz)),
        )


def speaker_range(recordings: Iterable[Signal], sample_rate: int) -> PitchRange | None:
    """The limits to search for one speaker, or None if nothing is voiced."""
    return Pitches.of(recordings, sample_rate).usual_range()
