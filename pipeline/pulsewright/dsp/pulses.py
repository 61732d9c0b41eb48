"""Pulse trains that follow an F0 contour."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.dsp.contour import bridge_unvoiced, elapsed_cycles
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
    """Band-limited pulses of unit power. Rounding them to whole samples would add jitter."""
    marks = pitch_marks(f0_hz, sample_count, sample_rate)
    frames = marks / samples_per_frame(sample_rate)
    periods = sample_rate / np.interp(frames, np.arange(len(f0_hz)), bridge_unvoiced(f0_hz))
    places = np.floor(marks).astype(np.int64)[:, None] + np.arange(1 - _HALF_WIDTH, _HALF_WIDTH + 1)
    lags = places - marks[:, None]
    shapes = np.sinc(lags) * np.cos(np.pi / 2 * lags / _HALF_WIDTH) ** 2 * np.sqrt(periods)[:, None]
    train = np.bincount(places.ravel() + _HALF_WIDTH, shapes.ravel(), sample_count + _HALF_WIDTH)
    return train[_HALF_WIDTH : _HALF_WIDTH + sample_count].astype(np.float64)
