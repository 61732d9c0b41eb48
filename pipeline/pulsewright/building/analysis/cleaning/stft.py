"""This short-time Fourier transform works in single precision, and can be inverted exactly."""

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import irfft, rfft

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.dsp.spectra import fast_length

OVERLAP = 4  # So many frames cover each sample.


class Stft:
    """Spectra are (frames, bins). scipy's `ShortTimeFFT` loops over the frames in Python."""

    def __init__(self, sample_rate: int, hop_ms: float) -> None:
        self.hop = fast_length(round(hop_ms * sample_rate / 1000))
        self.hop_seconds = self.hop / sample_rate
        self.hz = np.fft.rfftfreq(OVERLAP * self.hop, 1 / sample_rate)
        hann = np.hanning(OVERLAP * self.hop + 1)[:-1]
        self._window = np.sqrt(hann * 2 / OVERLAP).astype(np.float32)

    def __call__(self, samples: Signal) -> Spectra:
        size = len(self._window)
        padded = np.pad(samples.astype(np.float32), (size - self.hop, size - 1))
        return rfft(sliding_window_view(padded, size)[:: self.hop] * self._window)

    def inverse(self, spectra: Spectra, sample_count: int) -> Signal:
        frames = (irfft(spectra) * self._window).reshape(len(spectra), OVERLAP, self.hop)
        hops = np.zeros((len(spectra) + OVERLAP, self.hop), np.float32)
        for part in range(OVERLAP):
            hops[part : part + len(spectra)] += frames[:, part]
        return hops[OVERLAP - 1 :].ravel()[:sample_count]


def power_of(spectra: Spectra) -> Floats:
    return spectra.real**2 + spectra.imag**2
