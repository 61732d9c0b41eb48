"""Mains hum is subtracted. Unlike notches, this leaves the speech at the same frequencies."""

import numpy as np
from scipy.ndimage import uniform_filter

from pulsewright.base.arrays import Signal

_BLOCK_SECONDS = 0.1  # A block holds whole periods of both 50 and 60 Hz.
# The mains frequency is taken as steady for this many blocks, and this near to its nominal value.
_STEADY_BLOCKS, _DEVIATIONS_HZ = 60, np.linspace(-0.25, 0.25, 251)
_HIGHEST_HZ = 2500  # A buzz has harmonics far up, which grow weaker and less steady.
_FEWEST_BLOCKS, _LEAST_SIGNIFICANCE = 5, 5  # With less evidence, speech would be taken for hum.


def without_hum(samples: Signal, sample_rate: int, mains_hz: int) -> Signal:
    block = round(_BLOCK_SECONDS * sample_rate)
    pieces = np.array_split(samples, -(-len(samples) // (_STEADY_BLOCKS * block)))
    return np.concatenate([each - _hum(each, sample_rate, mains_hz, block) for each in pieces])


def _hum(samples: Signal, sample_rate: int, mains_hz: int, block: int) -> Signal:
    """Fit steady harmonics by least squares, in which blocks with speech near them count less."""
    count = len(samples) // block
    if count < _FEWEST_BLOCKS:
        return np.zeros_like(samples)
    turns = 2j * np.pi * np.arange(1, _HIGHEST_HZ // mains_hz + 1)
    within = (np.arange(block) - (block - 1) / 2) / sample_rate
    centres = (np.arange(count + 1) * block + (block - 1) / 2) / sample_rate
    window = np.hanning(block + 1)[:-1] * 4 / block
    waves = np.exp(np.outer(within, turns * mains_hz))
    amplitudes = samples[: count * block].reshape(count, block) * window @ waves.conj()
    powers = np.abs(amplitudes) ** 2
    weights = 1 / (uniform_filter(powers, (1, 3)) + np.quantile(powers, 0.25, axis=0) + 1e-20)
    # Digital silence has no hum, and must neither count nor be given any.
    is_live = np.ptp(np.pad(samples, (0, block))[: (count + 1) * block].reshape(-1, block), 1) > 0
    weights *= is_live[:count, None]
    totals = weights.sum(axis=0) + 1e-20

    # Each harmonic turns faster than the last by the same factor.
    turning = np.exp(-turns[0] * np.outer(mains_hz + _DEVIATIONS_HZ, centres[:count]))
    rotations = np.cumprod(np.repeat(turning[..., None], len(turns), axis=2), axis=2)
    sums = np.einsum("dbk,bk->dk", rotations, weights * amplitudes)
    significance = np.abs(sums) ** 2 / ((weights**2 * powers).sum(axis=0) + 1e-20)
    best = (significance**2).sum(axis=1).argmax()
    least = min(_LEAST_SIGNIFICANCE, count / 3)
    steady = np.where(significance[best] >= least, sums[best] / totals, 0)
    hz = mains_hz + _DEVIATIONS_HZ[best]
    phasors = steady * np.exp(np.outer(centres, turns * hz)) * is_live[:, None]
    return (phasors @ np.exp(np.outer(turns * hz, within))).real.ravel()[: len(samples)]
