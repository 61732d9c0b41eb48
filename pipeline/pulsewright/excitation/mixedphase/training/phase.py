"""The speaker's mean phase at closures, beyond the minimum phase of the spectral envelope.

It is that of the glottal pulse's open phase and of the microphone together.
"""

from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Spectra
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.melcepstrum import minimum_phase
from pulsewright.dsp.smoothing import smoothed
from pulsewright.dsp.spectra import fft_size
from pulsewright.excitation.interface import Recording
from pulsewright.model.streams import SPECTRUM

# Neighbouring periods are nearly alike.
_EVERY = 4
_SMOOTHING_HZ = 100
# Where the phases agree less than this, their mean is chance, and gives way to no phase at all.
_LEAST_COHERENCE = 0.01
_PRIOR_HARMONICS = 5


def gather(recordings: Iterable[Recording], sample_rate: int) -> Arrays:
    """For each frequency, the sum of the phasors of the harmonics there, and their number."""
    size = fft_size(sample_rate)
    sums: Spectra = np.zeros(size // 2 + 1, complex)
    counts = np.zeros(len(sums))
    radians = np.linspace(0, np.pi, len(sums))
    for recording in recordings:
        assert recording.epochs is not None
        measured, marks = recording.parameters, recording.epochs[::_EVERY].astype(np.float64)
        periods = measured.periods_at(marks)
        mcep = measured.streams[SPECTRUM][measured.frames_at(marks)]
        spectra = cut_spectra(recording.samples, marks, periods, size)
        harmonics = np.outer(size / periods, np.arange(1, periods.max(initial=0) / 2))
        rows, _ = inside = np.nonzero(harmonics < size / 2)
        bins = np.rint(harmonics[inside]).astype(np.int64)
        envelope = minimum_phase(mcep, radians, measured.warping)
        np.add.at(sums, bins, np.exp(1j * (np.angle(spectra[rows, bins]) - envelope[rows, bins])))
        counts += np.bincount(bins, minlength=len(counts))
    return {"sums": sums, "counts": counts}


def mean_phase(statistics: Arrays, sample_rate: int) -> Floats:
    """Unwrapped radians, at even steps from 0 Hz to the Nyquist frequency."""
    deviation = _SMOOTHING_HZ * fft_size(sample_rate) / sample_rate
    sums, counts = (
        smoothed(statistics[name][:, None], deviation, "reflect")[:, 0]
        for name in ("sums", "counts")
    )
    return np.unwrap(np.angle(sums / (counts + _PRIOR_HARMONICS) + _LEAST_COHERENCE))
