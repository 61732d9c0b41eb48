"""Time-varying FIR filters."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Longs,
    Singles,
    Singles2D,
    whole,
)

from pulsewright.base.arrays import Signal
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def switched(signal: Singles, filters: Singles2D, rows: Longs, edges: Longs) -> Signal:
    """Filter by `filters[rows[i]]` from `edges[i]` up to `edges[i + 1]`."""
    require(are_edges(edges, len(rows), len(signal)), within(rows, 0, len(filters)))
    output: Singles = np.zeros(len(signal), np.float32)
    with cython.nogil:
        for i in range(len(rows)):
            for k in range(filters.shape[1]):
                tap = filters[rows[i], k]
                for n in range(max(edges[i], k), edges[i + 1]):
                    output[n] += tap * signal[n - k]
    return np.asarray(output)


@kernel
def switched_transposed(signal: Singles, filters: Singles2D, rows: Longs, edges: Longs) -> Signal:
    require(are_edges(edges, len(rows), len(signal)), within(rows, 0, len(filters)))
    output: Singles = np.zeros(len(signal), np.float32)
    with cython.nogil:
        for i in range(len(rows)):
            for k in range(filters.shape[1]):
                tap = filters[rows[i], k]
                for n in range(max(edges[i], k), edges[i + 1]):
                    output[n - k] += tap * signal[n]
    return np.asarray(output)


@kernel
def crossfaded(signal: Doubles, filters: Doubles2D, rows: Longs, hop: float) -> Signal:
    """Filter by `filters[rows[t]]` at sample `t * hop`, and by a linear blend in between."""
    require(len(rows), filters.shape[1], within(rows, 0, len(filters)), hop >= 1)
    taps, last = filters.shape[1], len(rows) - 1
    output: Doubles = np.zeros(len(signal))
    padded: Doubles = np.concatenate([np.zeros(taps - 1), signal])
    backwards: Doubles2D = np.asarray(filters)[:, ::-1].copy()
    with cython.nogil:
        for n in range(len(signal)):
            left = min(whole(n / hop), last)
            one, other = rows[left], rows[min(left + 1, last)]
            early: float = 0
            late: float = 0
            for k in range(taps):
                early += backwards[one, k] * padded[n + k]
                late += backwards[other, k] * padded[n + k]
            output[n] = early + (n / hop - left) * (late - early)
    return np.asarray(output)
