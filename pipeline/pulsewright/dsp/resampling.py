"""libsoxr converts sample rates. Only building needs it, so it has a module to itself."""

import soxr

from pulsewright.base.arrays import Signal


def resample(samples: Signal, from_rate: int, to_rate: int) -> Signal:
    return samples if from_rate == to_rate else soxr.resample(samples, from_rate, to_rate)
