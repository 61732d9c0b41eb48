"""Pulse trains that follow an F0 contour."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.dsp.contour import elapsed_cycles, periods_at
from pulsewright.dsp.grains import hann_at, place
from pulsewright.dsp.marks import in_blocks
from pulsewright.dsp.psola import neighbour_gaps
from pulsewright.dsp.units import per_sample, samples_per_frame


def voicing(f0_hz: Floats, sample_count: int, sample_rate: int) -> Floats:
    """1 at voiced samples and 0 at unvoiced ones, with a ramp of one frame between."""
    return per_sample((f0_hz > 0).astype(np.float64), sample_count, sample_rate)


def pitch_marks(f0_hz: Floats, sample_count: int, sample_rate: int) -> Floats:
    """When each period starts, in fractional samples. A voiced stretch starts with a mark."""
    cycles, times = elapsed_cycles(f0_hz, sample_count, sample_rate), np.arange(sample_count)
    edges = (np.array(runs(f0_hz > 0)).reshape(-1, 2) - 0.5) * samples_per_frame(sample_rate)
    marks = [np.arange(first, last) for first, last in np.interp(edges, times, cycles)]
    return np.interp(np.concatenate([[], *marks]), cycles, times)


def pulse_train(f0_hz: Floats, sample_count: int, sample_rate: int) -> Signal:
    """Pulses of unit power, with every harmonic equally strong and nothing at 0 Hz."""
    marks = pitch_marks(f0_hz, sample_count, sample_rate)
    return pulses_at(marks, periods_at(f0_hz, marks, sample_rate), sample_count)


def pulses_at(marks: Floats, periods: Floats, sample_count: int) -> Signal:
    """An impulse at each mark, not rounded to a whole sample, since that would add jitter.

    A Hann window of two periods and equal area is taken from each. Its spectrum is zero at every
    harmonic, so it removes only the offset, which would thump at each onset of voicing.
    """
    train = np.zeros(sample_count)
    for some in in_blocks(len(marks)):
        own, reach = periods[some], int(periods[some].max())
        lags = np.arange(-reach, reach + 1.0)
        grains = np.sqrt(own)[:, None] * ((lags == 0) - hann_at(lags, own) / own[:, None])
        train += place(grains, marks[some], sample_count)
    return train


def triangular_envelope(marks: Floats, periods: Floats, sample_count: int) -> Signal:
    """For pitch-synchronous noise: highest at each mark and 0 half way to the next; unit power."""
    if len(marks) == 0:
        return np.zeros(sample_count)
    before, after = neighbour_gaps(marks, periods)
    corners = np.stack([marks - before / 2, marks, marks + after / 2], axis=1).ravel()
    heights = np.tile([0, np.sqrt(3), 0], len(marks))
    return np.interp(np.arange(sample_count), np.maximum.accumulate(corners), heights)
