"""An F0 contour has a value in Hz for every frame, which is 0 where the frame is unvoiced."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, runs
from pulsewright.dsp.units import per_sample, samples_per_frame

_NOMINAL_F0_HZ = 150.0  # A contour with no voiced frame gets a pitch between a man's and a woman's.


def to_log_f0(f0_hz: Floats) -> Floats:
    """Return the `lf0` stream (frames, 1), in which an unvoiced frame is NaN."""
    return np.log(np.where(f0_hz > 0, f0_hz, np.nan))[:, None]


def from_log_f0(lf0: Floats) -> Floats:
    return np.fmax(np.exp(lf0[:, 0], dtype=np.float64), 0)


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
    # This inverts `elapsed_cycles` without visiting each sample. It is quadratic within a frame.
    hop, steps = samples_per_frame(sample_rate), bridge_unvoiced(f0_hz) / sample_rate
    slopes = (np.append(steps[1:], steps[-1]) - steps) / hop
    speeds = steps + slopes / 2
    gained = hop * (speeds + slopes * hop / 2)
    elapsed = np.cumsum(gained) - gained

    edges = ((np.reshape(runs(f0_hz > 0), (-1, 2)) - 0.5) * hop).clip(0, sample_count - 1)
    frames = (edges // hop).astype(np.int64)
    since = edges - frames * hop
    spans = elapsed[frames] + since * (speeds[frames] + slopes[frames] * since / 2)
    cycles = np.concatenate([[], *(np.arange(first, last) for first, last in spans)])

    frames = elapsed.searchsorted(cycles, "right") - 1
    left, speeds = cycles - elapsed[frames], speeds[frames]
    since = 2 * left / (speeds + np.sqrt(speeds**2 + 2 * slopes[frames] * left))
    # A mark that falls on a sample must not end up just before it.
    return (frames * hop + since).round(6)
