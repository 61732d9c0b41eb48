"""These loops convert between line spectral frequencies (LSFs) and prediction polynomials."""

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
    acos,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require


@kernel
def moved_apart(lsf: Doubles2D, floors: Doubles, most: float) -> Floats:
    """Space LSFs out, by the mean of pushing each up from below and pulling it down from above."""
    order = lsf.shape[1]
    require(len(floors) == order)
    apart: Doubles2D = np.empty((len(lsf), order))
    with cython.nogil:
        for row in range(len(lsf)):
            highest: float = 0
            lowest: float = most
            for k in range(order):
                highest = max(highest, min(lsf[row, k] - floors[k], most))
                apart[row, k] = highest
            for k in range(order - 1, -1, -1):
                lowest = min(lowest, max(lsf[row, k] - floors[k], 0.0))
                apart[row, k] = (apart[row, k] + lowest) / 2 + floors[k]
    return np.asarray(apart)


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
    lsf: Doubles2D = np.full((len(polynomials), 2 * half), np.nan)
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
                        lsf[row, side + 2 * k] = acos(brackets[1, k])
    return np.asarray(lsf)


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
