"""Preparing the spectra of pulses to be overlap-added, one voiced stretch at a time."""

import numpy as np

from pulsewright.base.arrays import Floats, Spectra
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.smoothing import smoothed

_STEADY_SECONDS = 0.025
_LEVEL_HZ = 65
# A low voice is dulled if more of its harmonics are steadied than a high one has below the limit.
_STEADY_HARMONICS = 5


def steadied(spectra: Spectra, periods: Floats, below_hz: float, sample_rate: int) -> Spectra:
    """The flat pulses of one stretch, with their low harmonics averaged with their neighbours'.

    Pulses from different places differ there more than neighbours in a recording do, and that is
    heard as roughness. Higher up the differences are the breath noise, and are kept.
    """
    if below_hz == 0:
        return spectra
    below_hz = min(below_hz, _STEADY_HARMONICS * sample_rate / periods.mean())
    hz = np.linspace(0, sample_rate / 2, spectra.shape[1])
    own = spectra[:, hz < 4 * below_hz]
    neighbours = _STEADY_SECONDS * sample_rate / periods.mean()
    mean, power = (smoothed(each, neighbours, "symmetric") for each in (own, abs(own) ** 2))
    had, left = (smoothed(p.T, _LEVEL_HZ / hz[1], "reflect").T for p in (power, abs(mean) ** 2))
    share = 1 / (1 + (hz[: own.shape[1]] / below_hz) ** 4)
    low = own + share * (mean * np.sqrt(had / (left + 1e-3 * had + 1e-30)) - own)
    return np.hstack([low, spectra[:, own.shape[1] :]])


def size_for(longest: float) -> int:
    """Of a transform with room for a pulse of this length, off centre and ringing."""
    return 2 * fast_length(int(0.7 * longest) + 32)


def unit_power_gains(spectra: Spectra, periods: Floats) -> Floats:
    """What gives a train of these pulses unit power, as a column."""
    return np.sqrt(periods / ((abs(spectra) ** 2).mean(axis=1) + 1e-30))[:, None]
