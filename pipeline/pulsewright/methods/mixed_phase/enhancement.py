"""Giving predicted mel-cepstra back the contrast that averaging took, in time and in frequency.

Both are unsharp masks.
"""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain
from pulsewright.dsp.smoothing import smoothed
from pulsewright.dsp.spectra import fft_size

_ATTACK_FRAMES = 2
# The first cepstra are the level and the tilt. Sharpening the others as much costs likeness too.
_BROAD_CEPSTRA, _FINE_SHARE = 3, 0.5
_OVERSHOOT_NEPERS, _GRID = 0.15, 96
_FORMANT_HZ = 550
# Contrast lower down changes the balance of the strongest harmonics, and with it who is heard.
_LOWEST_FORMANT_HZ = 1200
_HIGHEST_FORMANT_HZ = 7000


def with_sharper_attacks(mcep: Floats, amount: float, warping: float) -> Floats:
    """Each frame's difference from the 20 ms around it, made larger by this share.

    No frame gets much louder than the loudest near it, which would be a click at a sudden onset.
    """
    amounts = amount * np.where(np.arange(mcep.shape[1]) < _BROAD_CEPSTRA, 1, _FINE_SHARE)
    sharper = mcep + amounts * (mcep - smoothed(mcep, _ATTACK_FRAMES, "symmetric"))
    before, after = (log_gain(each, warping, _GRID) for each in (mcep, sharper))
    reach = 2 * _ATTACK_FRAMES
    loudest = sliding_window_view(np.pad(before, reach, "edge"), 2 * reach + 1).max(axis=1)
    sharper[:, 0] -= np.maximum(0, after - loudest - _OVERSHOOT_NEPERS)
    return sharper


@lru_cache(maxsize=8)
def formant_contrast(count: int, warping: float, sample_rate: int) -> Floats:
    """The matrix from `count` mel-cepstra to those of the spectrum's peaks and valleys alone."""
    hz = np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate)
    each = log_amplitude(np.eye(count), 2 * np.pi * hz / sample_rate, warping)
    detail = each - smoothed(each.T, _FORMANT_HZ / hz[1], "reflect").T
    band = hz**4 / (hz**4 + _LOWEST_FORMANT_HZ**4) / (1 + (hz / _HIGHEST_FORMANT_HZ) ** 4)
    return from_power_spectra(np.exp(2 * band * detail), count - 1, warping)
