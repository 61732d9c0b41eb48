"""Frame energies, and all-pole models of power spectra (frames, bins from 0 to Nyquist)."""

from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.lpc_kernels import autocorrelations, levinson
from pulsewright.dsp.smoothing_kernels import weighted_sums
from pulsewright.dsp.units import FULL_SCALE_16_BIT, even_samples, frame_centres

NOISE_FLOOR = 1 / (12 * FULL_SCALE_16_BIT**2)
"""The power of 16-bit rounding. Digital silence would be far below all real sound without it."""
SHORT_FRAME_MS = 25
_BIN_HZ = 22
_CONDITIONING = 1 + 1e-9


def fft_size(sample_rate: int) -> int:
    """Long enough for a frame of 45 ms."""
    return 1 << (sample_rate // _BIN_HZ).bit_length()


def frame_powers(signal: Signal, sample_rate: int, frame_count: int, length_ms: float) -> Floats:
    weights = hann(length_ms, sample_rate) ** 2
    squares = np.pad(signal**2, (len(weights) // 2, 2 * len(weights)))
    starts = np.rint(frame_centres(frame_count, sample_rate)).astype(np.int64)
    return weighted_sums(squares, starts, weights) + NOISE_FLOOR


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
    """|A|^2, by which inverse filtering multiplies a power spectrum. It is a cosine series."""
    taps = polynomials.shape[-1]
    series = autocorrelations(polynomials.ravel(), np.ones(taps), taps, taps - 1)
    # Rounding could take the series below 0 at a very sharp resonance.
    series[:, 0] *= (1 + 1e-14) / 2
    return (2 * series @ _waves(bins, taps)).reshape(*polynomials.shape[:-1], bins)


@lru_cache(maxsize=16)
def _waves(bins: int, length: int) -> Floats:
    return np.cos(np.outer(np.arange(length), np.linspace(0, np.pi, bins)))


@lru_cache(maxsize=16)
def _cosines(bins: int, order: int) -> Floats:
    cosines = np.cos(np.outer(np.linspace(0, np.pi, bins), np.arange(order + 1)))
    cosines[[0, -1]] /= 2
    return cosines


def energy_db(speech: Signal, sample_rate: int, frame_count: int) -> Floats:
    """(frames, 1), below full scale."""
    return 10 * np.log10(frame_powers(speech, sample_rate, frame_count, SHORT_FRAME_MS))[:, None]
