"""Creak: speech that is voiced, but too irregular for a pitch tracker."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal, runs, with_gaps_closed
from pulsewright.building.analysis.pitch import PitchRange, track_f0
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.resampling import resample
from pulsewright.dsp.units import FRAMES_PER_SECOND

_RATE = 8000
# 32 ms, which spans the gap between two pulses of creak.
_WINDOW = 256
_LOW_HZ, _HIGH_HZ = (120, 1000), (2500, 4000)
_BELOW_VOICED_DB = 12
_ABOVE_HIGH_BAND_DB = 10
_ABOVE_BACKGROUND_DB = 10
_LONGEST_DIP_FRAMES = 2


def speech_f0(samples: Signal, sample_rate: int, limits: PitchRange, tracker: str) -> Floats:
    """F0 as training, scoring and resynthesis all take it: tracked, and with creak voiced."""
    return with_creak_voiced(samples, sample_rate, track_f0(samples, sample_rate, limits, tracker))


def with_creak_voiced(samples: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """Carry the contour on through frames beside it that are as loud and as dark as vowels.

    Left unvoiced, they would be spoken as bursts of noise in the middle of a vowel.
    """
    voiced = f0_hz > 0
    if not voiced.any():
        return f0_hz
    narrow = np.pad(resample(samples, sample_rate, _RATE), (_WINDOW // 2, _WINDOW))
    frames = sliding_window_view(narrow, _WINDOW)[:: _RATE // FRAMES_PER_SECOND][: len(f0_hz)]
    power = abs(np.fft.rfft(frames * np.hanning(_WINDOW))) ** 2
    low, high = (
        10 * np.log10(power[:, start * _WINDOW // _RATE : stop * _WINDOW // _RATE].sum(1) + 1e-20)
        for start, stop in (_LOW_HZ, _HIGH_HZ)
    )
    least = max(
        np.median(low[voiced]) - _BELOW_VOICED_DB, np.percentile(low, 5) + _ABOVE_BACKGROUND_DB
    )
    creaky = ~voiced & (low > np.maximum(least, high + _ABOVE_HIGH_BAND_DB))
    for start, stop in runs(voiced | with_gaps_closed(creaky, _LONGEST_DIP_FRAMES)):
        voiced[start:stop] = voiced[start:stop].any()
    return np.where(voiced, bridge_unvoiced(f0_hz), 0)
