"""Linear prediction (LPC) fits all-pole filters by the autocorrelation method (Makhoul 1975)."""

from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lpc_kernels import autocorrelations, levinson, prediction_error

_WINDOW_SECONDS, _HOP_SECONDS = 0.025, 0.005  # These are the usual frames of speech analysis.
_CONDITIONING = 1 + 1e-9  # Noise 90 dB down keeps the recursion stable on band-limited signals.
_RESOLVED_F0_HZ = 400  # Above this pitch the predictor would cancel single harmonics.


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
    correlations = autocorrelations(padded, np.hanning(2 * half + hop), hop, order)
    correlations[:, 0] *= _CONDITIONING
    if f0_hz is not None and f0_hz.any():
        width_hz = max(0.0, float(np.median(f0_hz[f0_hz > 0])) - _RESOLVED_F0_HZ)
        correlations *= np.exp(-2 * (np.pi * width_hz * np.arange(order + 1) / sample_rate) ** 2)
    return prediction_error(samples, levinson(correlations), hop)


def fit_all_pole(power: Floats, order: int) -> Floats:
    """Return the prediction polynomials of power spectra (frames, bins from 0 to Nyquist)."""
    correlations = power @ _trapezoid_cosines(power.shape[1], order)
    correlations[:, 0] *= _CONDITIONING
    return levinson(correlations)


def inverse_power(polynomials: Floats, bins: int) -> Floats:
    """Return |A|^2, by which inverse filtering multiplies a power spectrum, as a cosine series."""
    taps = polynomials.shape[-1]
    series = autocorrelations(polynomials.ravel(), np.ones(taps), taps, taps - 1)
    # Rounding could take the series below 0 at a very sharp resonance.
    series[:, 0] *= (1 + 1e-14) / 2
    return (2 * series @ cosines(taps, bins)).reshape(*polynomials.shape[:-1], bins)


@lru_cache(maxsize=16)
def cosines(terms: int, bins: int) -> Floats:
    """Return cos(k w) for each term k, at even steps of w from 0 to pi."""
    return np.cos(np.outer(np.arange(terms), np.linspace(0, np.pi, bins)))


@lru_cache(maxsize=16)
def _trapezoid_cosines(bins: int, order: int) -> Floats:
    weighted = cosines(order + 1, bins).T.copy()
    weighted[[0, -1]] /= 2
    return weighted
