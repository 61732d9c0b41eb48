"""These loops follow a signal's periods, in time and as harmonics. `spacings` are F0 in bins."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Doubles2D,
    Longs,
    Longs2D,
    Singles2D,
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
    """Return each peak's best chain from the first period, as its score and the peak before."""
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
def repeats(signal: Doubles, marks: Longs, periods: Doubles) -> tuple[Floats, Floats]:
    """Find the lag at which the two periods round each mark recur, and their correlation."""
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


@kernel
def band_means(power: Doubles2D, spacings: Doubles) -> Floats:
    """Return the mean power within half of F0 of each harmonic."""
    bins = power.shape[1]
    require(len(power) == len(spacings) > 0, within(spacings, 0.01), bins)
    means: Doubles2D = np.zeros((len(power), int(bins / np.min(spacings))))
    total: float
    with cython.nogil:
        for frame in range(len(power)):
            spacing = spacings[frame]
            for k in range(whole((bins - 1) / spacing - 0.5)):
                low, high = (k + 0.5) * spacing + 0.5, (k + 1.5) * spacing + 0.5
                first, last = whole(low), min(whole(high), bins - 1)
                total = power[frame, last] * (high - last) - power[frame, first] * (low - first)
                for b in range(first, last):
                    total += power[frame, b]
                means[frame, k] = total / spacing
    return np.asarray(means)


@kernel
def joined_harmonics(powers: Doubles2D, spacings: Doubles, gains: Doubles2D) -> Floats:
    """Join the harmonics by lines, after `gains` with a row for each frame or one for all."""
    count, bins = powers.shape[0], gains.shape[1]
    require(len(spacings) == count, len(gains) in (1, count), within(spacings, 0.01), bins >= 2)
    envelopes: Doubles2D = np.empty((count, bins))
    with cython.nogil:
        for frame in range(count):
            spacing, row, done, last = spacings[frame], min(frame, gains.shape[0] - 1), 0, 0.0
            for k in range(min(whole((bins - 1) / spacing - 0.5), powers.shape[1])):
                place = (k + 1) * spacing
                left = min(whole(place), bins - 2)
                gain = gains[row, left] + (place - left) * (gains[row, left + 1] - gains[row, left])
                value = powers[frame, k] * gain
                slope = (value - last) / spacing if k else 0.0
                for b in range(done, left + 1):
                    envelopes[frame, b] = value + (b - place) * slope
                done, last = left + 1, value
            for b in range(done, bins):
                envelopes[frame, b] = last
    return np.asarray(envelopes)


@kernel
def band_correlations(
    cross: Singles2D, early: Singles2D, late: Singles2D, edges: Longs2D
) -> Floats:
    """Correlate two spectra in each band. They have real and imaginary parts by turns."""
    count, bins = cross.shape[0], cross.shape[1]
    require(np.shape(early) == np.shape(late) == (count, 2 * bins))
    require(len(edges) == count, edges.shape[1], within(edges, 0, bins + 1))
    shares: Doubles2D = np.empty((count, edges.shape[1] - 1))
    with cython.nogil:
        for frame in range(count):
            for band in range(shares.shape[1]):
                both: float = 0
                one: float = 0
                other: float = 0
                for b in range(edges[frame, band], edges[frame, band + 1]):
                    both += cross[frame, b]
                for b in range(2 * edges[frame, band], 2 * edges[frame, band + 1]):
                    one += early[frame, b] * early[frame, b]
                    other += late[frame, b] * late[frame, b]
                shares[frame, band] = both / sqrt(one * other + 1e-60)
    return np.asarray(shares)
