"""These functions move or sharpen the formants of frames of LSFs or mel-cepstra."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats
from pulsewright.dsp.lpc import fit_all_pole, from_polynomials, inverse_power, stable_polynomials
from pulsewright.dsp.lpc_kernels import with_deeper_valleys
from pulsewright.dsp.melcepstrum import from_power_spectra, log_amplitude, log_gain, mel_warping
from pulsewright.dsp.spectra import fft_size
from pulsewright.dsp.units import between_frames

Origins = Callable[[Floats, int], Floats]
"""This takes new frequencies in Hz and the sample rate, and gives the old ones that they show."""
_PEAK_REACH_HZ = 120  # A formant keeps its level this far to either side of its peak.
_FRAMES_AT_ONCE = 128  # The spectra of so many frames take little memory.


def enhanced(lsf: Floats, valley_gain: float, sample_rate: int) -> Floats:
    """Scale the power spectrum away from its peaks, and fit it again (Raitio et al. 2010)."""
    if valley_gain == 1:
        return lsf
    reach = round(_PEAK_REACH_HZ * fft_size(sample_rate) / sample_rate)
    return _refitted(
        lsf, sample_rate, lambda power, _: with_deeper_valleys(power, valley_gain, reach)
    )


def reshaped(lsf: Floats, mcep: Floats, sample_rate: int) -> Floats:
    """Multiply each frame's spectrum by that of its mel-cepstrum, and fit it again."""
    radians = np.linspace(0, np.pi, fft_size(sample_rate) // 2 + 1)

    def multiplied(power: Floats, some: slice) -> Floats:
        return power * np.exp(2 * log_amplitude(mcep[some], radians, mel_warping(sample_rate)))

    return _refitted(lsf, sample_rate, multiplied)


def warped_lsf(lsf: Floats, origins: Origins, sample_rate: int) -> Floats:
    return _refitted(lsf, sample_rate, lambda power, _: warped(power, origins, sample_rate))


def warped_mcep(mcep: Floats, origins: Origins, sample_rate: int) -> Floats:
    hz, warping = np.fft.rfftfreq(fft_size(sample_rate), 1 / sample_rate), mel_warping(sample_rate)
    radians = 2 * np.pi * origins(hz, sample_rate) / sample_rate
    # The change is linear in the cepstrum, so it is worked out once for each coefficient.
    each = log_amplitude(np.eye(mcep.shape[1]), radians, warping)
    moved = mcep @ from_power_spectra(np.exp(2 * each), mcep.shape[1] - 1, warping)
    moved[:, 0] += log_gain(mcep, warping) - log_gain(moved, warping)
    return moved


def warped(spectra: NDArray[Any], origins: Origins, sample_rate: int) -> NDArray[Any]:
    """Resample real or complex spectra (frames, bins from 0 to Nyquist) along the new axis."""
    hz = np.linspace(0, sample_rate / 2, spectra.shape[1])
    return between_frames(spectra.T, origins(hz, sample_rate) / hz[1]).T


def _refitted(lsf: Floats, sample_rate: int, change: Callable[[Floats, slice], Floats]) -> Floats:
    models, bins = stable_polynomials(lsf), fft_size(sample_rate) // 2 + 1
    for first in range(0, len(lsf), _FRAMES_AT_ONCE):
        some = slice(first, first + _FRAMES_AT_ONCE)
        power = change(1 / inverse_power(models[some], bins), some)
        models[some] = fit_all_pole(power, lsf.shape[1])
    return from_polynomials(models)
