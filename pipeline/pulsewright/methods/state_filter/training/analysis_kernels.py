"""These are the loops of the closed-loop training of the state filters (Maia et al. 2007)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Flag,
    Longs,
    Longs2D,
    OutDoubles,
    OutDoubles2D,
    OutLongs,
    OutSingles,
    Single,
    Singles,
    Singles2D,
    single,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def switched(
    signal: Singles, filters: Singles2D, rows: Longs, edges: Longs, transposed: Flag
) -> Floats:
    """Filter by `filters[rows[i]]` from `edges[i]` up to `edges[i + 1]`, or apply the transpose."""
    require(are_edges(edges, len(rows), len(signal)), within(rows, 0, len(filters)))
    output: Singles = np.zeros(len(signal), np.float32)
    with cython.nogil:
        for i in range(len(rows)):
            for k in range(filters.shape[1]):
                tap, back = filters[rows[i], k], k if transposed else 0
                for n in range(max(edges[i], k), edges[i + 1]):
                    output[n - back] += tap * signal[n - k + back]
    return np.asarray(output)


@kernel
def whitened_responses(
    shapes: Singles2D, starts: Longs, whiteners: Singles2D, rows: Longs, edges: Longs
) -> Floats:
    """Pass each pulse's response through the whiteners of the states that it reaches into."""
    width, taps = shapes.shape[1], whiteners.shape[1]
    require(len(starts) == len(shapes), within(starts), taps, within(rows, 0, len(whiteners)))
    require(are_edges(edges, len(rows), 2**31))
    responses: Singles2D = np.zeros((len(shapes), width + taps - 1), np.float32)
    firsts: Longs = np.maximum(0, np.searchsorted(edges, starts, side="right") - 1)
    with cython.nogil:
        for i in range(len(shapes)):
            for state in range(firsts[i], rows.shape[0]):
                low, high = edges[state] - starts[i], edges[state + 1] - starts[i]
                if low >= width + taps:
                    break
                for k in range(taps):
                    tap = whiteners[rows[state], k]
                    for n in range(max(low, k), min(high, width + k)):
                        responses[i, n] += tap * shapes[i, n - k]
    return np.asarray(responses)


@kernel
def optimise_pulses(
    error: OutSingles,
    responses: Singles2D,
    bounds: Longs2D,
    positions: OutLongs,
    amplitudes: OutDoubles,
) -> None:
    """Take each pulse out in turn, and put it back where it lowers the weighted error most."""
    count, width = responses.shape[0], responses.shape[1]
    room = error.shape[0] - width + 1
    require(len(positions) == len(amplitudes) == count, np.shape(bounds) == (count, 2))
    require(within(positions, 0, room), within(bounds, 0, room))
    best: Single
    energy: Single
    height: Single
    with cython.nogil:
        for i in range(count):
            at, height, energy, best = positions[i], single(amplitudes[i]), single(1e-12), single(0)
            for n in range(width):
                error[at + n] += height * responses[i, n]
                energy += responses[i, n] * responses[i, n]
            for position in range(bounds[i, 0], bounds[i, 1] + 1):
                product: Single = single(0)
                for n in range(width):
                    product += error[position + n] * responses[i, n]
                if product > best:
                    best, at = product, position
            height = best / energy
            positions[i], amplitudes[i] = at, height
            for n in range(width):
                error[at + n] -= height * responses[i, n]


@kernel
def add_autocorrelations(signal: Singles, sums: OutDoubles2D, rows: Longs, edges: Longs) -> None:
    """Add the autocorrelation of each stretch on its own, so that the sums give a stable filter."""
    require(are_edges(edges, len(rows), len(signal)), within(rows, 0, len(sums)))
    with cython.nogil:
        for i in range(len(rows)):
            for lag in range(sums.shape[1]):
                total = single(0)
                for n in range(edges[i], edges[i + 1] - lag):
                    total += signal[n] * signal[n + lag]
                sums[rows[i], lag] += total
