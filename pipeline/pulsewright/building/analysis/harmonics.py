"""Spectra known only at the harmonics, so that a model of them is not drawn to the pitch."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.analysis.harmonics_kernels import band_means, joined_harmonics


@dataclass(frozen=True)
class Harmonics:
    powers: Floats
    """(frames, harmonics): the mean power within half of F0 of each; 0 beyond the Nyquist limit."""
    spacings: Floats
    """F0, in bins."""
    bins: int

    @classmethod
    def of(cls, power: Floats, f0_hz: Floats, sample_rate: int) -> "Harmonics":
        bins = power.shape[1]
        spacings = f0_hz.astype(np.float64) * 2 * (bins - 1) / sample_rate
        return cls(band_means(power, spacings), spacings, bins)

    def envelope(self, gains: Floats | None = None) -> Floats:
        """Straight lines from one harmonic to the next, after a filter with these power `gains`.

        It is level below the first, where a dip would be modelled as a resonance at F0.
        """
        each = np.atleast_2d(np.ones(self.bins) if gains is None else gains)
        return joined_harmonics(self.powers, self.spacings, each)
