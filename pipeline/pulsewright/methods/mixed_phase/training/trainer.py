"""The trainer learns the speaker's mean phase at closures, beyond the envelope's minimum phase.

It is that of the glottal pulse's open phase and of the microphone together.
"""

from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Spectra
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.grains import cut_spectra
from pulsewright.dsp.melcepstrum import minimum_phase
from pulsewright.dsp.spectra import fft_size
from pulsewright.methods.mixed_phase.excitation import MixedPhase
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees

_EVERY = 4  # Neighbouring periods are nearly alike, so only one in so many is measured.
_SMOOTHING_HZ = 100  # Smoothing fills the gaps between the harmonics of a steady voice.
_LEAST_COHERENCE = 0.01  # Where the phases agree less, their mean is chance, and gives way to 0.
_PRIOR_HARMONICS = 5  # A frequency with fewer harmonics than this counts as less coherent.


class MixedPhaseTrainer(MixedPhase):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        """Sum the phasors of the harmonics at each frequency, and count them."""
        size = fft_size(self.sample_rate)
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
            excess = np.angle(spectra[rows, bins]) - envelope[rows, bins]
            np.add.at(sums, bins, np.exp(1j * excess))
            counts += np.bincount(bins, minlength=len(counts))
        return {"sums": sums, "counts": counts}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        """Return unwrapped radians, at even steps from 0 Hz to the Nyquist frequency."""
        deviation = _SMOOTHING_HZ * fft_size(self.sample_rate) / self.sample_rate
        sums, counts = (
            smoothed(statistics[name][:, None], deviation, "reflect")[:, 0]
            for name in ("sums", "counts")
        )
        phase = np.unwrap(np.angle(sums / (counts + _PRIOR_HARMONICS) + _LEAST_COHERENCE))
        return {"phase": phase.astype(np.float32)}
