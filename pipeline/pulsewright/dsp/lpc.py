"""Linear prediction by the autocorrelation method."""

import numpy as np

from pulsewright.base.arrays import Floats, Signal, kernel, vector_kernel

_WINDOW_SECONDS = 0.025
_HOP_SECONDS = 0.005
# A noise floor 90 dB down keeps the recursion stable on band-limited signals.
_CONDITIONING = 1 + 1e-9
# 40 dB down, so that a band with nothing in it is not given an endless weight.
_WHITENING_FLOOR = 1e-4


def prediction_residual(samples: Signal, sample_rate: int, fit_to: Signal | None = None) -> Signal:
    """What short-term prediction leaves of `samples`: sharp peaks where the glottis closes.

    The predictor is fitted to `fit_to`, a signal of the same length, if that is given.
    """
    order = sample_rate // 1000 + 2
    hop, half = round(_HOP_SECONDS * sample_rate), round(_WINDOW_SECONDS * sample_rate / 2)
    padded = np.pad(samples if fit_to is None else fit_to, (half, half + hop))
    correlations = _autocorrelate(padded, np.hanning(2 * half + hop), hop, order)
    correlations[:, 0] *= _CONDITIONING
    return _whiten(np.pad(samples, (order, 0)), levinson(correlations), hop)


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


@kernel
def zero_input_response(denominators: Floats, outputs: Floats, length: int) -> Floats:
    """How each filter 1 / G(z) rings on after its row of `outputs`."""
    known = outputs.shape[1]
    ringing = np.concatenate((outputs, np.zeros((len(outputs), length))), axis=1)
    for row in range(len(outputs)):
        g, y = denominators[row], ringing[row]
        for n in range(known, known + length):
            for k in range(1, min(len(g), n + 1)):
                y[n] -= g[k] * y[n - k] / g[0]
    return ringing[:, known:]


@kernel
def levinson(correlations: Floats) -> Floats:
    """The polynomials 1 + a[1] z^-1 + ... for rows of autocorrelations. Silence gives 1."""
    polynomials = np.zeros(correlations.shape)
    for row in range(len(correlations)):
        r, a = correlations[row], polynomials[row]
        a[0], error = 1.0, r[0]
        for m in range(1, len(r)):
            if error <= 0:
                break
            reflection = 0.0
            for k in range(m):
                reflection -= a[k] * r[m - k] / error
            for k in range(m // 2 + 1):
                a[k], a[m - k] = a[k] + reflection * a[m - k], a[m - k] + reflection * a[k]
            error *= 1 - reflection * reflection
    return polynomials


@vector_kernel
def _autocorrelate(padded: Signal, window: Floats, hop: int, order: int) -> Floats:
    correlations = np.zeros(((len(padded) - len(window)) // hop + 1, order + 1))
    for frame in range(len(correlations)):
        piece = padded[frame * hop : frame * hop + len(window)] * window
        for lag in range(order + 1):
            late, total = piece[lag:], 0.0
            for n in range(len(late)):
                total += piece[n] * late[n]
            correlations[frame, lag] = total
    return correlations


@vector_kernel
def _whiten(padded: Signal, polynomials: Floats, hop: int) -> Signal:
    order = polynomials.shape[1] - 1
    residual = np.zeros(len(padded) - order)
    for frame in range(len(polynomials)):
        block = residual[frame * hop : (frame + 1) * hop]
        for k in range(order + 1):
            past = padded[frame * hop + order - k :]
            for n in range(len(block)):
                block[n] += polynomials[frame, k] * past[n]
    return residual
