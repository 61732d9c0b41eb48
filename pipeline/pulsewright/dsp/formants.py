"""Changing the formants of frames of LSFs or mel-cepstra."""

from collections.abc import Callable

import numpy as np

from pulsewright.base.arrays import Floats, kernel
from pulsewright.dsp.lsf import from_polynomials, in_order, to_polynomials
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain, mel_warping
from pulsewright.dsp.spectra import fft_size, fit_all_pole, inverse_power
from pulsewright.dsp.units import between_frames

_PEAK_REACH_HZ = 120
_FRAMES_AT_ONCE = 128


def enhanced(lsf: Floats, valley_gain: float, sample_rate: int) -> Floats:
    """Scale the power spectrum away from its peaks, and fit it again (Raitio et al. 2010)."""
    if valley_gain == 1:
        return lsf
    reach = round(_PEAK_REACH_HZ * fft_size(sample_rate) / sample_rate)
    return _refitted(lsf, sample_rate, lambda power: _deepened(power, valley_gain, reach))


def shifted_lsf(lsf: Floats, factor: float, sample_rate: int) -> Floats:
    """Every formant at `factor` times its frequency."""
    return _refitted(lsf, sample_rate, lambda power: _stretched(power, factor))


def shifted_mcep(mcep: Floats, factor: float, sample_rate: int) -> Floats:
    radians, warping = (
        np.linspace(0, np.pi, fft_size(sample_rate) // 2 + 1),
        mel_warping(sample_rate),
    )
    # The change is linear in the cepstrum, so it is worked out once for each coefficient.
    each = log_amplitude(np.eye(mcep.shape[1]), np.minimum(radians / factor, np.pi), warping)
    shifted = mcep @ from_power_spectra(np.exp(2 * each), mcep.shape[1] - 1, warping)
    shifted[:, 0] += log_gain(mcep, warping) - log_gain(shifted, warping)
    return shifted


def _stretched(spectra: Floats, factor: float) -> Floats:
    return between_frames(spectra.T, np.arange(spectra.shape[1]) / factor).T


def _refitted(lsf: Floats, sample_rate: int, change: Callable[[Floats], Floats]) -> Floats:
    models, bins = to_polynomials(in_order(lsf)), fft_size(sample_rate) // 2 + 1
    for first in range(0, len(lsf), _FRAMES_AT_ONCE):
        some = models[first : first + _FRAMES_AT_ONCE]
        some[:] = fit_all_pole(change(1 / inverse_power(some, bins)), lsf.shape[1])
    return from_polynomials(models)


@kernel
def _deepened(power: Floats, valley_gain: float, reach: int) -> Floats:
    deepened = power * valley_gain
    for frame in range(len(power)):
        own = power[frame]
        for b in range(1, len(own) - 1):
            if own[b - 1] < own[b] >= own[b + 1]:
                near = slice(max(0, b - reach), b + reach + 1)
                deepened[frame, near] = own[near]
    return deepened
