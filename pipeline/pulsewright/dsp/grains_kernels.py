"""These loops overlap-add and cut at whole samples, and give the spectra of fractional delays."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    M_PI,
    Doubles,
    Doubles2D,
    Index,
    Longs,
    OutDoubles,
    OutDoubles2D,
    cos,
    sin,
)

from pulsewright.base.arrays import Spectra
from pulsewright.base.kernel import kernel, require, within


@kernel
def spread(
    signal: OutDoubles, shapes: Doubles2D, rows: Longs, starts: Longs, gains: Doubles
) -> None:
    """Add `shapes[rows[i]]`, times `gains[i]`, to `signal` from `starts[i]` on."""
    require(len(rows) == len(starts) == len(gains), within(rows, 0, len(shapes)), within(starts))
    with cython.nogil:
        for i in range(len(starts)):
            row, start, gain = rows[i], starts[i], gains[i]
            for n in range(max(0, -start), min(shapes.shape[1], signal.shape[0] - start)):
                signal[start + n] += gain * shapes[row, n]


@kernel
def collect(
    signal: Doubles, sums: OutDoubles2D, rows: Longs, starts: Longs, gains: Doubles
) -> None:
    """Add each piece of `signal` to its row of `sums`. This is the transpose of `spread`."""
    require(len(rows) == len(starts) == len(gains), within(rows, 0, len(sums)), within(starts))
    with cython.nogil:
        for i in range(len(starts)):
            row, start, gain = rows[i], starts[i], gains[i]
            for n in range(max(0, -start), min(sums.shape[1], signal.shape[0] - start)):
                sums[row, n] += gain * signal[start + n]


@kernel
def delays(samples: Doubles, size: Index) -> Spectra:
    """Return the spectrum (delays, bins) of each delay, for transforms of `size` samples."""
    require(within(size, 1))
    parts: Doubles2D = np.empty((len(samples), 2 * (size // 2 + 1)))
    with cython.nogil:
        for row in range(len(samples)):
            radians = -2 * M_PI * samples[row] / size
            cosine, sine, real, imaginary = cos(radians), sin(radians), 1.0, 0.0
            for b in range(min(LANES, size // 2 + 1)):
                parts[row, 2 * b], parts[row, 2 * b + 1] = real, imaginary
                real, imaginary = real * cosine - imaginary * sine, real * sine + imaginary * cosine
            # Each bin comes from the one LANES before, so that none waits for its neighbour.
            for b in range(LANES, size // 2 + 1):
                cosine, sine = parts[row, 2 * (b - LANES)], parts[row, 2 * (b - LANES) + 1]
                parts[row, 2 * b] = real * cosine - imaginary * sine
                parts[row, 2 * b + 1] = real * sine + imaginary * cosine
    return np.asarray(parts).view(np.complex128)
