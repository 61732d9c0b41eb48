"""F0 is tracked within a range that is first found for the speaker.

benchmarks/pitch.py compares the trackers.
"""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

import numpy as np
import scipy
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal, runs, with_gaps_closed
from pulsewright.building.analysis.autocorrelation import autocorrelation_f0, highest_pitches
from pulsewright.building.analysis.periods_kernels import instantaneous_f0
from pulsewright.building.analysis.vendors import sptk, world
from pulsewright.dsp import units
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.resampling import resample


class PitchRange(NamedTuple):
    floor_hz: float
    ceiling_hz: float


Tracker = Callable[[Signal, PitchRange], Floats]
# Any voice lies between a bass's lowest note and a soprano's highest.
ANY_SPEAKER, ANY_VOICE = PitchRange(45.0, 700.0), PitchRange(30.0, 1600.0)
_DEEP_VOICES = PitchRange(ANY_VOICE.floor_hz, 200.0)
# A voice whose median is below the first would lose its low frames to the usual floor. Above the
# second, RAPT begins to follow every second period of a steady vowel.
_DEEP_HZ, _HIGH_HZ = 55, 330
_AMPLY_VOICED = 0.25  # Read sentences have twice this share of frames, and need no second pass.
_SLOWED = PitchRange(60.0, 500.0)  # A high voice is slowed into these limits, where trackers work.
# One speaker's ceiling is three to five times the floor. In a wider range, such as a man's and a
# child's together, the high voice's subharmonics are within reach of the tracker.
_WIDEST_RATIO = 6
# One speaker has fewer than this percentage of frames beyond either limit, even with creak.
_STRAY_PERCENT, _STRAY_MARGIN = 10, 1.4
# Every fourth frame is enough to show which pitches there are, and quiet ones may be hum.
_FRAME_STEP, _QUIET_DB = 4, 25
# Every tracker works at one rate and level, so its thresholds mean the same for all recordings.
_RATE, _LEVEL_RMS = 16000, 0.08
_RAPT_WINDOW_SAMPLES = 120  # RAPT correlates 7.5 ms.
# A shorter voiced stretch, or a larger change by StoneMask, is taken for an error.
_LEAST_VOICED_FRAMES, _MOST_REFINEMENT = 3, 0.1
_REFINED = PitchRange(40.0, _RATE / 12)  # These are WORLD's limits for StoneMask.
# This window lasts 32 ms, which spans the gap between two pulses of creak.
_CREAK_RATE, _CREAK_WINDOW, _LONGEST_DIP_FRAMES = 8000, 256, 2
# Creak is nearly as loud as vowels in the low band, unlike background noise and fricatives.
_LOW_BAND_HZ, _HIGH_BAND_HZ = (120, 1000), (2500, 4000)
_BELOW_VOICED_DB, _ABOVE_HIGH_BAND_DB, _ABOVE_BACKGROUND_DB = 12, 10, 10


