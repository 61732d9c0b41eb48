"""A mel-cepstrum c gives log |H(w)| as the sum of c[m] cos(m b(w)); b is an all-pass's phase."""

from bisect import bisect_left
from functools import cache, lru_cache

import numpy as np

from pulsewright.base.arrays import Floats

_GRID_POINTS = 512  # A gain is integrated over so many frequencies, which resolve any formant.


def warp(radians: Floats, warping: float) -> Floats:
    """Map frequencies in [0, pi] onto the warped axis. The negative `warping` maps them back."""
    return radians + 2 * np.arctan2(warping * np.sin(radians), 1 - warping * np.cos(radians))


@cache
def mel_warping(sample_rate: int) -> float:
    """Return the all-pass constant whose phase is closest to the mel scale: 0.41 at 16 kHz."""
    fraction = np.arange(1000) / 1000
    mel = np.log1p(fraction * sample_rate / 2000)

    def error(thousandths: int) -> float:
        phase = warp(np.pi * fraction, thousandths / 1000)
        return float(np.sum((mel / mel[-1] - phase / phase[-1]) ** 2))

    # The error falls to its least, and then only rises.
    return bisect_left(range(999), True, key=lambda at: error(at + 1) >= error(at)) / 1000


def from_power_spectra(power: Floats, order: int, warping: float) -> Floats:
    """Return the mel-cepstra (frames, order + 1) of power spectra (frames, bins from 0 to Nyquist).

    This is the cosine series of the log amplitude on the warped axis, integrated over the
    unwarped bins. It equals `pysptk.sp2mc`, as one matrix product for all frames.
    """
    return np.log(power) @ _from_log_powers(power.shape[1], order, warping)


@lru_cache(maxsize=16)
def _from_log_powers(bins: int, order: int, warping: float) -> Floats:
    radians = np.linspace(0, np.pi, bins)
    slope = (1 - warping**2) / (1 - 2 * warping * np.cos(radians) + warping**2)
    weights = slope / (len(radians) - 1)
    weights[[0, -1]] /= 2
    basis = np.cos(np.outer(warp(radians, warping), np.arange(order + 1))) * weights[:, None]
    basis[:, 0] /= 2
    return basis


def log_amplitude(mcep: Floats, radians: Floats, warping: float) -> Floats:
    """Return the natural log of each frame's amplitude response at the given frequencies."""
    return mcep @ np.cos(np.outer(np.arange(mcep.shape[1]), warp(radians, warping)))


def minimum_phase(mcep: Floats, radians: Floats, warping: float) -> Floats:
    """Return the phase of each frame's filter at the given frequencies."""
    return -mcep @ np.sin(np.outer(np.arange(mcep.shape[1]), warp(radians, warping)))


def middle_radians(points: int) -> Floats:
    """Return the middles of so many equal bands from 0 to pi."""
    return (np.arange(points) + 0.5) * np.pi / points


def log_gain(mcep: Floats, warping: float, points: int = _GRID_POINTS) -> Floats:
    """Return the natural log of the factor by which each frame's filter scales white noise."""
    kind = np.result_type(mcep, np.float32)
    logs = mcep @ _to_log_powers(mcep.shape[1], warping, points).astype(kind, copy=False)
    return 0.5 * np.log(np.exp(logs, out=logs) @ np.full(points, 1 / points, kind))


@lru_cache(maxsize=16)
def _to_log_powers(count: int, warping: float, points: int) -> Floats:
    return 2 * log_amplitude(np.eye(count), middle_radians(points), warping)


def postfilter(mcep: Floats, strength: float, warping: float) -> Floats:
    """Deepen the formants by scaling c[2:], and keep each frame's energy."""
    sharpened = mcep.copy()
    sharpened[:, 2:] *= strength
    sharpened[:, 0] += log_gain(mcep, warping) - log_gain(sharpened, warping)
    return sharpened
