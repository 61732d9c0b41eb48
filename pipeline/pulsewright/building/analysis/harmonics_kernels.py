"""From power spectra to their harmonics, and back. `spacings` are F0 in bins."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    whole,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def band_means(power: Doubles2D, spacings: Doubles) -> Floats:
    """The mean power within half of F0 of each harmonic."""
    bins = power.shape[1]
    require(len(power) == len(spacings) > 0, within(spacings, 0.01), bins)
    means: Doubles2D = np.zeros((len(power), int(bins / np.min(spacings))))
    with cython.nogil:
        for frame in range(len(power)):
            spacing = spacings[frame]
            for k in range(whole((bins - 1) / spacing - 0.5)):
                low, high = (k + 0.5) * spacing + 0.5, (k + 1.5) * spacing + 0.5
                first, last = whole(low), min(whole(high), bins - 1)
                total: float = power[frame, last] * (high - last) - power[frame, first] * (
                    low - first
                )
                for b in range(first, last):
                    total += power[frame, b]
                means[frame, k] = total / spacing
    return np.asarray(means)


@kernel
def joined_harmonics(powers: Doubles2D, spacings: Doubles, gains: Doubles2D) -> Floats:
    """Straight lines between the harmonics, after `gains`: a row for each frame, or one for all."""
    count, bins = powers.shape[0], gains.shape[1]
    require(len(spacings) == count, len(gains) in (1, count), within(spacings, 0.01), bins >= 2)
    envelopes: Doubles2D = np.empty((count, bins))
    with cython.nogil:
        for frame in range(count):
            spacing, row, done, last = spacings[frame], min(frame, gains.shape[0] - 1), 0, 0.0
            for k in range(min(whole((bins - 1) / spacing - 0.5), powers.shape[1])):
                place = (k + 1) * spacing
                left = min(whole(place), bins - 2)
                gain = gains[row, left] + (place - left) * (gains[row, left + 1] - gains[row, left])
                value = powers[frame, k] * gain
                slope = (value - last) / spacing if k else 0.0
                for b in range(done, left + 1):
                    envelopes[frame, b] = value + (b - place) * slope
                done, last = left + 1, value
            for b in range(done, bins):
                envelopes[frame, b] = last
    return np.asarray(envelopes)
