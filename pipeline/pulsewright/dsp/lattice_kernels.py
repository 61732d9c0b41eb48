"""The normalised lattice filter (Gray and Markel 1975), and the step-down recursion."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    Doubles,
    Doubles2D,
    Flag,
    Index,
    OutDoubles,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def reflection_coefficients(polynomials: Doubles2D, most: float) -> Floats:
    """(rows, stages). Rounding cannot take one beyond `most`."""
    count, order = polynomials.shape[0], polynomials.shape[1] - 1
    require(order >= 0)
    reflections: Doubles2D = np.empty((count, order))
    a: Doubles2D = np.zeros((order + 1, LANES))
    k, scales = cython.declare(cython.double[16]), cython.declare(cython.double[16])
    with cython.nogil:
        for block in range((count + LANES - 1) // LANES):
            first = block * LANES
            for row in range(LANES):
                for m in range(order + 1):
                    a[m, row] = polynomials[min(first + row, count - 1), m]
            for m in range(order, 0, -1):
                for row in range(LANES):
                    k[row] = max(-most, min(most, a[m, row]))
                    scales[row] = 1 / (1 - k[row] * k[row])
                for row in range(min(LANES, count - first)):
                    reflections[first + row, m - 1] = k[row]
                for i in range(1, m // 2 + 1):
                    for row in range(LANES):
                        low, high = a[i, row], a[m - i, row]
                        a[i, row] = (low - k[row] * high) * scales[row]
                        a[m - i, row] = (high - k[row] * low) * scales[row]
    return np.asarray(reflections)


@kernel
def run_lattice(
    samples: OutDoubles, state: OutDoubles, sines: Doubles2D, step: Index, inverse: Flag
) -> None:
    """Filter in place, by 1 / A(z) or its `inverse`, with a row of `sines` every `step` samples."""
    count, order = samples.shape[0], sines.shape[1]
    require(within(step, 1), len(state) == order + 1, count <= (sines.shape[0] - 1) * step)
    cosines: Doubles2D = np.sqrt(1 - np.square(sines))
    gains: Doubles = np.prod(cosines, axis=1)
    s: Doubles = np.empty(order)
    c: Doubles = np.empty(order)
    with cython.nogil:
        for at in range((count + step - 1) // step):
            for n in range(at * step, min((at + 1) * step, count)):
                share = (n - at * step) * (1.0 / step)
                gain = gains[at] + share * (gains[at + 1] - gains[at])
                for m in range(order):
                    s[m] = sines[at, m] + share * (sines[at + 1, m] - sines[at, m])
                    c[m] = cosines[at, m] + share * (cosines[at + 1, m] - cosines[at, m])
                if inverse:
                    forward = backward = samples[n]
                    for m in range(order):
                        held = state[m]
                        forward = (forward + s[m] * held) * (1 / c[m])
                        state[m], backward = backward, s[m] * forward + c[m] * held
                    samples[n] = forward * gain
                else:
                    forward = samples[n] / gain
                    for m in range(order - 1, -1, -1):
                        held, sine, cosine = state[m], s[m], c[m]
                        state[m + 1] = sine * forward + cosine * held
                        forward = cosine * forward - sine * held
                    state[0] = samples[n] = forward
