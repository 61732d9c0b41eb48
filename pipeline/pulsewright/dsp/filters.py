"""These filters smooth real or complex rows over a window, or shape a signal's spectrum."""

from collections.abc import Callable
from typing import Any, Literal

import numpy as np
from numpy.fft import irfft, rfft
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats, Signal, Spectra
from pulsewright.dsp.filter_kernels import exponential_means, mixed_rows
from pulsewright.dsp.spectra import fast_length

_REACH = 4  # scipy.ndimage cuts a Gaussian off at so many deviations too.
_STEEPNESS = 12  # The high-pass has the gain of a Butterworth filter of order 6, run both ways.
_RINGING_CYCLES = 10  # It has rung out after so many cycles of its cutoff frequency.
_LEVEL_FROM_CUTOFFS = 20  # From so many times its cutoff up, its gain is 1 to the last digit.
_BELOW_SPEECH_HZ = 70  # Raitio et al. 2011 cut speech off here too (section 2.1).
RINGING_SECONDS = 0.05  # A smooth response rings out in this time, and so does not wrap round.


def gaussian_window(deviation: float) -> Floats:
    reach = int(_REACH * deviation + 0.5)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    return weights / weights.sum()


def smoothed(
    rows: NDArray[Any], deviation: float, edges: Literal["symmetric", "reflect"]
) -> NDArray[Any]:
    """Average each row with its neighbours. Beyond the `edges`, rows are as `np.pad` has them."""
    weights = gaussian_window(deviation)
    reach = len(weights) // 2
    period = max(1, 2 * len(rows) - 2 * (edges == "reflect"))
    places = np.arange(-reach, len(rows) + reach) % period
    order = np.minimum(places, period - places - (edges == "symmetric"))
    padded = np.ascontiguousarray(rows.take(order, axis=0), np.result_type(rows, float))
    return mixed_rows(padded.view(float), weights).view(padded.dtype)


def low_passed(rows: NDArray[Any], memory: Floats) -> NDArray[Any]:
    """Average each row with its neighbours, over a two-sided exponential window.

    `memory` is the share that is left of the row before. It is broadcast to the shape of `rows`.
    """
    each = np.broadcast_to(memory, rows.shape).repeat(1 + np.iscomplexobj(rows), axis=1)
    rows = np.ascontiguousarray(rows, np.result_type(rows, float))
    return exponential_means(rows.view(float), each).view(rows.dtype)


def high_pass(cutoff_hz: float, order: int, sample_rate: int) -> Floats:
    """Design a linear-phase filter of even `order`, by the Hamming window."""
    low = np.sinc(2 * cutoff_hz / sample_rate * np.arange(-order // 2, order // 2 + 1))
    taps = -low * np.hamming(order + 1) / (low @ np.hamming(order + 1))
    taps[order // 2] += 1
    return taps


def without_rumble(signal: Signal, cutoff_hz: float, sample_rate: int) -> Signal:
    """Apply a steep high-pass. It has no phase shift, which would bend the shape of a period."""
    size = fast_length(len(signal) + round(_RINGING_CYCLES * sample_rate / cutoff_hz))
    spectrum = rfft(signal, size)
    low = spectrum[: int(_LEVEL_FROM_CUTOFFS * cutoff_hz * size / sample_rate) + 1]
    ratio = (np.arange(len(low)) * (sample_rate / size / cutoff_hz)) ** _STEEPNESS
    low *= ratio / (1 + ratio)
    return irfft(spectrum, size)[: len(signal)]


def high_passed(signal: Signal, sample_rate: int) -> Signal:
    """Remove what lies below any voice."""
    return without_rumble(signal, _BELOW_SPEECH_HZ, sample_rate)


def filtered(
    signal: Signal, response: Callable[[Floats], Floats | Spectra], sample_rate: int
) -> Signal:
    """Apply the filter that has this `response` at frequencies in Hz, and rings only briefly."""
    size = fast_length(len(signal) + round(RINGING_SECONDS * sample_rate))
    gains = response(np.fft.rfftfreq(size, 1 / sample_rate))
    return irfft(rfft(signal, size) * gains, size)[: len(signal)]


def convolve_rows(one: Floats, other: Floats) -> Floats:
    """Convolve each row of `one` with the same row of `other`."""
    length = one.shape[-1] + other.shape[-1] - 1
    size = 1 << (length - 1).bit_length()
    return irfft(rfft(one, size) * rfft(other, size), size)[..., :length]
