"""These functions size Fourier transforms, divide spectra into bands, and measure frames' power."""

from functools import cache

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.filter_kernels import weighted_sums
from pulsewright.dsp.units import FULL_SCALE_16_BIT, even_samples, frame_centres, rounded

NOISE_FLOOR = 1 / (12 * FULL_SCALE_16_BIT**2)
"""This is the power of 16-bit rounding. It keeps digital silence near the quietest real sound."""
SHORT_FRAME_MS = 25  # Raitio et al. 2011 measure spectrum and energy over this (section 2.1).
_BIN_HZ = 22  # Bins this narrow make room for their longer frame, of 44 ms.
_ERB_PER_HZ = 0.00437  # The ERB-rate scale is proportional to log(1 + 0.00437 f).


@cache
def fast_length(least: int) -> int:
    """Return the first length from `least` on that has no prime factor above 5."""
    odd = (3**a * 5**b for a in range(least.bit_length()) for b in range(least.bit_length()))
    return min(each << ((least - 1) // each).bit_length() for each in odd)


def fft_size(sample_rate: int) -> int:
    return 1 << (sample_rate // _BIN_HZ).bit_length()


def frame_powers(signal: Signal, sample_rate: int, frame_count: int, length_ms: float) -> Floats:
    weights = hann(length_ms, sample_rate) ** 2
    squares = np.pad(signal**2, (len(weights) // 2, 2 * len(weights)))
    starts = rounded(frame_centres(frame_count, sample_rate))
    return weighted_sums(squares, starts, weights) + NOISE_FLOOR


def hann(length_ms: float, sample_rate: int) -> Floats:
    """Return a Hann window of odd length and unit energy."""
    window = np.hanning(even_samples(length_ms, sample_rate) + 1)
    return window / np.linalg.norm(window)


def energy_db(speech: Signal, sample_rate: int, frame_count: int) -> Floats:
    """Return the `energy` stream (frames, 1), in dB relative to full scale."""
    return 10 * np.log10(frame_powers(speech, sample_rate, frame_count, SHORT_FRAME_MS))[:, None]


def erb_edges_hz(band_count: int, sample_rate: int) -> Floats:
    """Return the edges, from 0 to Nyquist, of bands of equal width on the ERB-rate scale."""
    top = np.log1p(_ERB_PER_HZ * sample_rate / 2)
    return np.expm1(np.linspace(0, top, band_count + 1)) / _ERB_PER_HZ


def erb_crossfades(hz: Floats, band_count: int, sample_rate: int) -> Floats:
    """Return weights (bands, frequencies) that interpolate between the ERB bands' centres."""
    position = band_count * np.log1p(_ERB_PER_HZ * hz) / np.log1p(_ERB_PER_HZ * sample_rate / 2)
    distance = (position - 0.5).clip(0, band_count - 1) - np.arange(band_count)[:, None]
    return np.maximum(0, 1 - np.abs(distance))
