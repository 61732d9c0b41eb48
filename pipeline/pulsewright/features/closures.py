"""Closures in the glottal source, finer and steadier than a residual's peaks.

In a breathy voice single peaks stray by a few percent of a period. Periods that are cut at them and
laid down again sound rough.
"""

import numpy as np
from scipy.linalg import solveh_banded

from pulsewright.base.arrays import Floats, Ints, Signal, vector_kernel
from pulsewright.dsp.psola import joined

_DIP_REACH_PERIODS = 0.2
_PERIOD_TOLERANCE = 0.1
_LEAST_LIKENESS = 0.5
# A closure's own peak counts for this much against the distance to its neighbour.
_PEAK_WEIGHT = 0.05


def find_closures(flow_derivative: Signal, epochs: Ints, periods: Floats) -> Floats:
    """The flow derivative's minimum near each epoch, steadied. In fractional samples."""
    return steadied(flow_derivative, _dips(flow_derivative, epochs, periods), periods)


def steadied(signal: Signal, peaks: Ints, periods: Floats) -> Floats:
    """Marks near the peaks, at the distances at which the waveform repeats best."""
    if len(peaks) < 2:
        return peaks.astype(np.float64)
    distances, likeness = repeats(signal, peaks[:-1], (periods[1:] + periods[:-1]) / 2)
    errors = distances - np.diff(peaks)
    links = joined(peaks, periods) & (likeness > _LEAST_LIKENESS) & (abs(errors) < 0.4 * distances)
    weights, pulls = np.pad(links.astype(np.float64), 1), np.pad(links * errors, 1)
    bands = np.array([_PEAK_WEIGHT + weights[:-1] + weights[1:], -weights[1:]])
    return np.sort(peaks + solveh_banded(bands, -np.diff(pulls), lower=True))


@vector_kernel
def _dips(signal: Signal, epochs: Ints, periods: Floats) -> Ints:
    dips = np.zeros(len(epochs), dtype=np.int64)
    for i, epoch in enumerate(epochs):
        reach = int(_DIP_REACH_PERIODS * periods[i])
        first = max(0, epoch - reach)
        dips[i] = first + signal[first : epoch + reach + 1].argmin()
    return dips


@vector_kernel
def repeats(signal: Signal, marks: Ints, periods: Floats) -> tuple[Floats, Floats]:
    """The lag near each period at which the two periods round each mark recur, and how alike."""
    distances, likeness = periods.copy(), np.zeros(len(marks))
    for i, mark in enumerate(marks):
        half = int(periods[i])
        reach = int(_PERIOD_TOLERANCE * half) + 2
        if mark < half or mark + 2 * half + reach >= len(signal):
            continue
        window = 1 - np.linspace(-1, 1, 2 * half + 1) ** 2
        window *= window
        own, scores = signal[mark - half : mark + half + 1], np.zeros(2 * reach + 1)
        for lag in range(len(scores)):
            later, both, power = signal[mark - reach + lag :], 0.0, 1e-30
            for n in range(len(own)):
                both += window[n] * own[n] * later[n]
                power += window[n] * later[n] * later[n]
            scores[lag] = both / np.sqrt(power)
        best = 1 + scores[1:-1].argmax()
        left, top, right = scores[best - 1 : best + 2]
        vertex = 0.5 * (right - left) / max(2 * top - left - right, 1e-30)
        distances[i] = half - reach + best + max(-0.5, min(0.5, vertex))
        likeness[i] = top / np.sqrt((window * own * own).sum() + 1e-30)
    return distances, likeness
