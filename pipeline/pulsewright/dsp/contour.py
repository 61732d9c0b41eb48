"""An F0 contour has a value in Hz for every frame, which is 0 where the frame is unvoiced."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, runs
from pulsewright.dsp.units import per_sample, samples_per_frame

_NOMINAL_F0_HZ = 150.0  # A contour with no voiced frame gets a pitch between a man's and a woman's.


def to_log_f0(f0_hz: Floats) -> Floats:
    """Return the `lf0` stream (frames, 1), in which an unvoiced frame is NaN."""
    return np.log(np.where(f0_hz > 0, f0_hz, np.nan))[:, None]


def from_log_f0(lf0: Floats) -> Floats:
    return np.nan_to_num(np.exp(lf0[:, 0].astype(np.float64)))


def bridge_unvoiced(f0_hz: Floats) -> Floats:
    """Fill the unvoiced stretches linearly in log F0, and hold the first and last values."""
    voiced = np.flatnonzero(f0_hz > 0)
    if len(voiced) == 0:
        return np.full(len(f0_hz), _NOMINAL_F0_HZ)
    return np.exp(np.interp(np.arange(len(f0_hz)), voiced, np.log(f0_hz[voiced])))


def periods_at(f0_hz: Floats, samples: Floats | Ints, sample_rate: int) -> Floats:
    """Return the period, in samples, at each of these places."""
    frames = samples / samples_per_frame(sample_rate)
    return sample_rate / np.interp(frames, np.arange(len(f0_hz)), bridge_unvoiced(f0_hz))


def elapsed_cycles(f0_hz: Floats, sample_count: int, sample_rate: int) -> Floats:
    """Count the periods that have passed at each sample, also through unvoiced stretches."""
    step = per_sample(bridge_unvoiced(f0_hz), sample_count, sample_rate) / sample_rate
    return np.cumsum(step) - step[0]


def voicing(f0_hz: Floats, sample_count: int, sample_rate: int) -> Signal:
    """Return 1 at voiced samples and 0 at unvoiced ones, with a ramp of one frame between."""
    return per_sample((f0_hz > 0).astype(np.float64), sample_count, sample_rate)


def pitch_marks(f0_hz: Floats, sample_count: int, sample_rate: int) -> Floats:
    """Return the start of each period in fractional samples. A voiced stretch starts with one."""
    cycles, times = elapsed_cycles(f0_hz, sample_count, sample_rate), np.arange(sample_count)
    edges = (np.array(runs(f0_hz > 0)).reshape(-1, 2) - 0.5) * samples_per_frame(sample_rate)
    marks = [np.arange(first, last) for first, last in np.interp(edges, times, cycles)]
    return np.interp(np.concatenate([[], *marks]), cycles, times)
