"""Line spectral frequencies (LSFs) give an all-pole filter of even order as angles in (0, pi).

A direct form can blow up when its coefficients change, even if each set is stable. So the filter
is a normalised lattice (Gray and Markel 1975), which is made of rotations and cannot gain energy.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lpc import cosines
from pulsewright.dsp.lpc_kernels import reflection_coefficients, run_lattice
from pulsewright.dsp.lsf_kernels import chebyshev_roots, moved_apart, to_polynomials
from pulsewright.dsp.units import between_frames, samples_per_frame

_GRID_POINTS_PER_LSF = 12  # Such a grid separates the roots of all but the sharpest resonances.
_DAMPING = 0.995  # Each step of damping widens a resonance by 25 Hz at 16 kHz.
_LEAST_GAP = 0.02  # This share of the even spacing is 5 Hz at order 30 and 16 kHz.
_STEPS_PER_FRAME = 2  # LSFs are interpolated so often, and the cheaper rotations in between.
_STEPS_AT_ONCE = 512  # The coefficients of so many steps take little memory.
_MAX_REFLECTION = 0.99999  # A reflection coefficient of 1 would give an endless gain.


def flat_lsf(order: int) -> Floats:
    """Return the LSFs of the filter that changes nothing."""
    return np.arange(1, order + 1) * np.pi / (order + 1)


def from_polynomials(polynomials: Floats) -> Floats:
    """Return the LSFs of rows 1 + a[1] z^-1 + ... whose roots are inside the unit circle.

    Resonances too sharp and close for the search to tell apart are damped until it can.
    """
    order = polynomials.shape[1] - 1
    lsf = chebyshev_roots(polynomials, cosines(order // 2 + 1, _GRID_POINTS_PER_LSF * order + 1))
    if len(lost := np.flatnonzero(np.isnan(lsf).any(axis=1))):
        damped = np.nan_to_num(polynomials[lost]) * _DAMPING ** np.arange(order + 1)
        lsf[lost] = from_polynomials(damped)
    return lsf


def in_order(lsf: Floats) -> Floats:
    """Return the nearest LSFs that are sorted, apart and in range, and so give a stable filter."""
    rising = np.asarray(lsf, dtype=np.float64)
    if not (rising[:, 1:] >= rising[:, :-1]).all():
        rising = np.sort(np.nan_to_num(rising), axis=1)
    return moved_apart(rising, _LEAST_GAP * flat_lsf(lsf.shape[1]), (1 - _LEAST_GAP) * np.pi)


def stable_polynomials(lsf: Floats) -> Floats:
    return to_polynomials(in_order(lsf))


def all_pole_filter(excitation: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by 1 / A(z). `lsf` (frames, order) may be in any order."""
    return _run(excitation, in_order(lsf), samples_per_frame(sample_rate), False)


def all_zero_filter(speech: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by A(z), which gives the excitation that `all_pole_filter` turns into `speech`."""
    return _run(speech, in_order(lsf), samples_per_frame(sample_rate), True)


def noise_gains(polynomials: Floats) -> Floats:
    """Return the factor by which each 1 / A(z) multiplies the power of white noise."""
    return 1 / (1 - reflection_coefficients(polynomials, _MAX_REFLECTION) ** 2).prod(axis=1)


def _run(samples: Signal, lsf: Floats, hop: float, inverse: bool) -> Signal:
    step = max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.array(samples, dtype=np.float64), np.zeros(lsf.shape[1] + 1)
    for first in range(0, len(output), step * _STEPS_AT_ONCE):
        block = output[first : first + step * _STEPS_AT_ONCE]
        between = between_frames(lsf, (first + np.arange(0, len(block) + step, step)) / hop)
        sines = reflection_coefficients(to_polynomials(between), _MAX_REFLECTION)
        run_lattice(block, state, sines, step, inverse)
    return output
