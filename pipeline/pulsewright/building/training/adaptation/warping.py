"""Vocal tract length normalisation (VTLN), as a linear transform of mel-cepstra."""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.dsp.melcepstrum import log_amplitude, mel_warping, warp

FORMANT_FACTORS = 1.03 ** np.array(sorted(range(-10, 11), key=abs))
"""From a man's to a child's, and back. The first is 1."""
_POINTS = 256
# The top of a spectrum shows the recording's low-pass filter, and not the speaker.
_TRUSTED_BAND = 0.92


def warping_matrix(sizes: tuple[int, int], rates: tuple[int, int], factor: float) -> Floats:
    """Takes mel-cepstra of one size and rate to the other, with formants `factor` times as high.

    Beyond the band that they had, the spectrum goes on flat.
    """
    if rates[0] == rates[1] and factor == 1:
        return np.eye(*sizes)
    warped = (np.arange(_POINTS) + 0.5) * np.pi / _POINTS
    radians = warp(warped, -mel_warping(rates[1])) * rates[1] / rates[0] / factor
    radians = radians.clip(0, _TRUSTED_BAND * np.pi)
    series = np.cos(np.outer(warped, np.arange(sizes[1]))) * 2 / _POINTS
    series[:, 0] /= 2
    return log_amplitude(np.eye(sizes[0]), radians, mel_warping(rates[0])) @ series


def best_guess(guesses: Sequence[Floats], said: Floats, heard: Floats, weights: Floats) -> int:
    """Which matrix takes what the base `said` nearest to what was `heard`, but for a shift."""

    def misfit(matrix: Floats) -> float:
        errors = heard - said @ matrix
        return float((weights @ errors**2 - (weights @ errors) ** 2 / (weights.sum() + 1e-9)).sum())

    return int(np.argmin([*map(misfit, guesses)]))
