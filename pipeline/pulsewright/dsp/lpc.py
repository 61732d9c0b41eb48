"""All-pole filters are fitted by linear prediction (LPC; Makhoul 1975), converted, and applied.

Line spectral frequencies (LSFs) give such a filter of even order as rising angles in (0, pi).
A direct form can blow up when its coefficients change, even if each set is stable. So the filter
is a normalised lattice (Gray and Markel 1975), which is made of rotations and cannot gain energy.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp import lpc_kernels as kernels
from pulsewright.dsp.filter_kernels import prediction_error, run_lattice, undo_lattice
from pulsewright.dsp.units import between_frames, samples_per_frame

_WINDOW_SECONDS, _HOP_SECONDS = 0.025, 0.005  # These are the usual frames of speech analysis.
_CONDITIONING = 1 + 1e-9  # Noise 90 dB down keeps the recursion stable on band-limited signals.
_RESOLVED_F0_HZ = 400  # Above this pitch the predictor would cancel single harmonics.
# The first grid separates the roots of most filters, and the second those of all but the sharpest.
_GRID_POINTS_PER_LSF = (4, 12)
_DAMPING = 0.995  # Each step of damping widens a resonance by 25 Hz at 16 kHz.
_LEAST_GAP = 0.02  # This share of the even spacing is 5 Hz at order 30 and 16 kHz.
_STEPS_PER_FRAME = 2  # LSFs are interpolated so often, and the cheaper rotations in between.
_STEPS_AT_ONCE = 512  # The coefficients of so many steps take little memory.
_MAX_REFLECTION = 0.99999  # A reflection coefficient of 1 would give an endless gain.


def prediction_residual(
    samples: Signal, sample_rate: int, fit_to: Signal | None = None, f0_hz: Floats | None = None
) -> Signal:
    """Return what short-term prediction leaves of `samples`. It peaks where the glottis closes.

    The predictor is fitted to `fit_to`, a signal of the same length, if that is given. Given a high
    voice's `f0_hz`, it is smoothed by a Gaussian lag window.
    """
    order = sample_rate // 1000 + 2
    hop, half = round(_HOP_SECONDS * sample_rate), round(_WINDOW_SECONDS * sample_rate / 2)
    padded = np.pad(samples if fit_to is None else fit_to, (half, half + hop))
    correlations = kernels.autocorrelations(padded, np.hanning(2 * half + hop), hop, order)
    correlations[:, 0] *= _CONDITIONING
    if f0_hz is not None and f0_hz.any():
        width_hz = max(0.0, float(np.median(f0_hz[f0_hz > 0])) - _RESOLVED_F0_HZ)
        correlations *= np.exp(-2 * (np.pi * width_hz * np.arange(order + 1) / sample_rate) ** 2)
    return prediction_error(samples, kernels.levinson(correlations), hop)


def fit_all_pole(power: Floats, order: int) -> Floats:
    """Return the prediction polynomials of power spectra (frames, bins from 0 to Nyquist)."""
    correlations = power @ _trapezoid_cosines(power.shape[1], order)
    correlations[:, 0] *= _CONDITIONING
    return kernels.levinson(correlations)


def inverse_power(polynomials: Floats, bins: int) -> Floats:
    """Return |A|^2, by which inverse filtering multiplies a power spectrum, as a cosine series."""
    taps = polynomials.shape[-1]
    series = kernels.autocorrelations(polynomials.ravel(), np.ones(taps), taps, taps - 1)
    # Rounding could take the series below 0 at a very sharp resonance.
    series[:, 0] *= (1 + 1e-14) / 2
    return (2 * series @ _cosines(taps, bins)).reshape(*polynomials.shape[:-1], bins)


@lru_cache(maxsize=16)
def _cosines(terms: int, bins: int) -> Floats:
    """Return cos(k w) for each term k, at even steps of w from 0 to pi."""
    return np.cos(np.outer(np.arange(terms), np.linspace(0, np.pi, bins)))


@lru_cache(maxsize=16)
def _trapezoid_cosines(bins: int, order: int) -> Floats:
    weighted = _cosines(order + 1, bins).T.copy()
    weighted[[0, -1]] /= 2
    return weighted


def from_polynomials(polynomials: Floats) -> Floats:
    """Return the LSFs of rows 1 + a[1] z^-1 + ... whose roots are inside the unit circle.

    Resonances too sharp and close for the search to tell apart are damped until it can.
    """
    order = polynomials.shape[1] - 1
    coarse, fine = (_cosines(order // 2 + 1, n * order + 1) for n in _GRID_POINTS_PER_LSF)
    lsf = kernels.chebyshev_roots(polynomials, coarse)
    if len(lost := np.flatnonzero(np.isnan(lsf).any(axis=1))):
        lsf[lost] = kernels.chebyshev_roots(polynomials[lost], fine)
    if len(lost := np.flatnonzero(np.isnan(lsf).any(axis=1))):
        damped = np.nan_to_num(polynomials[lost]) * _DAMPING ** np.arange(order + 1)
        lsf[lost] = from_polynomials(damped)
    return lsf


def in_order(lsf: Floats) -> Floats:
    """Return the nearest LSFs that are sorted, apart and in range, and so give a stable filter."""
    rising = np.asarray(lsf, dtype=np.float64)
    if not (rising[:, 1:] >= rising[:, :-1]).all():
        rising = np.sort(np.nan_to_num(rising), axis=1)
    floors = _LEAST_GAP * (np.arange(1, lsf.shape[1] + 1) * np.pi / (lsf.shape[1] + 1))
    spare = (rising - floors).clip(0, (1 - _LEAST_GAP) * np.pi)
    pulled_down = np.minimum.accumulate(spare[:, ::-1], axis=1)[:, ::-1]
    return (np.maximum.accumulate(spare, axis=1) + pulled_down) / 2 + floors


def stable_polynomials(lsf: Floats) -> Floats:
    return kernels.to_polynomials(in_order(lsf))


def all_pole_filter(excitation: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by 1 / A(z). `lsf` (frames, order) may be in any order."""
    return _run(excitation, in_order(lsf), samples_per_frame(sample_rate), run_lattice)


def all_zero_filter(speech: Signal, lsf: Floats, sample_rate: int) -> Signal:
    """Filter by A(z), which gives the excitation that `all_pole_filter` turns into `speech`."""
    return _run(speech, in_order(lsf), samples_per_frame(sample_rate), undo_lattice)


def noise_gains(polynomials: Floats) -> Floats:
    """Return the factor by which each 1 / A(z) multiplies the power of white noise."""
    return 1 / (1 - kernels.reflection_coefficients(polynomials, _MAX_REFLECTION) ** 2).prod(1)


def _run(samples: Signal, lsf: Floats, hop: float, lattice: Callable[..., None]) -> Signal:
    step = max(1, int(hop / _STEPS_PER_FRAME))
    output, state = np.array(samples, dtype=np.float64), np.zeros(lsf.shape[1] + 1)
    for first in range(0, len(output), step * _STEPS_AT_ONCE):
        block = output[first : first + step * _STEPS_AT_ONCE]
        between = between_frames(lsf, (first + np.arange(0, len(block) + step, step)) / hop)
        sines = kernels.reflection_coefficients(kernels.to_polynomials(between), _MAX_REFLECTION)
        lattice(block, state, sines, step)
    return output
