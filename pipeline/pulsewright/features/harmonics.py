"""Spectra known only at the harmonics, so that a model of them is not drawn to the pitch."""

from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats, kernel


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
        return cls(_band_means(power, spacings), spacings, bins)

    def envelope(self, gains: Floats | None = None) -> Floats:
        """Straight lines from one harmonic to the next, after a filter with these power `gains`.

        It is level below the first, where a dip would be modelled as a resonance at F0.
        """
        each = np.broadcast_to(1.0 if gains is None else gains, (len(self.powers), self.bins))
        return _joined(self.powers, self.spacings, np.array(each, order="C"))


@kernel
def _band_means(power: Floats, spacings: Floats) -> Floats:
    bins = power.shape[1]
    means = np.zeros((len(power), int(bins / spacings.min())))
    for frame, spacing in enumerate(spacings):
        for k in range(int((bins - 1) / spacing - 0.5)):
            low, high = (k + 0.5) * spacing + 0.5, (k + 1.5) * spacing + 0.5
            for b in range(int(low), int(high) + 1):
                means[frame, k] += power[frame, b] * (min(b + 1, high) - max(b, low)) / spacing
    return means


@kernel
def _joined(powers: Floats, spacings: Floats, gains: Floats) -> Floats:
    bins = gains.shape[1]
    envelopes = np.empty(gains.shape)
    for frame, spacing in enumerate(spacings):
        gain, envelope, done, last = gains[frame], envelopes[frame], 0, 0.0
        for k in range(int((bins - 1) / spacing - 0.5)):
            place = (k + 1) * spacing
            left = int(place)
            value = powers[frame, k] * (gain[left] + (place - left) * (gain[left + 1] - gain[left]))
            slope = (value - last) / spacing if k else 0.0
            for b in range(done, left + 1):
                envelope[b] = value + (b - place) * slope
            done, last = left + 1, value
        envelope[done:] = last
    return envelopes
