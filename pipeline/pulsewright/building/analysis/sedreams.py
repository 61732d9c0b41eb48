"""SEDREAMS (Drugman and Dutoit 2009): a residual peak in each cycle of the mean-based signal.

It goes on through unvoiced speech, where its marks are no closures, but are as well spaced.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.filters import without_rumble
from pulsewright.dsp.lpc import prediction_residual

_WINDOW_PERIODS = 1.75
_INTERVAL_CYCLES = 0.35
_SHORTEST, _LONGEST = 0.35, 2.2


def sedreams(samples: Signal, sample_rate: int, mean_period: float) -> tuple[Ints, Floats]:
    """The marks in speech of polarity 1, and the length of the cycle round each, in samples."""
    from scipy.signal import oaconvolve

    window = np.blackman(2 * round(_WINDOW_PERIODS * mean_period / 2) + 1)
    steady = without_rumble(samples, 0.4 * sample_rate / mean_period, sample_rate)
    mean = oaconvolve(steady, window)[len(window) // 2 :][: len(samples)]
    minima = 1 + np.flatnonzero((mean[1:-1] < mean[:-2]) & (mean[1:-1] <= mean[2:]))
    cycles = _evened(minima, len(samples), mean_period)

    # Where in the cycle closures fall depends on the microphone, so the strongest peaks decide.
    residual = prediction_residual(samples, sample_rate)
    passed = np.interp(np.arange(len(samples)), cycles, np.arange(len(cycles)))
    usual = np.angle(np.maximum(residual, 0) ** 4 @ np.exp(2j * np.pi * passed)) / (2 * np.pi)
    centres = np.arange(len(cycles) - 1) + usual % 1
    edges = np.interp(
        centres[:, None] + np.array([-0.5, 0.5]) * _INTERVAL_CYCLES, range(len(cycles)), cycles
    )
    starts, stops = np.rint(edges).astype(np.int64).clip(0, len(samples) - 1).T
    peaks = [
        start + residual[start : stop + 1].argmax()
        for start, stop in zip(starts, stops, strict=True)
    ]
    marks, first = np.unique(peaks, return_index=True)
    lengths = np.pad(np.diff(cycles), (0, 1), mode="edge")
    return marks, np.interp(centres - 0.5, np.arange(len(lengths)), lengths)[first]


def _evened(minima: Ints, sample_count: int, mean_period: float) -> Floats:
    """Without those that follow too soon, and with more where there are none, as in silence."""
    cycles = [-mean_period]
    for place in [*minima, sample_count + mean_period]:
        gap = place - cycles[-1]
        if gap > _LONGEST * mean_period:
            cycles += [*np.linspace(cycles[-1], place, round(gap / mean_period) + 1)[1:]]
        elif gap > _SHORTEST * mean_period:
            cycles.append(place)
    return np.array(cycles, dtype=np.float64)
