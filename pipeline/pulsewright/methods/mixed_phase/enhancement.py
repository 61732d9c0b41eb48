"""Predicted spectra lack contrast in time and in frequency. These functions restore it.

A trajectory has a slow and a fast part, and a transform gives each the speaker's own covariance.
"""

from functools import lru_cache

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain, warp
from pulsewright.dsp.spectra import fft_size

SLOW_FRAMES = 2  # A Gaussian with this deviation covers the 20 ms around a frame.
# The first cepstra are the level and the tilt. Sharpening the others as much costs likeness too.
_BROAD_CEPSTRA, _FINE_SHARE = 3, 0.5
OVERSHOOT_NEPERS = 0.15  # A frame much louder than all near it would click at a sudden onset.
GRID = 96  # So few frequencies are enough to compare the levels of frames.
_MEL_BANDS_FOR_A_CEPSTRUM = 2  # With so many, the power is kept to a thousandth of a decibel.
_FORMANT_HZ = 550  # Smoothing with this deviation leaves the tilt, and no formants.
# Contrast lower down changes the balance of the strongest harmonics, and with it who is heard.
_LOWEST_FORMANT_HZ, _HIGHEST_FORMANT_HZ = 1200, 7000


def parts(mcep: Floats, fast_share: float = 1) -> Floats:
    """Return each frame's slow cepstra, its fast ones and a 1, side by side."""
    slow = smoothed(mcep, SLOW_FRAMES, "symmetric").astype(mcep.dtype)
    return np.hstack([slow, fast_share * (mcep - slow), np.ones_like(mcep[:, :1])])


def transforms(learned: Arrays, count: int, learned_share: float, attacks: float) -> Floats:
    """Return the matrices from `parts` to the change of an unvoiced frame and of a voiced one."""
    matrices = np.zeros((2, 2 * count + 1, count), np.float32)
    matrices += learned_share * learned.get("contrast", 0)
    if attacks:
        shares = np.where(np.arange(count) < _BROAD_CEPSTRA, 1, _FINE_SHARE)
        matrices[:, count:-1] += attacks * np.diag(shares)
    return matrices


def sharpened(
    mcep: Floats, voiced: Bools, matrices: Floats, speed_up: float, warping: float
) -> Floats:
    """Apply the `transforms`. Squeezed speech already changes fast, and so gets less of that."""
    mcep = mcep.astype(np.float32)
    if_unvoiced, if_voiced = parts(mcep, 1 - speed_up) @ matrices
    share = smoothed(voiced[:, None], SLOW_FRAMES, "symmetric").astype(np.float32)
    sharper = mcep + if_unvoiced + share * (if_voiced - if_unvoiced)
    before, after = (log_gain(each, warping, GRID) for each in (mcep, sharper))
    near = np.arange(-2 * SLOW_FRAMES, 2 * SLOW_FRAMES + 1)[:, None] + np.arange(len(mcep))
    loudest = before.take(near, mode="clip").max(axis=0)
    sharper[:, 0] -= np.maximum(0, after - loudest - OVERSHOOT_NEPERS)
    return sharper


def at_same_power(mcep: Floats, contrast: Floats, warping: float) -> Floats:
    """Add what the matrix `contrast` makes of each frame, and keep the frame's power."""
    enhanced = mcep + mcep @ contrast.astype(mcep.dtype)
    cosines, widths = mel_grid(mcep.shape[1], warping)
    before, after = (np.exp(each @ cosines) @ widths for each in (mcep, enhanced))
    enhanced[:, 0] += np.log(before / after) / 2
    return enhanced


@lru_cache(maxsize=8)
def mel_grid(count: int, warping: float) -> tuple[Floats, Floats]:
    """Return the matrix from mel-cepstra to the log powers of even mel bands, and their widths."""
    edges = np.linspace(0, np.pi, _MEL_BANDS_FOR_A_CEPSTRUM * count + 1)
    cosines = 2 * np.cos(np.outer(np.arange(count), (edges[1:] + edges[:-1]) / 2))
    return cosines.astype(np.float32), np.diff(warp(edges, -warping)).astype(np.float32)


@lru_cache(maxsize=8)
def formant_contrast(count: int, warping: float, sample_rate: int) -> Floats:
    """Return the matrix from `count` mel-cepstra to those of the peaks and valleys alone."""
    hz = np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate)
    each = log_amplitude(np.eye(count), 2 * np.pi * hz / sample_rate, warping)
    detail = each - smoothed(each.T, _FORMANT_HZ / hz[1], "reflect").T
    band = hz**4 / (hz**4 + _LOWEST_FORMANT_HZ**4) / (1 + (hz / _HIGHEST_FORMANT_HZ) ** 4)
    return from_power_spectra(np.exp(2 * band * detail), count - 1, warping)
