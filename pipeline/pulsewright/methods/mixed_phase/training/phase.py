"""The speaker's mean phase at closures is measured, beyond the envelope's minimum phase.

It is that of the glottal pulse's open phase and of the microphone together.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Spectra
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.melcepstrum import minimum_phase
from pulsewright.dsp.spectra import fft_size
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.model.streams import SPECTRUM

_EVERY = 4  # Neighbouring periods are nearly alike, so only one in so many is measured.
_SMOOTHING_HZ = 100  # Smoothing fills the gaps between the harmonics of a steady voice.
_LEAST_COHERENCE = 0.01  # Where the phases agree less, their mean is chance, and gives way to 0.
_PRIOR_HARMONICS = 5  # A frequency with fewer harmonics than this counts as less coherent.


def phasor_sums(recording: Recording) -> Spectra:
    """Return two columns: the sum of the harmonics' phasors at each frequency, and their count."""
    assert recording.epochs is not None
    measured, marks = recording.parameters, recording.epochs[::_EVERY].astype(np.float64)
    size, periods = fft_size(measured.sample_rate), measured.periods_at(marks)
    sums: Spectra = np.zeros((size // 2 + 1, 2), complex)
    mcep = measured.streams[SPECTRUM][measured.frames_at(marks)]
    spectra = cut_spectra(recording.samples, marks, periods, size)
    harmonics = np.outer(size / periods, np.arange(1, periods.max(initial=0) / 2))
    rows, _ = inside = np.nonzero(harmonics < size / 2)
    bins = np.rint(harmonics[inside]).astype(np.int64)
    envelope = minimum_phase(mcep, np.linspace(0, np.pi, len(sums)), measured.warping)
    excess = np.angle(spectra[rows, bins]) - envelope[rows, bins]
    np.add.at(sums[:, 0], bins, np.exp(1j * excess))
    sums[:, 1] = np.bincount(bins, minlength=len(sums))
    return sums


def mean_phase(sums: Spectra, sample_rate: int) -> Floats:
    """Return unwrapped radians, at even steps from 0 Hz to the Nyquist frequency."""
    deviation = _SMOOTHING_HZ * fft_size(sample_rate) / sample_rate
    phasors, counts = smoothed(sums, deviation, "reflect").T
    phase = np.unwrap(np.angle(phasors / (counts + _PRIOR_HARMONICS) + _LEAST_COHERENCE))
    return phase.astype(np.float32)
