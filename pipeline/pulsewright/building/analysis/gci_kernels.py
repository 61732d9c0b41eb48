"""The searches behind glottal closure instants."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Longs,
    log,
    sqrt,
    whole,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import kernel, require, within


@kernel
def chain_scores(
    positions: Longs, strengths: Doubles, periods: Doubles, cost: float
) -> tuple[Floats, Ints]:
    """For each peak, the score of the best chain from the first period to it, and the peak before.

    An interval pays `cost` for each squared log ratio to the period.
    """
    require(len(positions) == len(strengths) == len(periods))
    scores: Doubles = np.full(len(positions), -np.inf)
    previous: Longs = np.full(len(positions), -1)
    with cython.nogil:
        for now in range(len(positions)):
            if positions[now] - positions[0] < periods[now]:
                scores[now] = 0.0
            for before in range(now - 1, -1, -1):
                ratio = 2 * (positions[now] - positions[before]) / (periods[now] + periods[before])
                if ratio > 2 and scores[now] > -INFINITY:
                    break
                error = log(ratio)
                if scores[before] - cost * error * error > scores[now]:
                    scores[now], previous[now] = scores[before] - cost * error * error, before
            scores[now] += strengths[now]
    return np.asarray(scores), np.asarray(previous)


@kernel
def nearest_minima(signal: Doubles, marks: Longs, reaches: Longs) -> Ints:
    """The lowest sample within reach of each mark."""
    require(len(marks) == len(reaches), within(marks, 0, len(signal)), within(reaches, 0))
    minima: Longs = np.maximum(0, np.subtract(marks, reaches))
    with cython.nogil:
        for i in range(len(marks)):
            for n in range(minima[i], min(signal.shape[0], marks[i] + reaches[i] + 1)):
                if signal[n] < signal[minima[i]]:
                    minima[i] = n
    return np.asarray(minima)


@kernel
def repeats(signal: Doubles, marks: Longs, periods: Doubles) -> tuple[Floats, Floats]:
    """The lag, within a tenth of each period, at which the two periods round each mark recur.

    With it comes their normalised correlation there.
    """
    require(len(marks) == len(periods), within(marks), within(periods, 2, 1e6))
    distances: Doubles = np.array(periods)
    likeness: Doubles = np.zeros(len(marks))
    window: Doubles = np.empty(2 * int(np.max(periods, initial=0)) + 5)
    scores: Doubles = np.empty(len(window))
    with cython.nogil:
        for i in range(len(marks)):
            mark, half = marks[i], whole(periods[i])
            reach, energy, best = half // 10 + 2, 1e-30, 1
            if mark < half or mark + 2 * half + reach >= signal.shape[0]:
                continue
            for n in range(2 * half + 1):
                x, value = (n - half) * (1.0 / half), signal[mark - half + n]
                window[n] = (1 - x * x) * (1 - x * x)
                energy += window[n] * value * value
            for lag in range(2 * reach + 1):
                both, power = 0.0, 1e-30
                for n in range(2 * half + 1):
                    later = signal[mark - reach + lag + n]
                    both += window[n] * later * signal[mark - half + n]
                    power += window[n] * later * later
                scores[lag] = both / sqrt(power)
                if 0 < lag < 2 * reach and scores[lag] > scores[best]:
                    best = lag
            left, top, right = scores[best - 1], scores[best], scores[best + 1]
            vertex = 0.5 * (right - left) / max(2 * top - left - right, 1e-30)
            distances[i] = half - reach + best + max(-0.5, min(0.5, vertex))
            likeness[i] = top / sqrt(energy)
    return np.asarray(distances), np.asarray(likeness)
