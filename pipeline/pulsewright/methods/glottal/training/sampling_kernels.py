"""This loop cuts two-period pulses out of the glottal flow derivative."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    M_PI,
    Doubles,
    Doubles2D,
    Index,
    Longs,
    cos,
    sqrt,
    whole,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def cut_pulses(
    source: Doubles, starts: Longs, closures: Doubles, lengths: Longs, points: Index
) -> tuple[Floats, Floats]:
    """Return Hann-windowed pulses of unit energy: end to end, and each stretched to `points`."""
    require(len(starts) == len(closures) == len(lengths), within(points, 2))
    require(within(starts, 0), within(np.add(starts, lengths), 0, len(source) + 1))
    require(within(lengths, 1), within(closures, 0), within(np.subtract(lengths, closures), 1e-9))
    samples: Doubles = np.zeros(np.sum(lengths))
    outlines: Doubles2D = np.zeros((len(starts), points))
    done: Index = 0
    with cython.nogil:
        for i in range(len(starts)):
            energy = 1e-30
            for n in range(lengths[i]):
                lag = n - closures[i]
                phase = lag / (closures[i] if lag < 0 else lengths[i] - closures[i])
                root, place = cos(M_PI / 2 * phase), points // 2 * (1 + phase)
                value, left = source[starts[i] + n] * root * root, min(whole(place), points - 1)
                samples[done + n], energy = value, energy + value * value
                outlines[i, left] += value * (1 + left - place)
                outlines[i, min(left + 1, points - 1)] += value * (place - left)
            for n in range(lengths[i]):
                samples[done + n] /= sqrt(energy)
            done += lengths[i]
    energies = np.square(outlines).sum(axis=1, keepdims=True)
    return np.asarray(samples), outlines / np.sqrt(energies + 1e-30)
