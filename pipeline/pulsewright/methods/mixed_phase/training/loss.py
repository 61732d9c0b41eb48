"""The spectral energy distance (Gritsenko et al. 2020) compares speech at several resolutions.

A plain spectral distance is least for speech with no noise, which buzzes. This one takes away the
distance from a second rendering with other noise, and so is least when the noise is right too.
"""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.fft import irfft, rfft

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.spectra import NOISE_FLOOR, fast_length

_WINDOW_SECONDS = (0.006, 0.02, 0.064)  # These resolve the pulses, the formants and the harmonics.
_EXPONENT = 0.3  # Loudness grows with about this power of the amplitude. A log did worse.
_CORNER_HZ = 1500  # Above this a bin counts for less, as the ear's bands get wider.


def energy_distance(
    recorded: Signal, made: Signal, remade: Signal, sample_rate: int
) -> tuple[float, Signal]:
    """Return the distance of `made` from `recorded`, and its gradient with respect to `made`."""
    signals = np.array([recorded, made, remade], dtype=np.float32)
    distance, gradient = 0.0, np.zeros(len(made), np.float32)
    for seconds in _WINDOW_SECONDS:
        window, weights = _analysis(seconds, sample_rate)
        hop = len(window) // 2
        spectra = rfft(sliding_window_view(signals, 2 * hop, axis=1)[:, ::hop] * window)
        powers = spectra.real**2 + spectra.imag**2 + np.float32(NOISE_FLOOR)
        wanted, own, other = np.exp(_EXPONENT / 2 * np.log(powers))
        distance += float(((abs(own - wanted) - abs(own - other)) @ weights).mean())
        slopes = (np.sign(own - wanted) - np.sign(own - other)) * weights * own / powers[1]
        frames = irfft(slopes * spectra[1]) * (window * (_EXPONENT * hop / len(own)))
        halves = gradient[: (len(own) + 1) * hop].reshape(-1, hop)
        halves[:-1] += frames[:, :hop]
        halves[1:] += frames[:, hop:]
    return distance, gradient


@lru_cache(maxsize=16)
def _analysis(seconds: float, sample_rate: int) -> tuple[Floats, Floats]:
    """Return a window of unit energy, and the weights of its bins. The two real bins have none."""
    size = 2 * fast_length(int(seconds * sample_rate / 2))
    window = np.hanning(size + 1)[:-1].astype(np.float32)
    weights = (1 / (1 + np.fft.rfftfreq(size, 1 / sample_rate) / _CORNER_HZ)).astype(np.float32)
    weights[[0, -1]] = 0
    return window / np.linalg.norm(window), weights / weights.sum()
