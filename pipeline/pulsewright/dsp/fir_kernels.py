"""These loops run time-varying FIR filters and moving averages."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import Doubles, Doubles2D, Longs, whole

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.kernel import kernel, require, within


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


@kernel
def weighted_sums(values: Doubles, starts: Longs, weights: Doubles) -> Floats:
    """Return the weighted sum of the values from each start on, as far as there are any."""
    require(within(starts, 0))
    sums: Doubles = np.zeros(len(starts))
    with cython.nogil:
        for frame in range(len(starts)):
            start, total = starts[frame], 0.0
            for n in range(min(weights.shape[0], values.shape[0] - start)):
                total += weights[n] * values[start + n]
            sums[frame] = total
    return np.asarray(sums)


@kernel
def mixed_rows(rows: Doubles2D, order: Longs, weights: Doubles) -> Floats:
    """Row `t` is the weighted sum of the rows that `order` names from its place `t` on."""
    require(len(order) == len(rows) + len(weights) - 1, within(order, 0, len(rows)))
    mixed: Doubles2D = np.zeros((len(rows), rows.shape[1]))
    with cython.nogil:
        for at in range(len(rows)):
            for tap in range(len(weights)):
                weight, row = weights[tap], order[at + tap]
                for column in range(rows.shape[1]):
                    mixed[at, column] += weight * rows[row, column]
    return np.asarray(mixed)


@kernel
def exponential_means(rows: Doubles2D, memory: Doubles2D) -> Floats:
    """Average forwards and backwards, keeping the share `memory` of the row before."""
    count, width = rows.shape[0], rows.shape[1]
    require(memory.shape[0] == count, memory.shape[1] == width)
    sums: Doubles2D = np.array(rows)
    weights: Doubles2D = np.ones((count, width))
    ahead: Doubles = np.zeros(width)
    ahead_weights: Doubles = np.zeros(width)
    with cython.nogil:
        for t in range(1, count):
            for d in range(width):
                sums[t, d] += memory[t, d] * sums[t - 1, d]
                weights[t, d] += memory[t, d] * weights[t - 1, d]
        for t in range(count - 1, -1, -1):
            for d in range(width):
                sums[t, d] = (sums[t, d] + ahead[d]) / (weights[t, d] + ahead_weights[d])
                ahead[d] = memory[t, d] * (ahead[d] + rows[t, d])
                ahead_weights[d] = memory[t, d] * (ahead_weights[d] + 1)
    return np.asarray(sums)
