"""Synthesis from each epoch's voiced and unvoiced spectra (Acero 1998, figure 2, section 6)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Spectra
from pulsewright.dsp.grains import noise_grains
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.smoothing import low_passed
from pulsewright.dsp.units import even_samples

_SIZE_MS = 32
# What an envelope keeps of the power of noise, which a pulse at the middle does not lose.
_HANN_POWER = 0.75
TINY = 1e-7


class EpochSpectra(NamedTuple):
    """Each (epochs, bins)."""

    log_envelopes: Floats
    """Of H, for each root sample of the window, so that it does not depend on the pitch."""
    voiced: Spectra
    """V; 0 for an unvoiced epoch."""
    unvoiced: Floats
    """|U|; 1 for an unvoiced epoch."""


def size_at(sample_rate: int) -> int:
    """N, which is 512 at 16 kHz."""
    return even_samples(_SIZE_MS, sample_rate)


def frequencies(sample_rate: int) -> Floats:
    return np.fft.rfftfreq(size_at(sample_rate), 1 / sample_rate)


def smoothed(spectra: EpochSpectra, marks: Marks, time_constant: float) -> EpochSpectra:
    """Section 6: by an exponential window, in samples, that does not cross a change of voicing."""
    if time_constant == 0:
        return spectra
    memory = np.exp(-np.diff(marks.times, prepend=0) / time_constant)
    memory[1:] *= marks.voiced[1:] == marks.voiced[:-1]
    return EpochSpectra(*(low_passed(part, memory[:, None]) for part in spectra))


def grains(spectra: EpochSpectra, periods: Floats, rng: np.random.Generator) -> Spectra:
    """Figure 2: H (V + |U| W), with the excitation brought back to unit magnitude."""
    noise = noise_grains(periods, 2 * (spectra.voiced.shape[1] - 1), rng) / np.sqrt(_HANN_POWER)
    total = np.sqrt(abs(spectra.voiced) ** 2 + spectra.unvoiced**2) + TINY
    excitation = spectra.voiced * np.sqrt(periods)[:, None] + spectra.unvoiced * noise
    return np.exp(spectra.log_envelopes) / total * excitation
