"""Iterative adaptive inverse filtering (IAIF; Alku 1992): the tract apart from the glottis.

Its steps are made on each frame's harmonics, where inverse filtering is a product. Prediction from
the samples themselves would put a high voice's formants on the nearest harmonics.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.building.analysis.harmonics import Harmonics
from pulsewright.building.analysis.stft import frame_spectra
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.lattice import all_zero_filter
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.spectra import SHORT_FRAME_MS, fit_all_pole, inverse_power
from pulsewright.dsp.units import even_samples, frames_in

LONG_FRAME_MS = 44
_GLOTTAL_ORDER = 8
# The order is then 30 at 16 kHz.
_SPARE_POLES = 14
# The integrator keeps 0.99 of its value from one sample to the next at 16 kHz.
_LEAK_PER_SECOND = 160
_REFITS = 4
# Without it, a resonance between two harmonics could sharpen without end.
_DAMPING_HZ = 50

Envelope = Callable[[Floats], Floats]
"""The spectra of some frames, after a filter with the given power gains."""


def tract_lsf(samples: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """The vocal tract in each frame: by IAIF where voiced, and plain prediction elsewhere."""
    order = _formant_poles(sample_rate) + _SPARE_POLES
    speech, tracts = high_passed(samples, sample_rate), np.zeros((len(f0_hz), order + 1))
    for some, power in frame_spectra(speech, sample_rate, np.flatnonzero(f0_hz), SHORT_FRAME_MS):
        harmonics = Harmonics.of(power, f0_hz[some], sample_rate)
        gains = _without_glottis(harmonics.envelope, harmonics.bins, order, sample_rate)
        tracts[some] = _through_harmonics(harmonics, gains, order, sample_rate)
    unvoiced = np.flatnonzero(f0_hz == 0)
    for some, power in frame_spectra(speech, sample_rate, unvoiced, SHORT_FRAME_MS):
        tracts[some] = fit_all_pole(power, order)
    lsf = np.pad(from_polynomials(tracts), ((1, 1), (0, 0)), mode="edge")
    # What is smoothed away stays in the source, and pulses are cut through a steadier filter.
    return (lsf[:-2] + 2 * lsf[1:-1] + lsf[2:]) / 4


def flow_derivative(samples: Signal, sample_rate: int, tract: Floats) -> Signal:
    """The glottal flow as the lips radiate it. In speech of polarity 1, it dips at closures."""
    return all_zero_filter(high_passed(samples, sample_rate), tract, sample_rate)


def rough_flow_derivative(samples: Signal, sample_rate: int) -> Signal:
    """For finding F0: from whole spectra, with too few poles to cancel any harmonic."""
    speech, order = high_passed(samples, sample_rate), _formant_poles(sample_rate)
    frames, tracts = np.arange(frames_in(len(samples), sample_rate)), []
    for _, power in frame_spectra(speech, sample_rate, frames, LONG_FRAME_MS):
        gains = _without_glottis(partial(np.multiply, power), power.shape[1], order, sample_rate)
        tracts.append(fit_all_pole(power * gains, order))
    return all_zero_filter(speech, from_polynomials(np.vstack(tracts)), sample_rate)


def _formant_poles(sample_rate: int) -> int:
    """A tract has a formant in each kHz."""
    return even_samples(1, sample_rate)


def _without_glottis(envelope: Envelope, bins: int, order: int, sample_rate: int) -> Floats:
    """The power gains that cancel the glottis and the lips, and so leave the tract."""
    integrating = 1 / inverse_power(np.array([1, _LEAK_PER_SECOND / sample_rate - 1]), bins)
    tilt = fit_all_pole(envelope(np.ones(bins)), 1)
    tract = fit_all_pole(envelope(inverse_power(tilt, bins)), order)
    glottis = fit_all_pole(envelope(inverse_power(tract, bins) * integrating), _GLOTTAL_ORDER)
    return inverse_power(glottis, bins) * integrating


def _through_harmonics(speech: Harmonics, gains: Floats, order: int, sample_rate: int) -> Floats:
    """An all-pole model that meets the harmonics, as in El-Jaroudi and Makhoul 1991.

    Each fit takes the shape between harmonics from the one before. All but the last have only a
    pair of poles for each formant, which is what lets a formant come to lie between harmonics.
    """
    formants_only = _formant_poles(sample_rate)
    damping = np.exp(-np.pi * _DAMPING_HZ / sample_rate * np.arange(formants_only + 1))
    envelope = speech.envelope(gains)
    for _ in range(_REFITS):
        inverse = inverse_power(fit_all_pole(envelope, formants_only) * damping, speech.bins)
        envelope = speech.envelope(gains * inverse) / inverse
    return fit_all_pole(envelope, order)
