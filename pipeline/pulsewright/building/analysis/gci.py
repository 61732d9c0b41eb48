"""Glottal closure instants (GCIs) in the source, finer and steadier than a residual's peaks.

In a breathy voice single peaks stray by a few percent of a period. Periods that are cut at them and
laid down again sound rough.
"""

import numpy as np
from scipy.linalg import solveh_banded

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.gci_kernels import nearest_minima, repeats
from pulsewright.dsp.psola import joined

_DIP_REACH_PERIODS = 0.2
_LEAST_LIKENESS = 0.5
# A closure's own peak counts for this much against the distance to its neighbour.
_PEAK_WEIGHT = 0.05


def find_gcis(flow_derivative: Signal, epochs: Ints, periods: Floats) -> Floats:
    """The flow derivative's minimum near each epoch, steadied. In fractional samples."""
    dips = nearest_minima(flow_derivative, epochs, _DIP_REACH_PERIODS * periods)
    return steadied(flow_derivative, dips, periods)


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
