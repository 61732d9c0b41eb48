"""Line spectral frequencies (LSFs): all-pole filters of even order as rising angles in (0, pi)."""

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.dsp.lsf_kernels import chebyshev_roots, moved_apart

_GRID_POINTS_PER_LSF = 12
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
    lsf = chebyshev_roots(polynomials, cosines)
    if len(lost := np.flatnonzero(np.isnan(lsf).any(axis=1))):
        lsf[lost] = from_polynomials(
            np.nan_to_num(polynomials[lost]) * _DAMPING ** np.arange(order + 1)
        )
    return lsf


def in_order(lsf: Floats) -> Floats:
    """The nearest LSFs that are sure to give a stable filter: sorted, apart and within range."""
    rising = np.asarray(lsf, dtype=np.float64)
    if not (rising[:, 1:] >= rising[:, :-1]).all():
        rising = np.sort(np.nan_to_num(rising), axis=1)
    return moved_apart(rising, _LEAST_GAP * flat_lsf(lsf.shape[1]), (1 - _LEAST_GAP) * np.pi)
