"""What describes a period of the uniform excitation (Cabral 2013, section 2.2)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.dsp.bands import erb_edges_hz
from pulsewright.dsp.units import even_samples

ENVELOPE_ORDER = 6
FIXED_BOUNDARY_HZ = 4000
_SEGMENT_MS = 1.3
# A band counts as noise up to the first share of periodic power, and as harmonic from the second.
_PERIODIC_SHARES = (0.3, 0.6)


class Periods(NamedTuple):
    segments: Floats
    """x_a, centred on its mark, with zeros before its start and after its end."""
    envelopes: Floats
    """Of x_b, as Legendre series from its start to its end, relative to its level."""
    ratios: Floats
    """(periods, 1): the log of x_b's power over x_a's."""
    tracts: Floats
    """The speech's prediction-error polynomials."""
    likeness: Floats
    """(periods, 1): the correlation of the speech with its next period."""
    boundaries_hz: Floats
    """(periods, 1): above it, noise replaces even x_a."""

    def at(self, rows: Ints) -> "Periods":
        return Periods(*(part[rows] for part in self))


def segment_reach(sample_rate: int) -> int:
    return even_samples(_SEGMENT_MS, sample_rate) // 2


def prediction_order(sample_rate: int) -> int:
    """18 at 16 kHz."""
    return even_samples(1, sample_rate) + 2


def boundaries_hz(hnr_db: Floats, sample_rate: int) -> Floats:
    """F_m for rows of band HNRs: the width of the bands that are harmonic, from the lowest up."""
    harmonic = np.interp(1 / (1 + 10 ** (-hnr_db / 10)), _PERIODIC_SHARES, [0, 1])
    # The lowest band may hold no more than rumble, and so is not allowed to end the run.
    harmonic[:, 0] = harmonic[:, :2].max(axis=1)
    widths = np.diff(erb_edges_hz(hnr_db.shape[1], sample_rate))
    return np.minimum.accumulate(harmonic, axis=1) @ widths
