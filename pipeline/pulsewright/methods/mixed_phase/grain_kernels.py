"""This kernel puts the spectra of grains together, from exponentials and sines that numpy took."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Flags,
    Single,
    Singles,
    Singles3D,
    single,
    sqrt,
    sqrtf,
)

from pulsewright.base.arrays import Spectra
from pulsewright.base.kernel import kernel, require


@kernel
def pulses_and_noise_filters(
    factors: Singles3D,
    cosines: Singles3D,
    sines: Singles3D,
    lengths: Doubles,
    voiced: Flags,
    rumble: Singles,
    most_noise: Singles,
) -> Spectra:
    """Return both as (2, marks, bins), with the energy that a period has of the plain spectrum.

    The five `factors` are the plain amplitudes, the enhanced ones, the corrections of the filter
    and of the noise, and the harmonics-to-noise ratios. The two angles are the filter's phase and
    the pulse's own. `rumble` is each bin's frequency over the cutoff for a period of one sample.
    """
    marks, bins = lengths.shape[0], rumble.shape[0]
    require(np.shape(factors) == (5, marks, bins), len(voiced) == marks, len(most_noise) == bins)
    require(np.shape(cosines) == np.shape(sines) == (2, marks, bins))
    parts: Singles3D = np.empty((2, marks, 2 * bins), np.float32)
    gains: Singles = np.empty(bins, np.float32)
    aperiodic: Singles = np.empty(bins, np.float32)
    one: Single = 1
    with cython.nogil:
        for m in range(marks):
            plain, enhanced = 0.0, 0.0
            for b in range(bins):
                amplitude: float = factors[0, m, b]
                plain += amplitude * amplitude
                amplitude = factors[1, m, b]
                enhanced += amplitude * amplitude
            level, length = single(sqrt(lengths[m] * plain / enhanced)), single(lengths[m])
            # Each loop writes to one array, or else the compiler would not use vector lanes.
            for b in range(bins):
                above: Single = length * rumble[b]
                above = above * above * above * above
                high_pass: Single = above / sqrtf(one + above * above)
                gains[b] = level * factors[1, m, b] * factors[2, m, b] * high_pass
            if voiced[m]:
                for b in range(bins):
                    aperiodic[b] = most_noise[b] / (one + factors[4, m, b])
            else:
                for b in range(bins):
                    aperiodic[b] = one
            for b in range(bins):
                gain: Single = gains[b] * sqrtf(one - aperiodic[b])
                real: Single = gain * cosines[0, m, b]
                imaginary: Single = gain * sines[0, m, b]
                cosine, sine = cosines[1, m, b], sines[1, m, b]
                parts[0, m, 2 * b] = real * cosine - imaginary * sine
                parts[0, m, 2 * b + 1] = real * sine + imaginary * cosine
            for b in range(bins):
                gain = gains[b] * sqrtf(aperiodic[b]) * factors[3, m, b]
                real, imaginary = gain * cosines[0, m, b], gain * sines[0, m, b]
                parts[1, m, 2 * b], parts[1, m, 2 * b + 1] = real, imaginary
    return np.asarray(parts).view(np.complex64)
