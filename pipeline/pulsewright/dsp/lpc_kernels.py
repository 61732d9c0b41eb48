"""These loops fit all-pole filters, and run them as lattices (Gray and Markel 1975)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    LANES,
    Doubles,
    Doubles2D,
    Flag,
    Index,
    OutDoubles,
)

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.kernel import kernel, require, within


@kernel
def autocorrelations(signal: Doubles, window: Doubles, hop: Index, order: Index) -> Floats:
    """Return the autocorrelations (frames, order + 1) of as many windowed frames as fit."""
    width = window.shape[0]
    require(within(hop, 1), within(order, 0), len(signal) >= width)
    correlations: Doubles2D = np.zeros(((len(signal) - width) // hop + 1, order + 1))
    piece: Doubles = np.zeros(width + 32)
    sums = cython.declare(cython.double[32])
    with cython.nogil:
        for frame in range(len(correlations)):
            for n in range(width):
                piece[n] = signal[frame * hop + n] * window[n]
            # Take as many lags at a time as the registers hold.
            for first in range(0, order + 1, 32):
                for lag in range(32):
                    sums[lag] = 0
                for n in range(width - first):
                    value = piece[n]
                    for lag in range(32):
                        sums[lag] += value * piece[n + first + lag]
                for lag in range(min(32, order + 1 - first)):
                    correlations[frame, first + lag] = sums[lag]
    return np.asarray(correlations)


@kernel
def levinson(correlations: Doubles2D) -> Floats:
    """Return the polynomials 1 + a[1] z^-1 + ... for rows of autocorrelations. Silence gives 1."""
    count, taps = correlations.shape[0], correlations.shape[1]
    require(taps)
    polynomials: Doubles2D = np.empty((count, taps))
    # These hold LANES rows side by side.
    r: Doubles = np.empty(taps * LANES)
    a: Doubles = np.empty(taps * LANES)
    errors, k = cython.declare(cython.double[16]), cython.declare(cython.double[16])
    highs = cython.declare(cython.double[16])
    with cython.nogil:
        for block in range((count + LANES - 1) // LANES):
            first = block * LANES
            for row in range(LANES):
                for m in range(taps):
                    r[m * LANES + row] = correlations[min(first + row, count - 1), m]
                    a[m * LANES + row] = m == 0
                errors[row] = r[row]
            for m in range(1, taps):
                for row in range(LANES):
                    k[row] = 0
                for i in range(m):
                    for row in range(LANES):
                        k[row] -= a[i * LANES + row] * r[(m - i) * LANES + row]
                for row in range(LANES):
                    k[row] /= errors[row] if errors[row] > 0 else INFINITY
                    errors[row] *= 1 - k[row] * k[row]
                for i in range(m // 2 + 1):
                    for row in range(LANES):
                        highs[row] = a[(m - i) * LANES + row] + k[row] * a[i * LANES + row]
                    for row in range(LANES):
                        a[i * LANES + row] += k[row] * a[(m - i) * LANES + row]
                    for row in range(LANES):
                        a[(m - i) * LANES + row] = highs[row]
            for row in range(min(LANES, count - first)):
                for m in range(taps):
                    polynomials[first + row, m] = a[m * LANES + row]
    return np.asarray(polynomials)


@kernel
def prediction_error(signal: Doubles, polynomials: Doubles2D, hop: Index) -> Signal:
    """Filter each `hop` samples by the next A(z)."""
    require(within(hop, 1))
    residual: Doubles = np.zeros(len(signal))
    with cython.nogil:
        for frame in range(len(polynomials)):
            for k in range(polynomials.shape[1]):
                tap = polynomials[frame, k]
                for n in range(max(frame * hop, k), min((frame + 1) * hop, signal.shape[0])):
                    residual[n] += tap * signal[n - k]
    return np.asarray(residual)


@kernel
def zero_input_response(denominators: Doubles2D, outputs: Doubles2D, length: Index) -> Floats:
    """Return the samples with which each filter 1 / G(z) rings on after its row of `outputs`."""
    require(len(denominators) == len(outputs), denominators.shape[1], within(length, 0))
    known = outputs.shape[1]
    ringing: Doubles2D = np.pad(outputs, ((0, 0), (0, length)))
    with cython.nogil:
        for row in range(len(outputs)):
            for n in range(known, known + length):
                total: float = 0.0
                for k in range(1, min(denominators.shape[1], n + 1)):
                    total += denominators[row, k] * ringing[row, n - k]
                ringing[row, n] = -total / denominators[row, 0]
    return np.asarray(ringing)[:, known:]


@kernel
def reflection_coefficients(polynomials: Doubles2D, most: float) -> Floats:
    """Return (rows, stages) by the step-down recursion. Rounding cannot take one beyond `most`."""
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


@kernel
def with_deeper_valleys(power: Doubles2D, valley_gain: float, reach: Index) -> Floats:
    """Scale each power spectrum, except for the bins within `reach` of a peak."""
    require(within(reach, 0))
    bins = power.shape[1]
    deepened: Doubles2D = np.asarray(power) * valley_gain
    with cython.nogil:
        for frame in range(len(power)):
            for b in range(1, bins - 1):
                if power[frame, b - 1] < power[frame, b] >= power[frame, b + 1]:
                    for near in range(max(0, b - reach), min(b + reach + 1, bins)):
                        deepened[frame, near] = power[frame, near]
    return np.asarray(deepened)
