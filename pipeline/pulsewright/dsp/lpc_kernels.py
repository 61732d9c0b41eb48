"""The loops of linear prediction: autocorrelation, Levinson-Durbin, and the two filters."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Index,
)

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.kernel import kernel, require, within


@kernel
def autocorrelations(signal: Doubles, window: Doubles, hop: Index, order: Index) -> Floats:
    """(frames, order + 1), of as many windowed frames as fit."""
    width = window.shape[0]
    require(within(hop, 1), within(order, 0), len(signal) >= width)
    correlations: Doubles2D = np.zeros(((len(signal) - width) // hop + 1, order + 1))
    piece: Doubles = np.empty(width)
    with cython.nogil:
        for frame in range(len(correlations)):
            for n in range(width):
                piece[n] = signal[frame * hop + n] * window[n]
            for lag in range(order + 1):
                total = 0.0
                for n in range(width - lag):
                    total += piece[n] * piece[n + lag]
                correlations[frame, lag] = total
    return np.asarray(correlations)


@kernel
def levinson(correlations: Doubles2D) -> Floats:
    """The polynomials 1 + a[1] z^-1 + ... for rows of autocorrelations. Silence gives 1."""
    require(correlations.shape[1])
    a: Doubles2D = np.zeros((len(correlations), correlations.shape[1]))
    error: float
    with cython.nogil:
        for row in range(len(correlations)):
            a[row, 0], error = 1.0, correlations[row, 0]
            for m in range(1, correlations.shape[1]):
                if error <= 0:
                    break
                total: float = 0.0
                for k in range(m):
                    total += a[row, k] * correlations[row, m - k]
                reflection = -total / error
                for k in range(m // 2 + 1):
                    low, high = a[row, k], a[row, m - k]
                    a[row, k], a[row, m - k] = low + reflection * high, high + reflection * low
                error *= 1 - reflection * reflection
    return np.asarray(a)


@kernel
def prediction_error(signal: Doubles, polynomials: Doubles2D, hop: Index) -> Signal:
    """Filter each `hop` samples by the next A(z)."""
    require(within(hop, 1))
    residual: Doubles = np.zeros(len(signal))
    with cython.nogil:
        for frame in range(len(polynomials)):
            for k in range(polynomials.shape[1]):
                tap = polynomials[frame, k]
                for n in range(max(frame * hop, k), min((frame + 1) * hop, signal.shape[0])):
                    residual[n] += tap * signal[n - k]
    return np.asarray(residual)


@kernel
def zero_input_response(denominators: Doubles2D, outputs: Doubles2D, length: Index) -> Floats:
    """How each filter 1 / G(z) rings on after its row of `outputs`."""
    require(len(denominators) == len(outputs), denominators.shape[1], within(length, 0))
    known = outputs.shape[1]
    ringing: Doubles2D = np.pad(outputs, ((0, 0), (0, length)))
    with cython.nogil:
        for row in range(len(outputs)):
            for n in range(known, known + length):
                total: float = 0.0
                for k in range(1, min(denominators.shape[1], n + 1)):
                    total += denominators[row, k] * ringing[row, n - k]
                ringing[row, n] = -total / denominators[row, 0]
    return np.asarray(ringing)[:, known:]
