"""Iterative adaptive inverse filtering (IAIF; Alku 1992) parts the vocal tract from the source.

Its steps are made on each frame's harmonics, where inverse filtering is a product. Prediction from
the samples themselves would put a high voice's formants on the nearest harmonics. The source's
features are those of Raitio et al. 2011, table 1. Unvoiced frames take their neighbours' pitch.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.periods_kernels import band_means, joined_harmonics
from pulsewright.building.analysis.spectrum import frame_spectra
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.filters import high_passed
from pulsewright.dsp.lpc import all_zero_filter, fit_all_pole, from_polynomials, inverse_power
from pulsewright.dsp.spectra import NOISE_FLOOR, SHORT_FRAME_MS
from pulsewright.dsp.units import between_frames, even_samples, frames_in
from pulsewright.speaking.model.streams import HARMONIC_COUNT, SOURCE_ORDER

LONG_FRAME_MS = 44  # Raitio et al. 2011 measure the source in frames of this length.
# At 16 kHz these give GlottHMM's orders of 8 and 30, and its integrator that keeps 0.99.
_GLOTTAL_ORDER, _SPARE_POLES, _LEAK_PER_SECOND = 8, 14, 160
# Without damping, a resonance between two harmonics would sharpen with every fit.
_REFITS, _DAMPING_HZ = 4, 50
# The tract and the harmonics' levels change slowly, and are interpolated between so many frames.
_STEP_FRAMES = 2


class Harmonics(NamedTuple):
    """These spectra are known only at the harmonics, so a model of them ignores the pitch."""

    powers: Floats  # It is (frames, harmonics), each the mean within half of F0.
    spacings: Floats  # This is F0, in bins.
    bins: int

    @classmethod
    def of(cls, power: Floats, f0_hz: Floats, sample_rate: int) -> "Harmonics":
        spacings = f0_hz.astype(np.float64) * 2 * (power.shape[1] - 1) / sample_rate
        return cls(band_means(power, spacings), spacings, power.shape[1])

    def envelope(self, gains: Floats | None = None) -> Floats:
        """Join the harmonics by straight lines, after a filter with these power `gains`.

        The line is level below the first, where a dip would be modelled as a resonance at F0.
        """
        each = np.atleast_2d(np.ones(self.bins) if gains is None else gains)
        return joined_harmonics(self.powers, self.spacings, each)


def _spectra(
    signal: Signal, sample_rate: int, frames: Ints, length_ms: float
) -> Iterator[tuple[Ints, Floats]]:
    # The transform leaves room for the lags of the highest order, which span 3 ms at most.
    size = 1 << even_samples(length_ms + 3, sample_rate).bit_length()
    return frame_spectra(signal, sample_rate, frames, length_ms, size)


def _harmonics(
    signal: Signal, sample_rate: int, f0_hz: Floats, length_ms: float, step: int = 1
) -> Iterator[tuple[Ints, Harmonics]]:
    voiced = step * np.flatnonzero(f0_hz[::step])
    for some, power in _spectra(signal, sample_rate, voiced, length_ms):
        yield some, Harmonics.of(power, f0_hz[some], sample_rate)


def _in_every_frame(measured: Floats, frame_count: int) -> Floats:
    return between_frames(measured, np.arange(frame_count) / _STEP_FRAMES)


def tract_lsf(speech: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """Estimate the vocal tract of `high_passed` speech: by IAIF if voiced, else by prediction."""
    formant_poles = even_samples(1, sample_rate)  # A tract has a formant in each kHz.
    order = formant_poles + _SPARE_POLES
    damping = np.exp(-np.pi * _DAMPING_HZ / sample_rate * np.arange(formant_poles + 1))
    tracts = np.zeros((len(f0_hz), order + 1))
    for some, harmonics in _harmonics(speech, sample_rate, f0_hz, SHORT_FRAME_MS, _STEP_FRAMES):
        gains = _without_glottis(harmonics.envelope, harmonics.bins, order, sample_rate)
        envelope = harmonics.envelope(gains)
        # As in El-Jaroudi and Makhoul 1991, each fit gives the next its shape between harmonics.
        # With only a pair of poles for each formant, a formant can come to lie between them.
        for _ in range(_REFITS):
            inverse = inverse_power(fit_all_pole(envelope, formant_poles) * damping, harmonics.bins)
            envelope = harmonics.envelope(gains * inverse) / inverse
        tracts[some] = fit_all_pole(envelope, order)
    unvoiced = _STEP_FRAMES * np.flatnonzero(f0_hz[::_STEP_FRAMES] == 0)
    for some, power in _spectra(speech, sample_rate, unvoiced, SHORT_FRAME_MS):
        tracts[some] = fit_all_pole(power, order)
    # What this smooths away stays in the source, and pulses are cut through a steadier filter.
    return _in_every_frame(from_polynomials(tracts[::_STEP_FRAMES]), len(f0_hz))


def flow_derivative(speech: Signal, sample_rate: int, tract: Floats) -> Signal:
    """Return the glottal flow in `high_passed` speech, as the lips radiate it.

    With polarity 1, it dips at closures.
    """
    return all_zero_filter(speech, tract, sample_rate)


def rough_flow_derivative(samples: Signal, sample_rate: int) -> Signal:
    """Estimate the flow derivative before F0 is known, with too few poles to cancel a harmonic."""
    speech, order = high_passed(samples, sample_rate), even_samples(1, sample_rate)
    frames, tracts = np.arange(frames_in(len(samples), sample_rate)), []
    for _, power in frame_spectra(speech, sample_rate, frames, LONG_FRAME_MS):
        gains = _without_glottis(partial(np.multiply, power), power.shape[1], order, sample_rate)
        tracts.append(fit_all_pole(power * gains, order))
    return all_zero_filter(speech, from_polynomials(np.vstack(tracts)), sample_rate)


def _without_glottis(
    envelope: Callable[[Floats], Floats], bins: int, order: int, sample_rate: int
) -> Floats:
    """Return the power gains that cancel glottis and lips. `envelope` applies such gains."""
    integrating = 1 / inverse_power(np.array([1, _LEAK_PER_SECOND / sample_rate - 1]), bins)
    tilt = fit_all_pole(envelope(np.ones(bins)), 1)
    tract = fit_all_pole(envelope(inverse_power(tilt, bins)), order)
    glottis = fit_all_pole(envelope(inverse_power(tract, bins) * integrating), _GLOTTAL_ORDER)
    return inverse_power(glottis, bins) * integrating


def source_lsf(flow: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """Model the flow derivative in short frames, since long ones smear every onset of voicing."""
    blocks = _harmonics(flow, sample_rate, bridge_unvoiced(f0_hz), SHORT_FRAME_MS)
    models = [fit_all_pole(each.envelope(), SOURCE_ORDER) for _, each in blocks]
    return from_polynomials(np.vstack(models))


def harmonics_db(flow: Signal, sample_rate: int, f0_hz: Floats) -> Floats:
    """Return the flow derivative's harmonics after the first, less the first, as (frames, 10)."""
    levels, bridged_hz = [], bridge_unvoiced(f0_hz)
    for _, block in _harmonics(flow, sample_rate, bridged_hz, LONG_FRAME_MS, _STEP_FRAMES):
        powers = np.pad(block.powers, ((0, 0), (0, HARMONIC_COUNT)))[:, : HARMONIC_COUNT + 1]
        levels.append(10 * np.log10(np.maximum(powers, NOISE_FLOOR)))
    return _in_every_frame(np.vstack([each[:, 1:] - each[:, :1] for each in levels]), len(f0_hz))
