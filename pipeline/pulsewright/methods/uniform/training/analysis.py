"""Each period as a segment of the residual and an envelope (Cabral 2013, section 2.2)."""

import numpy as np
from numpy.polynomial.legendre import legvander

from pulsewright.base.arrays import Floats, Ints, Signal
from pulsewright.building.analysis.gci import steadied
from pulsewright.building.analysis.gci_kernels import repeats
from pulsewright.building.analysis.sedreams import sedreams
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.grains import cut
from pulsewright.dsp.lattice import all_zero_filter
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size, fit_all_pole
from pulsewright.dsp.units import even_samples
from pulsewright.methods.uniform.periods import (
    ENVELOPE_ORDER,
    Periods,
    prediction_order,
    segment_reach,
)
from pulsewright.methods.uniform.training.analysis_kernels import split_periods

_WINDOW_MS, _WINDOW_DELAY_MS = 25, 1
_ENVELOPE_POINTS = 32


def mean_period(f0_hz: Floats, sample_rate: int) -> float:
    return sample_rate / float(
        np.median(f0_hz[f0_hz > 0] if f0_hz.any() else bridge_unvoiced(f0_hz))
    )


def analyse(samples: Signal, sample_rate: int, mean_period: float) -> tuple[Marks, Periods]:
    """Of speech of polarity 1."""
    peaks, cycles = sedreams(samples, sample_rate, mean_period)
    # Marks stay in order and apart, even where two were steadied to one place.
    least = 2.0 * np.arange(len(peaks))
    times = np.maximum.accumulate(steadied(samples, peaks, cycles) - least) + least
    marks, tracts = (
        Marks(times, np.ones(len(times), dtype=bool)),
        predictors(samples, peaks, sample_rate),
    )
    lsf = marks.by_frame(from_polynomials(tracts), len(samples), sample_rate)
    residual = all_zero_filter(samples, lsf, sample_rate)
    segments, outlines, ratios = split_periods(
        residual, peaks, segment_reach(sample_rate), _ENVELOPE_POINTS
    )
    basis = legvander(np.linspace(-1, 1, _ENVELOPE_POINTS), ENVELOPE_ORDER)
    likeness = repeats(high_passed(samples, sample_rate), peaks, cycles)[1][:, None]
    no_boundary = np.full(likeness.shape, float(sample_rate))
    envelopes = outlines @ np.linalg.pinv(basis).T
    return marks, Periods(segments, envelopes, ratios, tracts, likeness, no_boundary)


def predictors(signal: Signal, marks: Ints, sample_rate: int) -> Floats:
    """From a Hamming window just after each mark."""
    window = np.hamming(even_samples(_WINDOW_MS, sample_rate) + 1)
    centres, models = marks + _WINDOW_DELAY_MS * sample_rate // 1000, []
    for some in in_blocks(len(marks)):
        pieces = cut(signal, centres[some], len(window) // 2) * window / np.linalg.norm(window)
        power = abs(np.fft.rfft(pieces, fft_size(sample_rate))) ** 2 + NOISE_FLOOR
        models.append(fit_all_pole(power, prediction_order(sample_rate)))
    return np.vstack(models)
