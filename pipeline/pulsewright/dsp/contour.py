"""F0 contours: Hz for every frame, with 0 where it is unvoiced."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.units import per_sample, samples_per_frame

_NOMINAL_F0_HZ = 150.0


def to_log_f0(f0_hz: Floats) -> Floats:
    """The `lf0` stream (frames, 1), in which an unvoiced frame is NaN."""
    return np.log(np.where(f0_hz > 0, f0_hz, np.nan))[:, None]


def from_log_f0(lf0: Floats) -> Floats:
    return np.nan_to_num(np.exp(lf0[:, 0].astype(np.float64)))


def bridge_unvoiced(f0_hz: Floats) -> Floats:
    """A contour without gaps: linear in log F0 across unvoiced stretches, level at the ends."""
    voiced = np.flatnonzero(f0_hz > 0)
    if len(voiced) == 0:
        return np.full(len(f0_hz), _NOMINAL_F0_HZ)
    return np.exp(np.interp(np.arange(len(f0_hz)), voiced, np.log(f0_hz[voiced])))


def periods_at(f0_hz: Floats, samples: Floats | Ints, sample_rate: int) -> Floats:
    """The period, in samples, at each of these places."""
    frames = samples / samples_per_frame(sample_rate)
    return sample_rate / np.interp(frames, np.arange(len(f0_hz)), bridge_unvoiced(f0_hz))


def elapsed_cycles(f0_hz: Floats, sample_count: int, sample_rate: int) -> Floats:
    """How many periods have passed at each sample, counting on through unvoiced stretches."""
    step = per_sample(bridge_unvoiced(f0_hz), sample_count, sample_rate) / sample_rate
    return np.cumsum(step) - step[0]
