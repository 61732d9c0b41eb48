"""Short-time power spectra (frames, bins from 0 to Nyquist), and all-pole models of them."""

from collections.abc import Iterator
from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Ints, Signal, Spectra, vector_kernel
from pulsewright.dsp.audio import FULL_SCALE_16_BIT
from pulsewright.dsp.lpc import levinson
from pulsewright.dsp.units import even_samples, frame_centres

NOISE_FLOOR = 1 / (12 * FULL_SCALE_16_BIT**2)
"""The power of 16-bit rounding. Digital silence would be far below all real sound without it."""
_BIN_HZ = 22
_FRAMES_AT_ONCE = 128
_CONDITIONING = 1 + 1e-9


def fft_size(sample_rate: int) -> int:
    """Long enough for a frame of 45 ms."""
    return 1 << (sample_rate // _BIN_HZ).bit_length()


def frame_spectra(
    signal: Signal, sample_rate: int, frames: Ints, length_ms: float, size: int | None = None
) -> Iterator[tuple[Ints, Floats]]:
    """A few of `frames` at a time, with their spectra, whose mean is the signal's power."""
    window = hann(length_ms, sample_rate)
    pieces = sliding_window_view(np.pad(signal, (len(window) // 2, len(window))), len(window))
    starts = np.rint(frame_centres(frames.max(initial=0) + 1, sample_rate)).astype(np.int64)
    for first in range(0, len(frames), _FRAMES_AT_ONCE):
        some = frames[first : first + _FRAMES_AT_ONCE]
        spectra = _rfft(pieces[starts[some]] * window, size or fft_size(sample_rate))
        yield some, spectra.real**2 + spectra.imag**2 + NOISE_FLOOR


def frame_powers(signal: Signal, sample_rate: int, frame_count: int, length_ms: float) -> Floats:
    weights = hann(length_ms, sample_rate) ** 2
    squares = np.pad(signal**2, (len(weights) // 2, 2 * len(weights)))
    starts = np.rint(frame_centres(frame_count, sample_rate)).astype(np.int64)
    return _weighted_sums(squares, starts, weights) + NOISE_FLOOR


def hann(length_ms: float, sample_rate: int) -> Floats:
    """Of odd length and unit energy."""
    window = np.hanning(even_samples(length_ms, sample_rate) + 1)
    return window / np.linalg.norm(window)


def fit_all_pole(power: Floats, order: int) -> Floats:
    """The polynomials that linear prediction gives for signals with these spectra."""
    correlations = power @ _cosines(power.shape[1], order)
    correlations[:, 0] *= _CONDITIONING
    return levinson(correlations)


def inverse_power(polynomials: Floats, bins: int) -> Floats:
    """|A|^2, by which inverse filtering multiplies a power spectrum."""
    real, imaginary = (polynomials @ each for each in _waves(bins, polynomials.shape[-1]))
    return real**2 + imaginary**2 + 1e-20


@lru_cache(maxsize=16)
def _waves(bins: int, length: int) -> tuple[Floats, Floats]:
    angles = np.outer(np.arange(length), np.linspace(0, np.pi, bins))
    return np.cos(angles), np.sin(angles)


@lru_cache(maxsize=16)
def _cosines(bins: int, order: int) -> Floats:
    cosines = np.cos(np.outer(np.linspace(0, np.pi, bins), np.arange(order + 1)))
    cosines[[0, -1]] /= 2
    return cosines


@vector_kernel
def _weighted_sums(values: Floats, starts: Ints, weights: Floats) -> Floats:
    sums = np.zeros(len(starts))
    for frame in range(len(starts)):
        piece, total = values[starts[frame] :], 0.0
        for n in range(min(len(weights), len(piece))):
            total += weights[n] * piece[n]
        sums[frame] = total
    return sums


def _rfft(rows: Floats, size: int) -> Spectra:
    """scipy's, which takes several rows at once, and which speaking does not need to import."""
    from scipy.fft import rfft

    return rfft(rows, size)
