"""Linear prediction (LPC) by the autocorrelation method (Makhoul 1975)."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lpc_kernels import (
    autocorrelations,
    levinson,
    prediction_error,
    zero_input_response,
)

_WINDOW_SECONDS = 0.025
_HOP_SECONDS = 0.005
# A noise floor 90 dB down keeps the recursion stable on band-limited signals.
_CONDITIONING = 1 + 1e-9
# 40 dB down, so that a band with nothing in it is not given an endless weight.
_WHITENING_FLOOR = 1e-4
# Above this pitch the predictor would cancel single harmonics, and leave only the noise.
_RESOLVED_F0_HZ = 400


def prediction_residual(
    samples: Signal, sample_rate: int, fit_to: Signal | None = None, f0_hz: Floats | None = None
) -> Signal:
    """What short-term prediction leaves of `samples`: sharp peaks where the glottis closes.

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


def whiteners_of(correlations: Floats) -> Floats:
    """For rows of autocorrelations, the prediction-error filters whose output has unit power."""
    steady = correlations.copy()
    steady[:, 0] = steady[:, 0] * (1 + _WHITENING_FLOOR) + _WHITENING_FLOOR
    polynomials = levinson(steady)
    return polynomials / np.sqrt((polynomials * steady).sum(axis=1, keepdims=True))


def all_pole_response(denominators: Floats, length: int) -> Floats:
    """The impulse response of 1 / G(z) for each row of `denominators`."""
    first = 1 / denominators[:, :1]
    return np.hstack([first, zero_input_response(denominators, first, length - 1)])
