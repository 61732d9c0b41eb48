"""Pulse trains that follow an F0 contour."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, kernel, runs
from pulsewright.dsp.contour import elapsed_cycles, periods_at
from pulsewright.dsp.units import per_sample, samples_per_frame

_HALF_WIDTH = 16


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
    return _place_pulses(marks, periods_at(f0_hz, marks, sample_rate), sample_count)


@kernel
def _place_pulses(marks: Floats, periods: Floats, sample_count: int) -> Signal:
    """A windowed sinc at each mark, since rounding to whole samples would add jitter.

    A Hann window of two periods and equal area is taken from each. Its spectrum is zero at every
    harmonic, so it removes only the offset, which would thump at each onset of voicing.
    """
    train = np.zeros(sample_count)
    for index, mark in enumerate(marks):
        period, height = periods[index], np.sqrt(periods[index])
        reach = max(period, _HALF_WIDTH)
        for n in range(max(0, int(mark - reach)), min(sample_count, int(mark + reach) + 1)):
            lag = n - mark
            if abs(lag) < _HALF_WIDTH:
                train[n] += height * np.sinc(lag) * np.cos(np.pi / 2 * lag / _HALF_WIDTH) ** 2
            if abs(lag) < period:
                train[n] -= height * np.cos(np.pi / 2 * lag / period) ** 2 / period
    return train
