"""The coarse cepstra of a recording of any length, kept in a temporary file."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from tempfile import TemporaryFile
from typing import IO

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal

STEPS_PER_SECOND = 100
_RATE, _WINDOW, _HOP, _FFT = 16000, 400, 160, 512
_BANDS, _CEPSTRA = 32, 13
_BAND_HZ = (70, 7600)
# In nepers of amplitude, as the bands are.
_RANGE, _LEVELS = 7.0, np.linspace(-16, 8, 481)
_LOUD_SHARE = 0.05


@dataclass(frozen=True)
class Filterbank:
    file: IO[bytes]
    step_count: int
    loud: float
    """The level of the loudest band in loud speech."""
    colour: Floats
    """The mean of each band in speech, against its own mean."""

    def cepstra(self, start: int, stop: int) -> Floats:
        """(steps, 13), as `coarse_cepstra` scales them, and the same through any microphone."""
        self.file.seek(start * _BANDS * 2)
        stored = self.file.read((min(stop, self.step_count) - start) * _BANDS * 2)
        bands = np.frombuffer(stored, np.float16).reshape(-1, _BANDS).astype(np.float32)
        floored = np.logaddexp(2 * (bands - self.loud), -2 * _RANGE) / 2 - self.colour
        places = (np.arange(_BANDS) + 0.5) / _BANDS
        cosines = np.cos(np.pi * np.outer(places, np.arange(_CEPSTRA))) / _BANDS
        return (floored @ cosines).astype(np.float32)


@contextmanager
def filterbank(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Filterbank]:
    counts, sums = np.zeros(len(_LEVELS)), np.zeros((len(_LEVELS), _BANDS))
    with TemporaryFile() as file:
        for bands in _log_bands(blocks, sample_rate):
            file.write(bands.astype(np.float16).tobytes())
            levels = np.searchsorted(_LEVELS[:-1], bands.max(axis=1))
            np.add.at(counts, levels, 1)
            np.add.at(sums, levels, bands)
        loud = _LEVELS[np.searchsorted(counts.cumsum(), (1 - _LOUD_SHARE) * counts.sum())]
        speech = loud - _RANGE / 2 < _LEVELS
        colour = np.maximum(sums[speech].sum(axis=0) / max(counts[speech].sum(), 1) - loud, -_RANGE)
        yield Filterbank(file, int(counts.sum()), float(loud), colour - colour.mean())


def _log_bands(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Floats]:
    resampler = soxr.ResampleStream(sample_rate, _RATE, 1, "float32", "LQ")
    window, weights = np.hanning(_WINDOW).astype(np.float32), _mel_weights()
    # So that each window is centred on its step.
    held = np.zeros((_WINDOW - _HOP) // 2, dtype=np.float32)
    for block in blocks:
        held = np.concatenate([held, resampler.resample_chunk(block.astype(np.float32))])
        if len(held) >= _WINDOW:
            frames = sliding_window_view(held, _WINDOW)[::_HOP]
            spectra = np.fft.rfft(frames * window, _FFT, norm="ortho")
            yield np.log((spectra.real**2 + spectra.imag**2) @ weights + 1e-13) / 2
            held = held[len(frames) * _HOP :]


def _mel_weights() -> Floats:
    """(bins, bands): triangles that each sum to 1."""
    mels = np.log1p(np.fft.rfftfreq(_FFT, 1 / _RATE) / 700)
    low, high = np.log1p(np.array(_BAND_HZ) / 700)
    edges = np.linspace(low, high, _BANDS + 2)
    weights = np.maximum(0, 1 - abs(mels[:, None] - edges[1:-1]) / (edges[1] - edges[0]))
    return (weights / weights.sum(axis=0)).astype(np.float32)
