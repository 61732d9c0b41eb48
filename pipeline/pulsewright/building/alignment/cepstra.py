"""The aligner's features are 13 cepstra of the band below 8 kHz, in steps of 10 ms.

A build has them from its mel-cepstra. A recording that is still uncut gets them from a filterbank.
"""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from tempfile import TemporaryFile
from typing import IO

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Bools, Floats, Signal, runs, with_gaps_closed
from pulsewright.dsp.melcepstrum import log_amplitude, mel_warping, warp

STEP_FRAMES, STEPS_PER_SECOND = 2, 100
# This is the usual front end of speech recognition: 13 cepstra from windows of 25 ms at 16 kHz.
_CEPSTRA, _RATE, _WINDOW, _HOP, _FFT = 13, 16000, 400, 160, 512
_BAND_HZ, _ENVELOPE_BANDS, _FILTERS = (70, 7600), 48, 32
_NEPERS_PER_DB = np.log(10) / 20
# Anything further below the loud sounds is silence, whether a room's or digital.
_RANGE_DB, _FILTER_RANGE_NEPERS = 70, 7.0
# Speech lies this far from the quiet level towards the loud one. A shorter pause may be the closure
# of a stop, and a shorter sound is a click.
SPEECH_SHARE_OF_RANGE, _LEAST_PAUSE_STEPS, _LEAST_SOUND_STEPS = 0.25, 20, 5
# A histogram of these levels, in nepers, finds the loudest twentieth without keeping every step.
_LEVELS, _LOUD_SHARE = np.linspace(-16, 8, 481), 0.05


def coarse_cepstra(mcep: Floats, sample_rate: int, span: slice = slice(None)) -> Floats:
    """Return cepstra (steps, 13) that are alike at any level, and any sample rate from 16 kHz up.

    The recording's level is taken from the steps in `span`.
    """
    scale, top = mel_warping(_RATE), min(_BAND_HZ[1], 0.475 * sample_rate)
    low, high = warp(2 * np.pi * np.array([_BAND_HZ[0], top]) / _RATE, scale)
    places = (np.arange(_ENVELOPE_BANDS) + 0.5) / _ENVELOPE_BANDS
    radians = warp(low + places * (high - low), -scale) * _RATE / sample_rate
    whole = mcep[: len(mcep) - len(mcep) % STEP_FRAMES]
    steps = whole.reshape(-1, STEP_FRAMES, mcep.shape[1]).mean(axis=1)
    bands = log_amplitude(steps, radians, mel_warping(sample_rate))
    loudest = bands[span].max(axis=1)
    bands -= np.percentile(loudest[loudest > loudest.max() - 30 * _NEPERS_PER_DB], 80)
    return _cosine_transform(np.logaddexp(2 * bands, -2 * _RANGE_DB * _NEPERS_PER_DB) / 2)


def _cosine_transform(bands: Floats) -> Floats:
    places = (np.arange(bands.shape[1]) + 0.5) / bands.shape[1]
    cosines = np.cos(np.pi * np.outer(places, np.arange(_CEPSTRA)))
    return (bands @ cosines / len(places)).astype(np.float32)


def with_slopes(cepstra: Floats) -> Floats:
    """Return the cepstra beside their first and second differences."""
    slopes = np.gradient(cepstra, axis=0)
    return np.hstack([cepstra, slopes, np.gradient(slopes, axis=0)])


def sounding(cepstra: Floats) -> Bools:
    """Tell which steps are speech, by their level alone. Short gaps count as speech too."""
    level = cepstra[:, 0]
    heard = level[level > (0.5 - _RANGE_DB) * _NEPERS_PER_DB]
    quiet, loud = np.percentile(heard, [2, 99.5]) if len(heard) else (0, 0)
    speech = level > quiet + SPEECH_SHARE_OF_RANGE * (loud - quiet)
    for start, stop in runs(speech):
        speech[start:stop] = stop - start >= _LEAST_SOUND_STEPS
    speech = with_gaps_closed(speech, _LEAST_PAUSE_STEPS - 1)
    return speech if speech.any() else ~speech


@dataclass(frozen=True)
class Filterbank:
    """A temporary file holds the log amplitudes of a recording, which may be of any length."""

    file: IO[bytes]
    step_count: int
    loud: float  # The loudest band has this level in loud speech.
    colour: Floats  # In speech, each band lies this far above the mean of all.

    def cepstra(self, start: int, stop: int) -> Floats:
        """Return cepstra (steps, 13) that are alike at any level and through any microphone."""
        self.file.seek(start * _FILTERS * 2)
        stored = self.file.read((stop - start) * _FILTERS * 2)
        bands = np.frombuffer(stored, np.float16).reshape(-1, _FILTERS).astype(np.float32)
        floored = np.logaddexp(2 * (bands - self.loud), -2 * _FILTER_RANGE_NEPERS) / 2
        return _cosine_transform(floored - self.colour)


@contextmanager
def filterbank(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Filterbank]:
    counts, sums = np.zeros(len(_LEVELS)), np.zeros((len(_LEVELS), _FILTERS))
    with TemporaryFile() as file:
        for bands in _log_bands(blocks, sample_rate):
            file.write(bands.astype(np.float16).tobytes())
            levels = np.searchsorted(_LEVELS[:-1], bands.max(axis=1))
            np.add.at(counts, levels, 1)
            np.add.at(sums, levels, bands)
        loud = _LEVELS[np.searchsorted(counts.cumsum(), (1 - _LOUD_SHARE) * counts.sum())]
        speech = loud - _FILTER_RANGE_NEPERS / 2 < _LEVELS
        means = sums[speech].sum(axis=0) / max(counts[speech].sum(), 1)
        colour = np.maximum(means - loud, -_FILTER_RANGE_NEPERS)
        yield Filterbank(file, int(counts.sum()), float(loud), colour - colour.mean())


def _log_bands(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Floats]:
    """Yield log amplitudes (steps, filters) in triangular filters on the mel scale."""
    mels = np.log1p(np.fft.rfftfreq(_FFT, 1 / _RATE) / 700)
    low, high = np.log1p(np.array(_BAND_HZ) / 700)
    edges = np.linspace(low, high, _FILTERS + 2)
    triangles = np.maximum(0, 1 - abs(mels[:, None] - edges[1:-1]) / (edges[1] - edges[0]))
    weights = (triangles / triangles.sum(axis=0)).astype(np.float32)
    resampler = soxr.ResampleStream(sample_rate, _RATE, 1, "float32", "LQ")
    held = np.zeros((_WINDOW - _HOP) // 2, np.float32)  # This centres each window on its step.
    for block in blocks:
        held = np.concatenate([held, resampler.resample_chunk(block.astype(np.float32))])
        if len(held) >= _WINDOW:
            frames = sliding_window_view(held, _WINDOW)[::_HOP] * np.float32(np.hanning(_WINDOW))
            spectra = np.fft.rfft(frames, _FFT, norm="ortho")
            yield np.log((spectra.real**2 + spectra.imag**2) @ weights + 1e-13) / 2
            held = held[len(frames) * _HOP :]
