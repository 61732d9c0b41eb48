"""Synthesis from each epoch's voiced and unvoiced spectra (Acero 1998, figure 2, section 6)."""

from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Spectra
from pulsewright.dsp.formants import warped
from pulsewright.dsp.grains import noise_grains
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.smoothing import low_passed
from pulsewright.dsp.units import even_samples
from pulsewright.speaking.excitation.timbre import Timbre

_SIZE_MS = 32
# What an envelope keeps of the power of noise, which a pulse at the middle does not lose.
_HANN_POWER = 0.75
TINY = 1e-7
# In epochs of the recording for each of the result.
HELD_PACE = 0.6
# About 500 Hz, at any sample rate.
_RIPPLE_BINS = 17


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


def smoothed(spectra: EpochSpectra, marks: Marks, time_constant: float | Floats) -> EpochSpectra:
    """Section 6: by an exponential window that does not cross a change of voicing.

    The time constant is in samples, and may be given for the step to each mark.
    """
    if not np.any(time_constant):
        return spectra
    memory = np.exp(-np.diff(marks.times, prepend=marks.times[0]) / np.maximum(time_constant, TINY))
    memory[1:] *= marks.voiced[1:] == marks.voiced[:-1]
    return EpochSpectra(*(low_passed(part, memory[:, None]) for part in spectra))


def without_ripple(spectra: EpochSpectra, rows: Bools) -> EpochSpectra:
    """One epoch's noise has chance peaks, which would ring if they were held for several."""
    log_envelopes = spectra.log_envelopes.copy()
    power = np.pad(np.exp(2 * log_envelopes[rows]), ((0, 0), (_RIPPLE_BINS // 2,) * 2), "reflect")
    means = sliding_window_view(power, _RIPPLE_BINS, axis=1).mean(axis=2)
    # The lowest bins keep theirs, or the rumble below the voice would be spread over it.
    log_envelopes[rows, _RIPPLE_BINS:] = np.log(means[:, _RIPPLE_BINS:]) / 2
    return spectra._replace(log_envelopes=log_envelopes)


def with_formants_moved(spectra: EpochSpectra, timbre: Timbre, sample_rate: int) -> EpochSpectra:
    if not timbre.moves_formants:
        return spectra
    return EpochSpectra(*(warped(part, timbre.origins_hz, sample_rate) for part in spectra))


def with_breath(spectra: EpochSpectra, timbre: Timbre, sample_rate: int) -> EpochSpectra:
    if not timbre.breath:
        return spectra
    noise = timbre.breathy(spectra.unvoiced, abs(spectra.voiced), frequencies(sample_rate))
    return spectra._replace(unvoiced=noise)


def grains(spectra: EpochSpectra, periods: Floats, rng: np.random.Generator) -> Spectra:
    """Figure 2: H (V + |U| W), with the excitation brought back to unit magnitude."""
    noise = noise_grains(periods, 2 * (spectra.voiced.shape[1] - 1), rng) / np.sqrt(_HANN_POWER)
    total = np.sqrt(abs(spectra.voiced) ** 2 + spectra.unvoiced**2) + TINY
    excitation = spectra.voiced * np.sqrt(periods)[:, None] + spectra.unvoiced * noise
    return np.exp(spectra.log_envelopes) / total * excitation
