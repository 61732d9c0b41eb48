"""These loops follow a signal's periods, in time and as harmonics. `spacings` are F0 in bins."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    M_PI,
    Doubles,
    Doubles2D,
    Index,
    Longs,
    Longs2D,
    Singles,
    Singles2D,
    cos,
    sin,
    single,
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
                gap, period = (
                    positions[now] - positions[before],
                    (periods[now] + periods[before]) / 2,
                )
                if gap > 2 * period and scores[now] > -INFINITY:
                    break
                # This series is within 0.0002 of the log ratio, from half the period to twice it.
                z = (gap - period) / (gap + period)
                error = 2 * z * (1 + z * z * (1.0 / 3 + z * z * 0.2))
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


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _cosines(values: Doubles, count: Index, first: float, step: float) -> cython.void:
    """Fill in the cosines of `count` evenly spaced angles, by Chebyshev's recurrence."""
    before, now, factor = cos(first - step), cos(first), 2 * cos(step)
    for n in range(count):
        values[n] = now
        before, now = now, factor * now - before


@kernel
def three_periods(signal: Doubles, centres: Longs, periods: Doubles, size: Index) -> Floats:
    """Return rows of `size`, each under a Hann window of unit energy, and without an offset."""
    last = signal.shape[0] - 1
    require(len(centres) == len(periods), within(centres), within(periods, 2, (size - 2) / 3))
    require(last >= 0, within(size, 1))
    rows: Singles2D = np.zeros((len(centres), size), np.float32)
    window: Doubles = np.empty(size)
    piece: Doubles = np.empty(size)
    with cython.nogil:
        for frame in range(len(centres)):
            half, step = whole(1.5 * periods[frame] + 0.5), M_PI / (1.5 * periods[frame])
            _cosines(window, 2 * half + 1, -half * step, step)
            for n in range(2 * half + 1):
                piece[n] = signal[max(0, min(last, centres[frame] - half + n))]
            total, area, energy = 0.0, 0.0, 0.0
            for n in range(2 * half + 1):
                window[n] += 1
                total += window[n] * piece[n]
                area += window[n]
                energy += window[n] * window[n]
            offset, gain = total / area, 1 / sqrt(energy)
            for n in range(2 * half + 1):
                rows[frame, n] = (piece[n] - offset) * window[n] * gain
    return np.asarray(rows)


@kernel
def smoothed_powers(power: Singles2D, spacings: Doubles) -> Floats:
    """Add to what lies below F0 its mirror image, and then average over two thirds of F0."""
    bins = power.shape[1]
    require(len(power) == len(spacings), within(spacings, 1.5, bins - 1))
    smooth: Singles2D = np.empty((len(power), bins), np.float32)
    row: Singles = np.empty(3 * bins, np.float32)  # The spectrum is reflected at both its ends.
    with cython.nogil:
        for frame in range(len(power)):
            spacing = spacings[frame]
            below, reach = whole(spacing), whole(spacing / 3 + 0.5)
            for b in range(bins):
                row[bins + b] = power[frame, b]
            for b in range(below + 1):
                low, high = power[frame, below - b], power[frame, below - b + 1]
                row[bins + b] += low + (spacing - below) * (high - low)
            for b in range(1, reach + 1):
                row[bins - b], row[2 * bins - 1 + b] = row[bins + b], row[2 * bins - 1 - b]
            whole_share = single(1.5 / spacing)
            edge_share = single((spacing / 3 + 0.5 - reach) * whole_share)
            for b in range(bins):
                smooth[frame, b] = edge_share * (row[bins + b - reach] + row[bins + b + reach])
            for start in range(bins + 1 - reach, bins + reach):
                for b in range(bins):
                    smooth[frame, b] += whole_share * row[start + b]
    return np.asarray(smooth)


@kernel
def instantaneous_f0(signal: Doubles, centres: Longs, periods: Doubles) -> Floats:
    """Return F0 in cycles per sample as WORLD's StoneMask finds it, or 0 where it finds none.

    The instantaneous frequencies of two harmonics give an estimate, and then those of six.
    """
    last = signal.shape[0] - 1
    require(len(centres) == len(periods), within(centres), within(periods, 2, 1e6), last >= 0)
    found: Doubles = np.zeros(len(centres))
    window: Doubles = np.zeros(3 * int(np.max(periods, initial=0)) + 9)
    pieces: Doubles2D = np.empty((2, len(window)))  # These are under the window and its slope.
    with cython.nogil:
        for frame in range(len(centres)):
            half = whole(1.5 * periods[frame] + 1)
            length, size = 2 * half + 1, 4
            while size <= 2 * length:
                size *= 2
            _cosines(window, length + 1, -2 * M_PI * (half + 2) / length, 2 * M_PI / length)
            for n in range(1, length + 1):
                window[n] = 0.34 + window[n] * (0.5 + 0.16 * window[n])  # This is Blackman's.
            window[0] = window[length + 1] = 0
            for n in range(length):
                value = signal[max(0, min(last, centres[frame] - half - 1 + n))]
                pieces[0, n] = value * window[n + 1]
                pieces[1, n] = value * (window[n] - window[n + 2]) / 2
            rough = _mean_frequency(pieces, length, size, 1 / periods[frame], 2)
            if 0 < rough <= 2 / periods[frame]:
                found[frame] = _mean_frequency(pieces, length, size, rough, 6)
    return np.asarray(found)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _mean_frequency(
    pieces: Doubles2D, length: Index, size: Index, f0: float, harmonics: Index
) -> float:
    """Weigh the harmonics by amplitude. Goertzel's recurrence gives just their bins of a DFT."""
    radians, factors = cython.declare(cython.double[8]), cython.declare(cython.double[8])
    now, before = cython.declare(cython.double[8]), cython.declare(cython.double[8])
    sloped, earlier = cython.declare(cython.double[8]), cython.declare(cython.double[8])
    for k in range(8):
        radians[k] = 2 * M_PI * min(whole((k + 1) * f0 * size + 0.5), size // 2) / size
        factors[k] = 2 * cos(radians[k])
        now[k] = before[k] = sloped[k] = earlier[k] = 0.0
    for n in range(length):
        for k in range(8):
            now[k], before[k] = pieces[0, n] - before[k] + factors[k] * now[k], now[k]
            sloped[k], earlier[k] = pieces[1, n] - earlier[k] + factors[k] * sloped[k], sloped[k]
    total, weights = 0.0, 1e-12
    for k in range(harmonics):
        power = now[k] * now[k] + before[k] * before[k] - factors[k] * now[k] * before[k]
        if power > 0:
            shift = sin(radians[k]) * (earlier[k] * now[k] - sloped[k] * before[k]) / power
            total += sqrt(power) * (radians[k] + shift)
            weights += sqrt(power) * (k + 1)
    return total / weights / (2 * M_PI)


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
