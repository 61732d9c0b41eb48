"""Each period as a kept piece of the residual, and an envelope for the rest (section 2.2)."""

from typing import NamedTuple

import numpy as np
from numpy.polynomial.legendre import legvander

from pulsewright.base.arrays import Floats, Ints, Signal, kernel
from pulsewright.dsp.bands import erb_edges_hz
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.grains import cut
from pulsewright.dsp.lattice import all_zero_filter
from pulsewright.dsp.lsf import from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size, fit_all_pole
from pulsewright.dsp.units import even_samples
from pulsewright.features.closures import repeats, steadied
from pulsewright.features.iaif import high_passed
from pulsewright.features.sedreams import sedreams

ENVELOPE_ORDER = 6
FIXED_BOUNDARY_HZ = 4000
_SEGMENT_MS = 1.3
_WINDOW_MS, _WINDOW_DELAY_MS = 25, 1
_ENVELOPE_POINTS = 32
# A band counts as noise up to the first share of periodic power, and as harmonic from the second.
_PERIODIC_SHARES = (0.3, 0.6)


class Periods(NamedTuple):
    segments: Floats
    """x_a, centred on its mark, with zeros before its start and after its end."""
    envelopes: Floats
    """Of x_b, as Legendre series from its start to its end, relative to its level."""
    ratios: Floats
    """(periods, 1): the log of x_b's power over x_a's."""
    tracts: Floats
    """The speech's prediction-error polynomials."""
    likeness: Floats
    """(periods, 1): the correlation of the speech with its next period."""
    boundaries_hz: Floats
    """(periods, 1): above it, noise replaces even x_a."""

    def at(self, rows: Ints) -> "Periods":
        return Periods(*(part[rows] for part in self))


def segment_reach(sample_rate: int) -> int:
    return even_samples(_SEGMENT_MS, sample_rate) // 2


def prediction_order(sample_rate: int) -> int:
    """18 at 16 kHz."""
    return even_samples(1, sample_rate) + 2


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
    segments, outlines, ratios = _split(residual, peaks, segment_reach(sample_rate))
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


def boundaries_hz(hnr_db: Floats, sample_rate: int) -> Floats:
    """F_m for rows of band HNRs: the width of the bands that are harmonic, from the lowest up."""
    harmonic = np.interp(1 / (1 + 10 ** (-hnr_db / 10)), _PERIODIC_SHARES, [0, 1])
    # The lowest band may hold no more than rumble, and so is not allowed to end the run.
    harmonic[:, 0] = harmonic[:, :2].max(axis=1)
    widths = np.diff(erb_edges_hz(hnr_db.shape[1], sample_rate))
    return np.minimum.accumulate(harmonic, axis=1) @ widths


@kernel
def _split(residual: Signal, marks: Ints, reach: int) -> tuple[Floats, Floats, Floats]:
    """x_a; the line through the peaks of x_b; and the log of their ratio of powers."""
    padded = np.concatenate((np.zeros(reach), residual, np.zeros(reach + 1)))
    segments, ratios = np.zeros((len(marks), 2 * reach + 1)), np.zeros((len(marks), 1))
    outlines = np.ones((len(marks), _ENVELOPE_POINTS))
    starts = np.array([mark + padded[mark : mark + reach].argmin() for mark in marks])
    for i, mark in enumerate(marks):
        stop = mark + 2 * reach
        while stop > mark + reach + 1 and padded[stop] * padded[stop - 1] > 0:
            stop -= 1
        kept = padded[starts[i] : stop]
        segments[i, starts[i] - mark : stop - mark] = kept
        rest = np.abs(padded[stop : max(stop, starts[min(i + 1, len(marks) - 1)])])
        ratios[i] = np.log(
            ((rest**2).sum() / max(1, len(rest)) + 1e-20) / ((kept**2).mean() + 1e-20)
        )
        peaks = 1 + np.flatnonzero((rest[1:-1] > rest[:-2]) & (rest[1:-1] >= rest[2:]))
        if len(peaks):
            line = np.interp(np.linspace(0, len(rest), _ENVELOPE_POINTS), peaks, rest[peaks])
            outlines[i] = line / line.mean()
    return segments, outlines, ratios
