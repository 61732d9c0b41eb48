"""These loops fit all-pole filters, and convert between their forms."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    LANES,
    M_PI,
    Doubles,
    Doubles2D,
    Doubles3D,
    Index,
    Longs,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def autocorrelations(signal: Doubles, window: Doubles, hop: Index, order: Index) -> Floats:
    """Return the autocorrelations (frames, order + 1) of as many windowed frames as fit."""
    width = window.shape[0]
    require(within(hop, 1), within(order, 0), len(signal) >= width)
    sums: Doubles2D = np.empty(((len(signal) - width) // hop + 1, order + 6))
    piece: Doubles = np.zeros(width + order + 6)
    with cython.nogil:
        for frame in range(len(sums)):
            for n in range(width):
                piece[n] = signal[frame * hop + n] * window[n]
            # Six sums side by side keep the processor busy, and waste little at a low order.
            for block in range(order // 6 + 1):
                lag, a, b, c, d, e, f = 6 * block, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0
                for n in range(width):
                    x, at = piece[n], n + lag
                    a, b, c = a + x * piece[at], b + x * piece[at + 1], c + x * piece[at + 2]
                    d, e, f = d + x * piece[at + 3], e + x * piece[at + 4], f + x * piece[at + 5]
                sums[frame, lag], sums[frame, lag + 1], sums[frame, lag + 2] = a, b, c
                sums[frame, lag + 3], sums[frame, lag + 4], sums[frame, lag + 5] = d, e, f
    return np.array(sums[:, : order + 1])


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


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _cosine(radians: float) -> float:
    """Sum Taylor's series, which can run in vector lanes. It is within 1e-15 from 0 to pi."""
    x: float = M_PI / 2 - radians
    total: float = 1
    for k in range(10, 0, -1):
        total = 1 - total * (x * x) * (1.0 / (2 * k * (2 * k + 1)))
    return x * total


@kernel
def to_polynomials(lsf: Doubles2D) -> Floats:
    """Return rows 1 + a[1] z^-1 + ..., built from the sum and the difference polynomial."""
    count, order = lsf.shape[0], lsf.shape[1]
    require(order % 2 == 0)
    polynomials: Doubles2D = np.empty((count, order + 1))
    # This holds two zeros and then the coefficients, for LANES filters side by side.
    halves: Doubles3D = np.empty((2, order + 3, LANES))
    middles: Doubles = np.zeros(LANES)
    with cython.nogil:
        for block in range((count + LANES - 1) // LANES):
            first = block * LANES
            rows = min(LANES, count - first)
            for side in range(2):
                for k in range(order + 3):
                    for row in range(LANES):
                        halves[side, k, row] = k == 2
                for step in range(order // 2):
                    # Take low and high roots by turns, or the coefficients would swell.
                    pair = step // 2 if step % 2 else order // 2 - 1 - step // 2
                    for row in range(LANES):
                        middles[row] = lsf[first + min(row, rows - 1), 2 * pair + side]
                    for row in range(LANES):
                        middles[row] = -2 * _cosine(middles[row])
                    for k in range(2 * step + 4, 1, -1):
                        for row in range(LANES):
                            lower = middles[row] * halves[side, k - 1, row]
                            halves[side, k, row] += lower + halves[side, k - 2, row]
            for row in range(rows):
                for k in range(order + 1):
                    even = halves[0, k + 2, row] + halves[0, k + 1, row]
                    odd = halves[1, k + 2, row] - halves[1, k + 1, row]
                    polynomials[first + row, k] = (even + odd) / 2
    return np.asarray(polynomials)


@kernel
def chebyshev_roots(polynomials: Doubles2D, cosines: Doubles2D) -> Floats:
    """Find LSFs as the roots of two Chebyshev series (Kabal and Ramachandran 1986).

    `cosines` are (terms, points of a grid). A row whose roots the grid does not separate has NaN.
    """
    half, points = cosines.shape[0] - 1, cosines.shape[1]
    require(half >= 1, polynomials.shape[1] == 2 * half + 1)
    roots: Doubles2D = np.full((len(polynomials), 2 * half), np.nan)
    series: Doubles = np.zeros(half + 1)
    padded: Doubles2D = np.pad(cosines, ((0, 0), (0, 32 - points % 32)))
    values: Doubles = np.zeros(padded.shape[1])
    crossings: Longs = np.zeros(points, np.int64)
    # This holds the points on either side of each root, and the series' values there.
    brackets: Doubles2D = np.zeros((4, half + LANES))
    with cython.nogil:
        for row in range(len(polynomials)):
            for side in range(2):
                sign, series[half] = 1 - 2 * side, 1.0
                for k in range(1, half + 1):
                    mirrored = polynomials[row, 2 * half + 1 - k] - series[half - k + 1]
                    series[half - k] = polynomials[row, k] + sign * mirrored
                series[0] /= 2
                _evaluate(series, padded, values)
                found: Index = 0
                for point in range(points - 1):
                    crossings[found] = point
                    found += (values[point] > 0) != (values[point + 1] > 0)
                if found >= half:
                    for k in range(half):
                        for end in range(2):
                            brackets[end, k] = cosines[1, crossings[k] + end]
                            brackets[2 + end, k] = values[crossings[k] + end]
                    for block in range((half + LANES - 1) // LANES):
                        _narrow(series, brackets, block * LANES)
                    for k in range(half):
                        roots[row, side + 2 * k] = brackets[1, k]
    return np.arccos(roots)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _evaluate(series: Doubles, cosines: Doubles2D, values: Doubles) -> cython.void:
    """Evaluate the series at as many points at a time as the registers hold."""
    sums = cython.declare(cython.double[32])
    for block in range(cosines.shape[1] // 32):
        for lane in range(32):
            sums[lane] = 0
        for k in range(len(series)):
            term = series[k]
            for lane in range(32):
                sums[lane] += term * cosines[k, 32 * block + lane]
        for lane in range(32):
            values[32 * block + lane] = sums[lane]


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _narrow(series: Doubles, brackets: Doubles2D, first: Index) -> cython.void:
    """Narrow the brackets from `first` on by false position (Illinois), with Clenshaw's sums."""
    x0, x1 = cython.declare(cython.double[16]), cython.declare(cython.double[16])
    y0, y1 = cython.declare(cython.double[16]), cython.declare(cython.double[16])
    near, far = cython.declare(cython.double[16]), cython.declare(cython.double[16])
    x = cython.declare(cython.double[16])
    for i in range(16):
        x0[i], x1[i] = brackets[0, first + i], brackets[1, first + i]
        y0[i], y1[i] = brackets[2, first + i], brackets[3, first + i]
    for _ in range(6):
        for i in range(16):
            rise = y1[i] - y0[i]
            x[i] = x1[i] - y1[i] * (x1[i] - x0[i]) / (rise if rise else INFINITY)
            near[i] = far[i] = 0.0
        for k in range(series.shape[0] - 1, 0, -1):
            term = series[k]
            for i in range(16):
                near[i], far[i] = term - far[i] + 2 * x[i] * near[i], near[i]
        for i in range(16):
            y = series[0] - far[i] + x[i] * near[i]
            x0[i] = x0[i] if y * y1[i] > 0 else x1[i]
            y0[i] = y0[i] / 2 if y * y1[i] > 0 else y1[i]
            x1[i], y1[i] = x[i], y
    for i in range(16):
        brackets[1, first + i] = x1[i]
