"""Speech from its events and its all-pole filters (Galas and Rodet 1990, sections 4 and 5.3)."""

from typing import Literal, NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.dsp.fir import convolve_rows, filtered
from pulsewright.dsp.formants import warped, warped_lsf
from pulsewright.dsp.lattice import all_pole_filter, noise_gains
from pulsewright.dsp.lsf import in_order
from pulsewright.dsp.lsf_kernels import to_polynomials
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.units import even_samples, per_sample
from pulsewright.methods.events.spectra import EventSpectra, put_in, synthesise
from pulsewright.speaking.excitation.timbre import Timbre

# The emphasis is 1 - 0.96 z^-1 at 16 kHz.
_EMPHASIS_HZ = 100
_SPARE_POLES = 4

Voicing = Literal["by-frequency", "whole"]
"""Whether a periodic event has noise between its partials, as section 7 proposes, or none."""


class Source(NamedTuple):
    marks: Marks
    """Of the periodic events and of the noise."""
    spectra: EventSpectra
    rows: Ints
    """Each mark's row of `spectra`."""
    singular: Floats
    """The waveform of each singular event."""
    singular_times: Floats


def order_at(sample_rate: int) -> int:
    """Of the all-pole filter: 20 at 16 kHz."""
    return even_samples(1, sample_rate) + _SPARE_POLES


def emphasis(sample_rate: int) -> Floats:
    return np.array([1, -np.exp(-2 * np.pi * _EMPHASIS_HZ / sample_rate)])


def speak(
    source: Source, lsf: Floats, length: int, timbre: Timbre, rate: int, rng: np.random.Generator
) -> Signal:
    """`lsf` has a row for each frame."""
    marks, spectra, rows, singular, singular_times = source
    if timbre.moves_formants:
        spectra = EventSpectra(*(warped(part, timbre.origins_hz, rate) for part in spectra))
        centred = np.fft.rfft(np.fft.ifftshift(singular, axes=1))
        moved = np.fft.irfft(warped(centred, timbre.origins_hz, rate), singular.shape[1])
        singular = np.fft.fftshift(moved, axes=1)

    def spectra_of(some: slice) -> EventSpectra:
        return spectra.at(rows[some]).with_breath(timbre, marks.voiced[some], rate)

    residual = synthesise(spectra_of, marks, length, rng)
    put_in(residual, singular, singular_times)
    if timbre.moves_formants:
        unmoved, lsf = lsf, warped_lsf(lsf, timbre.origins_hz, rate)
        residual *= per_sample(_gains(unmoved, rate) / _gains(lsf, rate), length, rate)
    emphasised, zero = all_pole_filter(residual, lsf, rate), emphasis(rate)[1]
    return filtered(emphasised, lambda hz: 1 / (1 + zero * np.exp(-2j * np.pi * hz / rate)), rate)


def _gains(lsf: Floats, sample_rate: int) -> Floats:
    """Of each frame's filter with the de-emphasis, which moving its formants would change."""
    return np.sqrt(noise_gains(convolve_rows(to_polynomials(in_order(lsf)), emphasis(sample_rate))))
