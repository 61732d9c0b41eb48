"""Conversions between line spectral frequencies (LSFs) and prediction polynomials."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    LANES,
    M_PI,
    Doubles,
    Doubles2D,
    Doubles3D,
    acos,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require


@kernel
def moved_apart(lsf: Doubles2D, floors: Doubles, most: float) -> Floats:
    """The mean of pushing each LSF up from below, and of pulling it down from above."""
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
    """From 0 to pi, within 1e-15: Taylor's series about pi / 2, which can run in vector lanes."""
    x: float = M_PI / 2 - radians
    total: float = 1
    for k in range(10, 0, -1):
        total = 1 - total * (x * x) * (1.0 / (2 * k * (2 * k + 1)))
    return x * total


@kernel
def to_polynomials(lsf: Doubles2D) -> Floats:
    """Rows 1 + a[1] z^-1 + ..., from the sum and the difference polynomial."""
    count, order = lsf.shape[0], lsf.shape[1]
    require(order % 2 == 0)
    polynomials: Doubles2D = np.empty((count, order + 1))
    # Two zeros and then the coefficients, of LANES filters side by side.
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
                    # Low and high roots by turns, or the coefficients would swell.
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
    """LSFs, as the roots of two Chebyshev series (Kabal and Ramachandran 1986).

    `cosines` are (terms, points of a grid). A row whose roots the grid does not separate has NaN.
    """
    half, points = cosines.shape[0] - 1, cosines.shape[1]
    require(half >= 1, polynomials.shape[1] == 2 * half + 1)
    lsf: Doubles2D = np.full((len(polynomials), 2 * half), np.nan)
    series: Doubles = np.zeros(half + 1)
    values: Doubles = np.zeros(points)
    xs: Doubles2D = np.zeros((2, half))
    ys: Doubles2D = np.zeros((2, half))
    sums: Doubles2D = np.zeros((3, half))
    with cython.nogil:
        for row in range(len(polynomials)):
            for side in range(2):
                sign, series[half] = 1 - 2 * side, 1.0
                for k in range(1, half + 1):
                    mirrored = polynomials[row, 2 * half + 1 - k] - series[half - k + 1]
                    series[half - k] = polynomials[row, k] + sign * mirrored
                series[0] /= 2
                for point in range(points):
                    values[point] = 0
                for k in range(half + 1):
                    term = series[k]
                    for point in range(points):
                        values[point] += term * cosines[k, point]
                found = 0
                for point in range(points - 1):
                    if (values[point] > 0) != (values[point + 1] > 0) and found < half:
                        xs[0, found], xs[1, found] = cosines[1, point], cosines[1, point + 1]
                        ys[0, found], ys[1, found] = values[point], values[point + 1]
                        found += 1
                if found == half:
                    for _ in range(6):
                        _narrow(series, xs, ys, sums)
                    for k in range(half):
                        lsf[row, side + 2 * k] = acos(xs[1, k])
    return np.asarray(lsf)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _narrow(series: Doubles, xs: Doubles2D, ys: Doubles2D, sums: Doubles2D) -> cython.void:
    """A step of false position (the Illinois form) between each pair of `xs`.

    `sums` is room for the new points, and for Clenshaw's two sums at each.
    """
    count = xs.shape[1]
    for i in range(count):
        rise = ys[1, i] - ys[0, i]
        sums[0, i] = xs[1, i] - (ys[1, i] * (xs[1, i] - xs[0, i]) / rise if rise else 0.0)
        sums[1, i] = sums[2, i] = 0.0
    for k in range(count, 0, -1):
        term = series[k]
        for i in range(count):
            sums[1, i], sums[2, i] = term - sums[2, i] + 2 * sums[0, i] * sums[1, i], sums[1, i]
    for i in range(count):
        y = series[0] - sums[2, i] + sums[0, i] * sums[1, i]
        if (y > 0) == (ys[1, i] > 0):
            ys[0, i] /= 2
        else:
            xs[0, i], ys[0, i] = xs[1, i], ys[1, i]
        xs[1, i], ys[1, i] = sums[0, i], y
