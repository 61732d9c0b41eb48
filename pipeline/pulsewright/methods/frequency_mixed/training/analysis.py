"""Each epoch's envelope, and its voiced and unvoiced part (Acero 1998, sections 3 and 4)."""

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.smoothing import low_passed
from pulsewright.methods.frequency_mixed.spectra import TINY, EpochSpectra, frequencies, size_at

_ALL_VOICED_HZ = 3000
# From there up to this frequency, the low-pass over epochs grows to its full length.
_SLOWEST_HZ = 6000
_MOST_MEMORY = 0.5


def analyse(signal: Signal, marks: Marks, sample_rate: int) -> EpochSpectra:
    reaches = marks.gaps.min(axis=0).clip(1, size_at(sample_rate) // 2 - 1)
    spectra = cut_spectra(signal, marks.times, reaches, size_at(sample_rate))
    envelopes = abs(spectra) + TINY
    excitation, voiced = spectra / envelopes, np.zeros_like(spectra)
    memory = np.interp(frequencies(sample_rate), [_ALL_VOICED_HZ, _SLOWEST_HZ], [0, _MOST_MEMORY])
    for stretch in marks.stretches:
        voiced[stretch] = low_passed(
            excitation[stretch], np.tile(memory, (len(marks.times[stretch]), 1))
        )
    unvoiced = np.where(marks.voiced[:, None], abs(excitation - voiced), 1)
    return EpochSpectra(np.log(envelopes / np.sqrt(reaches)[:, None]), voiced, unvoiced)
