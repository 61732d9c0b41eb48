"""Frequency bands of equal width on the ERB-rate scale."""

import numpy as np

from pulsewright.base.arrays import Floats


def _erb_rate(hz: Floats | float) -> Floats:
    return np.log1p(0.00437 * np.asarray(hz))


def erb_edges_hz(band_count: int, sample_rate: int) -> Floats:
    """The `band_count + 1` edges, from 0 to the Nyquist frequency."""
    return np.expm1(np.linspace(0, _erb_rate(sample_rate / 2), band_count + 1)) / 0.00437


def erb_crossfades(hz: Floats, band_count: int, sample_rate: int) -> Floats:
    """Weights (bands, frequencies) that interpolate between the bands' centres and sum to 1."""
    position = band_count * _erb_rate(hz) / _erb_rate(sample_rate / 2) - 0.5
    distance = position.clip(0, band_count - 1) - np.arange(band_count)[:, None]
    return np.maximum(0, 1 - np.abs(distance))
