"""F0 tracking, and finding a speaker's range. benchmarks/pitch.py compares the trackers."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.analysis.autocorrelation import autocorrelation_f0
from pulsewright.analysis.vendors import sptk, world
from pulsewright.base.arrays import Floats, Signal, runs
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
    speech = resample(samples, sample_rate, _RATE)
    speech = np.pad(speech * _LEVEL_RMS / np.sqrt(np.mean(speech**2)), (0, _MIN_SAMPLES))
    f0_hz = tracker(speech, limits)[:frame_count].astype(np.float64)
    for start, stop in runs(f0_hz > 0):
        if stop - start < _MIN_VOICED_FRAMES:
            f0_hz[start:stop] = 0
    refined = world().stonemask(speech, f0_hz, frame_seconds(frame_count), _RATE)
    return np.where(np.abs(refined - f0_hz) < _MAX_REFINEMENT * f0_hz, refined, f0_hz)


def speaker_range(recordings: Iterable[Signal], sample_rate: int) -> PitchRange | None:
    """The limits to search for one speaker, or None if nothing is voiced.

    The limits are set from quartiles of a first, wide pass, which its octave errors hardly move.
    """
    f0_hz = np.concatenate([track_f0(r, sample_rate, ANY_SPEAKER, "rapt") for r in recordings])
    if not f0_hz.any():
        return None
    lower, upper = np.percentile(f0_hz[f0_hz > 0], [25, 75])
    return PitchRange(
        float(max(round(0.62 * lower), ANY_SPEAKER.floor_hz)),
        float(min(round(1.9 * upper), 1000)),
    )
