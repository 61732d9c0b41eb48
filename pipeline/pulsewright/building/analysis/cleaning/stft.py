"""A short-time Fourier transform that can be inverted exactly, in single precision."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import irfft, rfft

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.dsp.fourier import fast_length

OVERLAP = 4


@dataclass(frozen=True)
class Stft:
    """Spectra are (frames, bins). scipy's `ShortTimeFFT` loops over the frames in Python."""

    sample_rate: int
    hop_ms: float

    @cached_property
    def hop(self) -> int:
        return fast_length(round(self.hop_ms * self.sample_rate / 1000))

    @property
    def hop_seconds(self) -> float:
        return self.hop / self.sample_rate

    @property
    def hz(self) -> Floats:
        return np.fft.rfftfreq(OVERLAP * self.hop, 1 / self.sample_rate)

    @cached_property
    def _window(self) -> Floats:
        hann = np.hanning(OVERLAP * self.hop + 1)[:-1]
        return np.sqrt(hann * 2 / OVERLAP).astype(np.float32)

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
