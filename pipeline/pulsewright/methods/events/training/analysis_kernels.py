"""This loop draws spectra through their partials (Galas and Rodet 1990, section 3.6)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    M_PI,
    Doubles,
    Doubles2D,
    atan2,
    ceil,
    log,
    sqrt,
    whole,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def through_partials(spectra: Doubles2D, spacings: Doubles) -> tuple[Floats, Floats]:
    """Interpolate log magnitude and phase linearly between the partials, by the least turn.

    `spectra` has real and imaginary parts by turns, and `spacings` are in bins.
    """
    count, bins = spectra.shape[0], spectra.shape[1] // 2
    require(len(spacings) == count, within(spacings, 1), bins >= 2)
    log_magnitudes: Doubles2D = np.empty((count, bins))
    phases: Doubles2D = np.empty((count, bins))
    sizes: Doubles = np.empty(bins)
    angles: Doubles = np.empty(bins)
    with cython.nogil:
        for row in range(count):
            spacing = spacings[row]
            partials = max(1, whole((bins - 1) / spacing - 0.5))
            for k in range(partials):
                place = min((k + 1) * spacing, bins - 1.0)
                left = min(whole(place), bins - 2)
                share, at = place - left, 2 * left
                real = (1 - share) * spectra[row, at] + share * spectra[row, at + 2]
                imaginary = (1 - share) * spectra[row, at + 1] + share * spectra[row, at + 3]
                sizes[k] = log(sqrt(real * real + imaginary * imaginary) + 1e-16)
                angles[k] = atan2(imaginary, real)
                if k:
                    angles[k] -= 2 * M_PI * ceil((angles[k] - angles[k - 1]) / (2 * M_PI) - 0.5)
            for b in range(bins):
                place = min(max(b / spacing - 1, 0.0), partials - 1.0)
                left = whole(place)
                right, share = min(left + 1, partials - 1), place - left
                log_magnitudes[row, b] = sizes[left] + share * (sizes[right] - sizes[left])
                phases[row, b] = angles[left] + share * (angles[right] - angles[left])
    return np.asarray(log_magnitudes), np.asarray(phases)
