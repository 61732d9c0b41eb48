"""Line spectral frequencies (LSFs): all-pole filters of even order as rising angles in (0, pi)."""

import numpy as np

from pulsewright.base.arrays import Floats, kernel, vector_kernel

ROWS_ABREAST = 64
"""Recursions take so many filters side by side, in SIMD lanes."""
_GRID_POINTS_PER_LSF = 12
_REFINEMENTS = 6
_DAMPING = 0.995
# As a share of the even spacing: 5 Hz at order 30 and 16 kHz.
_LEAST_GAP = 0.02


def flat_lsf(order: int) -> Floats:
    """Those of the filter that changes nothing."""
    return np.arange(1, order + 1) * np.pi / (order + 1)


def from_polynomials(polynomials: Floats) -> Floats:
    """LSFs (rows, order) of rows 1 + a[1] z^-1 + ... whose roots are inside the unit circle.

    Resonances too sharp and close for the search to tell apart are damped until it can.
    """
    order = polynomials.shape[1] - 1
    grid = np.linspace(0, np.pi, _GRID_POINTS_PER_LSF * order + 1)
    cosines = np.cos(np.outer(np.arange(order // 2 + 1), grid))
    lsf = _find_roots(polynomials, cosines)
    if len(lost := np.flatnonzero(np.isnan(lsf).any(axis=1))):
        lsf[lost] = from_polynomials(
            np.nan_to_num(polynomials[lost]) * _DAMPING ** np.arange(order + 1)
        )
    return lsf


def in_order(lsf: Floats) -> Floats:
    """The nearest LSFs that are sure to give a stable filter: sorted, apart and within range."""
    rising = lsf.astype(np.float64, order="C")
    if not (rising[:, 1:] >= rising[:, :-1]).all():
        rising = np.sort(np.nan_to_num(rising), axis=1)
    return _apart(rising, _LEAST_GAP * flat_lsf(lsf.shape[1]))


@kernel
def _apart(lsf: Floats, floors: Floats) -> Floats:
    """In place: the mean of pushing each one up from below, and pulling it down from above."""
    pushed, most = np.empty(len(floors)), (1 - _LEAST_GAP) * np.pi
    for row in lsf:
        highest, lowest = 0.0, most
        for k in range(len(row)):
            row[k] = min(max(row[k] - floors[k], 0.0), most)
            pushed[k] = highest = max(highest, row[k])
        for k in range(len(row) - 1, -1, -1):
            lowest = min(lowest, row[k])
            row[k] = (pushed[k] + lowest) / 2 + floors[k]
    return lsf


@kernel
def to_polynomials(lsf: Floats) -> Floats:
    order = lsf.shape[1]
    polynomials = np.empty((len(lsf), order + 1))
    for first in range(0, len(lsf), ROWS_ABREAST):
        some, made = lsf[first : first + ROWS_ABREAST], polynomials[first:]
        even, odd = _from_roots(some, 0), _from_roots(some, 1)
        for row in range(len(some)):
            for k in range(order + 1):
                one, other = even[k + 2, row] + even[k + 1, row], odd[k + 2, row] - odd[k + 1, row]
                made[row, k] = (one + other) / 2
    return polynomials


@kernel
def _from_roots(lsf: Floats, side: int) -> Floats:
    """(order + 3, rows): two zeros, and the polynomial that has every second LSF as its roots."""
    rows, order = lsf.shape
    half, middles = np.zeros((order + 3, rows)), np.empty(rows)
    half[2] = 1
    for step in range(order // 2):
        # Low and high roots by turns, or the coefficients would swell and lose precision.
        pair = step // 2 if step % 2 else order // 2 - 1 - step // 2
        for row in range(rows):
            middles[row] = -2 * np.cos(lsf[row, 2 * pair + side])
        for k in range(2 * step + 4, 1, -1):
            for row in range(rows):
                half[k, row] += middles[row] * half[k - 1, row] + half[k - 2, row]
    return half


@vector_kernel
def _find_roots(polynomials: Floats, cosines: Floats) -> Floats:
    """The sum and the difference polynomial as Chebyshev series (Kabal and Ramachandran 1986).

    A row whose roots the grid does not separate keeps a NaN.
    """
    half, points = cosines.shape[0] - 1, cosines.shape[1]
    lsf = np.full((len(polynomials), 2 * half), np.nan)
    series, values = np.zeros(half + 1), np.zeros(points)
    xs, ys = np.zeros((2, half)), np.zeros((2, half))
    for row in range(len(polynomials)):
        a = polynomials[row]
        for side in range(2):
            sign, series[half] = 1 - 2 * side, 1.0
            for k in range(1, half + 1):
                series[half - k] = a[k] + sign * (a[2 * half + 1 - k] - series[half - k + 1])
            series[0] /= 2
            values[:] = 0
            for k in range(half + 1):
                for point in range(points):
                    values[point] += series[k] * cosines[k, point]
            found = 0
            for point in range(points - 1):
                if (values[point] > 0) != (values[point + 1] > 0) and found < half:
                    xs[0, found], xs[1, found] = cosines[1, point], cosines[1, point + 1]
                    ys[0, found], ys[1, found] = values[point], values[point + 1]
                    found += 1
            if found == half:
                for k, root in enumerate(_refine(series, xs, ys)):
                    lsf[row, side + 2 * k] = np.arccos(root)
    return lsf


@vector_kernel
def _refine(series: Floats, xs: Floats, ys: Floats) -> Floats:
    """The root between each pair of `xs`, by the Illinois form of false position."""
    x, b1, b2 = np.empty((3, xs.shape[1]))
    for _ in range(_REFINEMENTS):
        for i in range(len(x)):
            rise = ys[1, i] - ys[0, i]
            x[i] = xs[1, i] - (ys[1, i] * (xs[1, i] - xs[0, i]) / rise if rise else 0.0)
            b1[i] = b2[i] = 0.0
        for k in range(len(series) - 1, 0, -1):
            for i in range(len(x)):
                b1[i], b2[i] = series[k] - b2[i] + 2 * x[i] * b1[i], b1[i]
        for i in range(len(x)):
            y = series[0] - b2[i] + x[i] * b1[i]
            if (y > 0) == (ys[1, i] > 0):
                ys[0, i] /= 2
            else:
                xs[0, i], ys[0, i] = xs[1, i], ys[1, i]
            xs[1, i], ys[1, i] = x[i], y
    return x
