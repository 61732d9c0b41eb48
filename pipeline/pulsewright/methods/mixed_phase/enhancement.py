"""Predicted speech lacks contrast in time and in frequency, and reflections. These restore them.

Each step was preferred by most judges on the dev sentences of four speakers (docs/excitations.md).
"""

from functools import lru_cache

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal
from pulsewright.dsp.filters import smoothed
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain
from pulsewright.dsp.spectra import fast_length, fft_size

ATTACK_FRAMES = 2  # A Gaussian with this deviation covers the 20 ms around a frame.
# The first cepstra are the level and the tilt. Sharpening the others as much costs likeness too.
BROAD_CEPSTRA, FINE_SHARE = 3, 0.5
OVERSHOOT_NEPERS = 0.15  # A frame much louder than all near it would click at a sudden onset.
GRID = 96  # So few frequencies are enough to compare the levels of frames.
_FORMANT_HZ = 550  # Smoothing with this deviation leaves the tilt, and no formants.
# Contrast lower down changes the balance of the strongest harmonics, and with it who is heard.
_LOWEST_FORMANT_HZ, _HIGHEST_FORMANT_HZ = 1200, 7000
# Reflections start, decay and end within the margin with which a piece of speech is rendered.
_FIRST_SECONDS, _DECAY_SECONDS, _LAST_SECONDS = 0.003, 0.015, 0.05


def with_sharper_attacks(mcep: Floats, amount: float, warping: float) -> Floats:
    """Enlarge each frame's difference from its neighbours by this share, as an unsharp mask."""
    amounts = amount * np.where(np.arange(mcep.shape[1]) < BROAD_CEPSTRA, 1, FINE_SHARE)
    sharper = mcep + amounts * (mcep - smoothed(mcep, ATTACK_FRAMES, "symmetric"))
    before, after = (log_gain(each, warping, GRID) for each in (mcep, sharper))
    reach = 2 * ATTACK_FRAMES
    loudest = sliding_window_view(np.pad(before, reach, "edge"), 2 * reach + 1).max(axis=1)
    sharper[:, 0] -= np.maximum(0, after - loudest - OVERSHOOT_NEPERS)
    return sharper


@lru_cache(maxsize=8)
def formant_contrast(count: int, warping: float, sample_rate: int) -> Floats:
    """Return the matrix from `count` mel-cepstra to those of the peaks and valleys alone."""
    hz = np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate)
    each = log_amplitude(np.eye(count), 2 * np.pi * hz / sample_rate, warping)
    detail = each - smoothed(each.T, _FORMANT_HZ / hz[1], "reflect").T
    band = hz**4 / (hz**4 + _LOWEST_FORMANT_HZ**4) / (1 + (hz / _HIGHEST_FORMANT_HZ) ** 4)
    return from_power_spectra(np.exp(2 * band * detail), count - 1, warping)


def with_reflections(speech: Signal, level_db: float, sample_rate: int) -> Signal:
    """Add early reflections at this energy below the direct sound, and keep the loudness.

    They give each harmonic a phase that moves with the pitch. Pulses without them buzz.
    """
    response = 10 ** (level_db / 20) * reflections(sample_rate)
    response[0] = 1
    size = fast_length(len(speech) + len(response))
    spectra = (np.fft.rfft(each.astype(np.float32), size) for each in (speech, response))
    return np.fft.irfft(np.multiply(*spectra), size)[: len(speech)] / np.linalg.norm(response)


@lru_cache(maxsize=8)
def reflections(sample_rate: int) -> Signal:
    """Return decaying noise of unit energy. It is the same for every sentence, as a room is."""
    seconds = np.arange(round(_LAST_SECONDS * sample_rate)) / sample_rate
    decay = (seconds >= _FIRST_SECONDS) * np.exp(-seconds / _DECAY_SECONDS)
    noise = decay * np.random.default_rng(1).standard_normal(len(seconds))
    return noise / np.linalg.norm(noise)
