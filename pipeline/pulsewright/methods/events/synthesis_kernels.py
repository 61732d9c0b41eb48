"""This loop synthesises periodic events as sums of their harmonics."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    M_PI,
    Doubles,
    Doubles2D,
    Flags,
    Index,
    OutDoubles,
    ceil,
    cos,
    exp,
    sqrt,
    whole,
)

from pulsewright.base.kernel import kernel, require, within


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _between(rows: Doubles2D, row: Index, place: float) -> float:
    left = min(whole(place), rows.shape[1] - 2)
    return rows[row, left] + (place - left) * (rows[row, left + 1] - rows[row, left])


@kernel
def add_periodic_events(
    sums: OutDoubles,
    weights: OutDoubles,
    times: Doubles,
    gaps: Doubles2D,
    voiced: Flags,
    log_magnitudes: Doubles2D,
    phases: Doubles2D,
) -> None:
    """Sample each voiced event's spectrum at its harmonics, and window it to its neighbours."""
    count, bins = times.shape[0], phases.shape[1]
    require(len(sums) == len(weights), len(voiced) == count, np.shape(gaps) == (count, 2))
    require(np.shape(log_magnitudes) == np.shape(phases) == (count, bins), bins >= 2)
    require(within(times), within(gaps, 0, 1e6))
    room = int(np.max(gaps, initial=0)) + 1
    now: Doubles = np.empty(room)
    last: Doubles = np.empty(room)
    twice: Doubles = np.empty(room)
    with cython.nogil:
        for row in range(count):
            time, before, after = times[row], gaps[row, 0], gaps[row, 1]
            period, first = (before + after) / 2, max(0, whole(ceil(time - before)))
            harmonics = whole(period / 2 - 0.5) if voiced[row] else 0
            for k in range(harmonics):
                turn = 2 * M_PI / period * (k + 1)
                place = turn / M_PI * (bins - 1)
                size = 2 / sqrt(period) * exp(_between(log_magnitudes, row, place))
                angle = _between(phases, row, place) + turn * (first - time)
                now[k], last[k] = size * cos(angle), size * cos(angle - turn)
                twice[k] = 2 * cos(turn)
            for n in range(first, min(sums.shape[0], whole(time + after) + 1)):
                root, total = cos(M_PI / 2 * (n - time) / (before if n < time else after)), 0.0
                for k in range(harmonics):
                    total += now[k]
                    now[k], last[k] = twice[k] * now[k] - last[k], now[k]
                sums[n] += root * root * total
                weights[n] += root * root
