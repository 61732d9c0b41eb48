"""Overlap-add of short waveforms at pitch marks, and cutting them out there.

A mark between two samples is met in one way only: by a linear phase, in `add_spectra`.
"""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal, Spectra
from pulsewright.dsp.fourier import fast_length
from pulsewright.dsp.grains_kernels import collect, delays, spread
from pulsewright.dsp.marks import in_blocks

# Samples on either side of a grain, in which a fractional delay rings out.
_RINGING = 16


def place(grains: Floats, marks: Floats, sample_count: int) -> Signal:
    """Grains (marks, odd length) centred on marks that may fall between samples."""
    signal, reach = np.zeros(sample_count), grains.shape[1] // 2
    size = 2 * fast_length(reach + _RINGING)
    to_time_0 = delays(np.array([-reach]), size)
    for some in in_blocks(len(marks)):
        add_spectra(signal, np.fft.rfft(grains[some].astype(float), size) * to_time_0, marks[some])
    return signal


def cut_spectra(signal: Signal, marks: Floats, reaches: Floats, size: int) -> Spectra:
    """What `add_spectra` takes: Hann-windowed grains that reach so far to either side of a mark."""
    whole, half = np.floor(marks).astype(np.int64), size // 2
    lags = np.arange(-half, half) - (marks - whole)[:, None]
    grains = cut(signal, whole, half)[:, :-1] * hann_at(lags, np.minimum(reaches, half - 1))
    return np.fft.rfft(grains) * delays(whole - marks - half, size)


def noise_grains(periods: Floats, size: int, rng: np.random.Generator) -> Spectra:
    """Flat spectra of noise round time 0, which add up to unit power when laid a period apart."""
    # Noises add as powers, so their windows are the roots of those that add to 1.
    windows = np.sqrt(hann_at(np.fft.fftfreq(size, 1 / size), periods.clip(1, size / 2)))
    spectra = np.fft.rfft(windows * rng.standard_normal(windows.shape))
    return spectra * (np.sqrt(periods)[:, None] / (abs(spectra) + 1e-12))


def hann_at(lags: Floats, reaches: Floats) -> Floats:
    """A window for each of `reaches`."""
    return 0.5 + 0.5 * np.cos(np.pi * np.minimum(abs(lags) / reaches[:, None], 1, dtype=np.float32))


def add_spectra(signal: Signal, spectra: Spectra, marks: Floats) -> None:
    """Add grains, given as spectra (marks, bins) with their centres at time 0, at the marks."""
    half, whole = spectra.shape[1] - 1, np.floor(marks).astype(np.int64)
    grains = np.fft.irfft(spectra * delays(half + marks - whole, 2 * half))
    spread(signal, grains, np.arange(len(marks)), whole - half, np.ones(len(marks)))


def cut(signal: Signal, centres: Ints, reach: int) -> Floats:
    """The samples (centres, 2 reach + 1) around each centre, with zeros beyond the signal."""
    grains = np.zeros((len(centres), 2 * reach + 1))
    collect(signal, grains, np.arange(len(centres)), centres - reach, np.ones(len(centres)))
    return grains
