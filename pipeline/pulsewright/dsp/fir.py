"""Finite impulse response filters that change from one stretch of a signal to the next."""

import numpy as np
from numpy.fft import irfft, rfft, rfftfreq

from pulsewright.base.arrays import Floats, Ints, Signal, vector_kernel
from pulsewright.dsp.fourier import fast_length

_STEEPNESS = 12
_RINGING_CYCLES = 10


def high_pass(cutoff_hz: float, order: int, sample_rate: int) -> Floats:
    """A linear-phase filter of even `order`, by the Hamming window."""
    low = np.sinc(2 * cutoff_hz / sample_rate * np.arange(-order // 2, order // 2 + 1))
    taps = -low * np.hamming(order + 1) / (low @ np.hamming(order + 1))
    taps[order // 2] += 1
    return taps


def without_rumble(signal: Signal, cutoff_hz: float, sample_rate: int) -> Signal:
    """A steep high-pass without delay or phase shift, which would bend the shape of a period."""
    size = fast_length(len(signal) + round(_RINGING_CYCLES * sample_rate / cutoff_hz))
    ratio = (rfftfreq(size, 1 / sample_rate) / cutoff_hz) ** _STEEPNESS
    return irfft(rfft(signal, size) * ratio / (1 + ratio), size)[: len(signal)]


def filter_centred(signal: Signal, taps: Floats) -> Signal:
    """Without the delay of linear-phase `taps`."""
    return np.convolve(signal, taps)[len(taps) // 2 :][: len(signal)]


@vector_kernel
def switched(signal: Signal, filters: Floats, rows: Ints, edges: Ints) -> Signal:
    """Filter by `filters[rows[i]]` from `edges[i]` up to `edges[i + 1]`."""
    output = np.zeros_like(signal)
    for i in range(len(rows)):
        for k in range(filters.shape[1]):
            start, tap = max(edges[i], k), filters[rows[i], k]
            block, past = output[start : edges[i + 1]], signal[start - k :]
            for n in range(len(block)):
                block[n] += tap * past[n]
    return output


@vector_kernel
def switched_transposed(signal: Signal, filters: Floats, rows: Ints, edges: Ints) -> Signal:
    output = np.zeros_like(signal)
    for i in range(len(rows)):
        for k in range(filters.shape[1]):
            start, tap = max(edges[i], k), filters[rows[i], k]
            block, past = signal[start : edges[i + 1]], output[start - k :]
            for n in range(len(block)):
                past[n] += tap * block[n]
    return output


@vector_kernel
def crossfaded(signal: Signal, filters: Floats, rows: Ints, hop: float) -> Signal:
    """Filter by `filters[rows[t]]` at sample `t * hop`, and by a linear blend in between."""
    output, taps = np.zeros(len(signal)), filters.shape[1]
    padded = np.concatenate((np.zeros(taps - 1), signal))
    backwards = np.ascontiguousarray(filters[:, ::-1])
    for n in range(len(signal)):
        left = min(int(n / hop), len(rows) - 1)
        one, other = backwards[rows[left]], backwards[rows[min(left + 1, len(rows) - 1)]]
        past, early, late = padded[n:], 0.0, 0.0
        for k in range(taps):
            early += one[k] * past[k]
            late += other[k] * past[k]
        output[n] = early + (n / hop - left) * (late - early)
    return output


def convolve_rows(one: Floats, other: Floats) -> Floats:
    """Each row of `one` convolved with the same row of `other`."""
    length = one.shape[-1] + other.shape[-1] - 1
    size = 1 << (length - 1).bit_length()
    return np.fft.irfft(np.fft.rfft(one, size) * np.fft.rfft(other, size), size)[..., :length]
