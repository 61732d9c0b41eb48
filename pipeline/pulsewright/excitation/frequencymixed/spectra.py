"""Each epoch's envelope, and its excitation as a voiced and an unvoiced part (sections 3 and 4)."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.dsp.grains import cut_spectra, noise_grains
from pulsewright.dsp.marks import Marks, low_passed
from pulsewright.dsp.units import even_samples

_SIZE_MS = 32
_ALL_VOICED_HZ = 3000
# From there up to this frequency, the low-pass over epochs grows to its full length.
_SLOWEST_HZ = 6000
_MOST_MEMORY = 0.5
# What an envelope keeps of the power of noise, which a pulse at the middle does not lose.
_HANN_POWER = 0.75
_TINY = 1e-7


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


def analyse(signal: Signal, marks: Marks, sample_rate: int) -> EpochSpectra:
    reaches = marks.gaps.min(axis=0).clip(1, size_at(sample_rate) // 2 - 1)
    spectra = cut_spectra(signal, marks.times, reaches, size_at(sample_rate))
    envelopes = abs(spectra) + _TINY
    excitation, voiced = spectra / envelopes, np.zeros_like(spectra)
    memory = np.interp(frequencies(sample_rate), [_ALL_VOICED_HZ, _SLOWEST_HZ], [0, _MOST_MEMORY])
    for stretch in marks.stretches:
        voiced[stretch] = low_passed(
            excitation[stretch], np.tile(memory, (len(marks.times[stretch]), 1))
        )
    unvoiced = np.where(marks.voiced[:, None], abs(excitation - voiced), 1)
    return EpochSpectra(np.log(envelopes / np.sqrt(reaches)[:, None]), voiced, unvoiced)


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
    total = np.sqrt(abs(spectra.voiced) ** 2 + spectra.unvoiced**2) + _TINY
    excitation = spectra.voiced * np.sqrt(periods)[:, None] + spectra.unvoiced * noise
    return np.exp(spectra.log_envelopes) / total * excitation