def _rapt(samples: Signal, limits: PitchRange, bias: float = 0.0) -> Floats:
    # RAPT dates a frame by the start of what it compares: a window, and the same a period later.
    period = _RATE / np.sqrt(limits.floor_hz * limits.ceiling_hz)
    lead = 2 * round((_RAPT_WINDOW_SAMPLES + period) / 4)
    # SPTK dithers from a generator that keeps every second value for its next call. An odd
    # length would leave one behind, and the next recording's result would depend on this one.
    padded = np.pad(samples, (lead, len(samples) % 2))
    levels = (padded * units.FULL_SCALE_16_BIT).astype(np.float32)
    return sptk().rapt(levels, _RATE, _RATE // units.FRAMES_PER_SECOND, *limits, voice_bias=bias)


TRACKERS: dict[str, Tracker] = {
    "rapt": _rapt,
    "dio": lambda x, limits: world().dio(x, _RATE, *limits, frame_period=units.FRAME_MS)[0],
    "harvest": lambda x, limits: world().harvest(x, _RATE, *limits, frame_period=units.FRAME_MS)[0],
    "autocorrelation": lambda x, limits: autocorrelation_f0(x, _RATE, *limits),
}


def track_f0(
    samples: Signal, sample_rate: int, limits: PitchRange, tracker: str | Tracker
) -> Floats:
    """Return F0 in Hz for every frame, 0 where unvoiced, refined by instantaneous frequency."""
    count, slowing = units.frames_in(len(samples), sample_rate), 1
    if not samples.any():
        return np.zeros(count)
    if limits.ceiling_hz > ANY_SPEAKER.ceiling_hz:
        enough = int(np.ceil(limits.ceiling_hz / _SLOWED.ceiling_hz))
        slowing = max(1, min(enough, int(limits.floor_hz // _SLOWED.floor_hz)))
    speech = resample(samples, sample_rate, slowing * _RATE)
    speech = np.pad(speech * _LEVEL_RMS / np.sqrt(np.mean(speech**2)), (0, _RATE // 4))
    track = TRACKERS[tracker] if isinstance(tracker, str) else tracker
    slowed = PitchRange(limits.floor_hz / slowing, limits.ceiling_hz / slowing)
    f0_hz = track(speech, slowed)[: slowing * count : slowing].astype(np.float64)
    for start, stop in runs(f0_hz > 0):
        if stop - start < _LEAST_VOICED_FRAMES:
            f0_hz[start:stop] = 0
    refined = stonemask(speech, f0_hz, slowing * _RATE // units.FRAMES_PER_SECOND)
    f0_hz = slowing * np.where(abs(refined - f0_hz) < _MOST_REFINEMENT * f0_hz, refined, f0_hz)
    if limits.ceiling_hz > max(_HIGH_HZ, _WIDEST_RATIO * limits.floor_hz) and limits != ANY_SPEAKER:
        speech, voiced = resample(samples, sample_rate, _RATE), np.flatnonzero(f0_hz)
        highest_hz, _ = highest_pitches(speech, _RATE, voiced, limits.ceiling_hz)
        multiples = np.maximum(1, np.rint(highest_hz / f0_hz[voiced]))
        f0_hz[voiced] *= np.where(highest_hz > _HIGH_HZ, multiples, 1)
    return f0_hz


def stonemask(speech: Signal, f0_hz: Floats, hop: int) -> Floats:
    """Return the F0 that the instantaneous frequency suggests in speech at 16 kHz, or else 0."""
    frames = np.flatnonzero((f0_hz > _REFINED.floor_hz) & (f0_hz <= _REFINED.ceiling_hz))
    refined = np.zeros(len(f0_hz))
    refined[frames] = _RATE * instantaneous_f0(speech, hop * frames, _RATE / f0_hz[frames])
    return refined


def rapt_with_bias(samples: Signal, sample_rate: int, limits: PitchRange, bias: float) -> Floats:
    """With a bias below 0, fewer frames are voiced."""
    return track_f0(samples, sample_rate, limits, partial(_rapt, bias=bias))


def speech_f0(samples: Signal, sample_rate: int, limits: PitchRange, tracker: str) -> Floats:
    """Return F0 as training, scoring and resynthesis all take it: with creak voiced."""
    return with_creak_voiced(samples, sample_rate, track_f0(samples, sample_rate, limits, tracker))


def with_creak_voiced(samples: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """Carry the contour on through frames beside it that are as loud and as dark as vowels.

    Creak is too irregular for a tracker. Left unvoiced, it would be spoken as bursts of noise.
    """
    if not (voiced := f0_hz > 0).any():
        return f0_hz
    rate, size = _CREAK_RATE, _CREAK_WINDOW
    narrow = np.pad(resample(samples, sample_rate, rate), (size // 2, size))
    frames = sliding_window_view(narrow, size)[:: rate // units.FRAMES_PER_SECOND][: len(f0_hz)]
    power = abs(scipy.fft.rfft(np.multiply(frames, np.hanning(size), dtype=np.float32))) ** 2
    low, high = (
        10 * np.log10(power[:, start * size // rate : stop * size // rate].sum(axis=1) + 1e-20)
        for start, stop in (_LOW_BAND_HZ, _HIGH_BAND_HZ)
    )
    background = np.percentile(low, 5) + _ABOVE_BACKGROUND_DB
    least = max(np.median(low[voiced]) - _BELOW_VOICED_DB, background)
    creaky = ~voiced & (low > np.maximum(least, high + _ABOVE_HIGH_BAND_DB))
    for start, stop in runs(voiced | with_gaps_closed(creaky, _LONGEST_DIP_FRAMES)):
        voiced[start:stop] = voiced[start:stop].any()
    return np.where(voiced, bridge_unvoiced(f0_hz), 0)


def speaker_range(recordings: Iterable[Signal], sample_rate: int) -> PitchRange | None:
    """Return the limits to search for one speaker, or None if nothing is voiced."""
    passes = (_wide_passes(each, sample_rate) for each in recordings)
    return _usual_range(*map(np.concatenate, zip(*passes, strict=True)))


def own_range(samples: Signal, sample_rate: int) -> PitchRange:
    """Return one recording's range, widened for any second speaker or far higher note."""
    tracked, corrected, deep = _wide_passes(samples, sample_rate)
    floor_hz, ceiling_hz = _usual_range(tracked, corrected, deep) or ANY_SPEAKER
    if len(corrected) and floor_hz >= ANY_SPEAKER.floor_hz:
        low, high = np.percentile(corrected, [_STRAY_PERCENT, 100 - _STRAY_PERCENT])
        # A singer's range is wider than its quartiles suggest.
        if low < floor_hz or ceiling_hz > ANY_SPEAKER.ceiling_hz:
            floor_hz = max(min(floor_hz, float(low) / _STRAY_MARGIN), ANY_SPEAKER.floor_hz)
        if high > ceiling_hz:
            ceiling_hz = min(float(high) * _STRAY_MARGIN, ANY_VOICE.ceiling_hz)
    return PitchRange(floor_hz, ceiling_hz)


def own_f0(samples: Signal, sample_rate: int) -> Floats:
    """Track one recording about whose speaker nothing is known."""
    return speech_f0(samples, sample_rate, own_range(samples, sample_rate), "rapt")


def _wide_passes(samples: Signal, sample_rate: int) -> tuple[Floats, Floats, Floats]:
    """Return voiced frames' F0, some of it without subharmonics, and that with a lower floor."""
    speech = resample(samples, sample_rate, _RATE)

    def corrected(f0_hz: Floats) -> Floats:
        if not len(frames := np.flatnonzero(f0_hz)[::_FRAME_STEP]):
            return np.zeros(0)
        highest_hz, level_db = highest_pitches(speech, _RATE, frames, ANY_VOICE.ceiling_hz)
        is_loud = level_db > np.percentile(level_db, 95) - _QUIET_DB
        return np.maximum(f0_hz[frames], highest_hz)[is_loud]

    tracked = track_f0(samples, sample_rate, ANY_SPEAKER, "rapt")
    usual = deep = corrected(tracked)
    # In a deep voice, the usual pass finds little, or only the ringing of formants.
    if np.mean((tracked > _DEEP_HZ) & (tracked < _HIGH_HZ)) < _AMPLY_VOICED:
        deep = corrected(track_f0(samples, sample_rate, _DEEP_VOICES, "rapt"))
    return tracked[tracked > 0], usual, deep


def _usual_range(f0_hz: Floats, corrected: Floats, deep: Floats) -> PitchRange | None:
    """Set the limits from the quartiles, which octave errors hardly move."""
    lowest_hz = ANY_SPEAKER.floor_hz
    if len(deep) > len(corrected) / 3 and np.median(deep) < _DEEP_HZ:
        f0_hz, lowest_hz = deep, ANY_VOICE.floor_hz
    elif not len(f0_hz):
        return None
    elif np.percentile(corrected, 75) > _HIGH_HZ:
        # What lies nearly an octave below the median is a subharmonic that was missed.
        f0_hz = corrected[corrected > 0.6 * np.median(corrected)]
    lower, upper = np.rint(np.percentile(f0_hz, [25, 75]) * [0.62, 1.9]).tolist()
    return PitchRange(max(lower, lowest_hz), min(upper, ANY_VOICE.ceiling_hz))
