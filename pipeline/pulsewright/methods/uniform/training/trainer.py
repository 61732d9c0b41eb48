"""Periods are analysed as a segment and an envelope (Cabral 2013, section 2.2), and averaged."""

from collections.abc import Iterable

import numpy as np
from numpy.polynomial.legendre import legvander
from scipy.signal import oaconvolve

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.building.analysis.closures import steadied
from pulsewright.building.analysis.periods_kernels import repeats
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.filters import high_passed, without_rumble
from pulsewright.dsp.grains import cut
from pulsewright.dsp.lpc import all_zero_filter, fit_all_pole, from_polynomials, prediction_residual
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size
from pulsewright.dsp.units import even_samples, rounded
from pulsewright.methods.uniform import excitation as uniform
from pulsewright.speaking.excitation.interface import Recording
from pulsewright.speaking.model.trees import Trees

# SEDREAMS averages over so many periods, and seeks a closure in this share of each cycle.
_WINDOW_PERIODS, _INTERVAL_CYCLES = 1.75, 0.35
_SHORTEST, _LONGEST = 0.35, 2.2  # A cycle beyond so many mean periods is a false one, or several.
_WINDOW_MS, _WINDOW_DELAY_MS = 25, 1  # Section 2.2 gives this window, and its lag from the epoch.
_ENVELOPE_POINTS = 32  # The polynomial is fitted at several times as many points as it has terms.
_LOG_RATIOS = (-6, 3)  # A period beyond these, as in silence, would dominate its cluster's mean.


class UniformTrainer(uniform.Uniform):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        sums = ClusterSums(clusters)
        for recording in recordings:
            marks, own = analyse(recording.samples, self.sample_rate, recording.parameters.f0_hz)
            sums.add(
                "periods",
                recording.parameters.clusters_at(marks.times),
                segments=own.segments / (np.linalg.norm(own.segments, axis=1)[:, None] + 1e-20),
                likeness=own.likeness,
                envelopes=own.envelopes,
                ratios=own.ratios.clip(*_LOG_RATIOS),
                tracts=from_polynomials(own.tracts),
            )
        return sums.arrays

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        means = ClusterSums.means(statistics, "periods", clusters, PARENT_PERIODS)
        return {name: each.astype(np.float32) for name, each in means.items()}


def analyse(samples: Signal, rate: int, f0_hz: Floats) -> tuple[Marks, uniform.Periods]:
    """Analyse speech of polarity 1. Only the median of `f0_hz` is used, and not its voicing."""
    median_hz = np.median(f0_hz[f0_hz > 0] if f0_hz.any() else bridge_unvoiced(f0_hz))
    peaks, cycles = sedreams(samples, rate, rate / float(median_hz))
    # Marks stay in order and apart, even where two were steadied to one place.
    least = 2.0 * np.arange(len(peaks))
    times = np.maximum.accumulate(steadied(samples, peaks, cycles) - least) + least
    marks = Marks(times, np.ones(len(times), dtype=bool))
    tracts = predictors(samples, peaks, rate)
    lsf = marks.by_frame(from_polynomials(tracts), len(samples), rate)
    residual, reach = all_zero_filter(samples, lsf, rate), uniform.segment_reach(rate)
    segments, outlines, ratios = _split_periods(residual, peaks, reach)
    basis = legvander(np.linspace(-1, 1, _ENVELOPE_POINTS), uniform.ENVELOPE_ORDER)
    envelopes = outlines @ np.linalg.pinv(basis).T
    likeness = repeats(high_passed(samples, rate), peaks, cycles)[1][:, None]
    no_boundary = np.full(len(marks), float(rate))
    return marks, uniform.Periods(segments, envelopes, ratios, tracts, likeness, no_boundary)


def predictors(signal: Signal, marks: Ints, sample_rate: int) -> Floats:
    """Return the prediction polynomial of a Hamming window just after each mark."""
    window = np.hamming(even_samples(_WINDOW_MS, sample_rate) + 1)
    centres, models = marks + _WINDOW_DELAY_MS * sample_rate // 1000, []
    for some in in_blocks(len(marks)):
        pieces = cut(signal, centres[some], len(window) // 2) * window / np.linalg.norm(window)
        power = abs(np.fft.rfft(pieces, fft_size(sample_rate))) ** 2 + NOISE_FLOOR
        models.append(fit_all_pole(power, uniform.prediction_order(sample_rate)))
    return np.vstack(models)


def _split_periods(residual: Signal, marks: Ints, reach: int) -> tuple[Floats, Floats, Floats]:
    """Return each x_a, the line through the peaks of its x_b, and their log power ratio."""
    around, lags = cut(residual, marks, reach), np.arange(-reach, reach + 1)
    # x_a runs from the lowest sample before the mark to the last zero crossing after it.
    starts = around[:, :reach].argmin(axis=1) - reach
    stops = ((around[:, 1:] * around[:, :-1] <= 0) * lags[1:]).max(axis=1).clip(1)
    segments = np.where((starts[:, None] <= lags) & (lags < stops[:, None]), around, 0)
    kept = (segments**2).sum(axis=1) / (stops - starts)
    # x_b runs from there to the next x_a.
    sizes, firsts = np.pad(abs(residual), (0, reach + 1)), marks + stops
    ends = np.maximum(firsts, np.append((marks + starts)[1:], 0))
    energies = np.add.reduceat(sizes**2, np.column_stack([firsts, ends]).ravel())[::2]
    rest = np.where(ends > firsts, energies, 0) / (ends - firsts).clip(1)
    peaks = 1 + np.flatnonzero((sizes[:-2] < sizes[1:-1]) & (sizes[1:-1] >= sizes[2:]))
    low, high = np.searchsorted(peaks, [firsts + 1, ends - 1])
    outlines = np.ones((len(marks), _ENVELOPE_POINTS))
    if (own := low < high).any():
        places = np.linspace(firsts[own], ends[own], _ENVELOPE_POINTS)
        places = places.clip(peaks[low[own]], peaks[high[own] - 1])
        outlines[own] = np.interp(places.T, peaks, sizes[peaks])
    ratios = np.log((rest + 1e-20) / (kept + 1e-20))
    return segments, outlines / outlines.mean(axis=1, keepdims=True), ratios[:, None]


def sedreams(samples: Signal, sample_rate: int, mean_period: float) -> tuple[Ints, Floats]:
    """Find a residual peak in each cycle of the mean-based signal (Drugman and Dutoit 2009).

    Return the peaks and their cycles' lengths. They go on through unvoiced speech, evenly spaced.
    """
    window = np.blackman(2 * round(_WINDOW_PERIODS * mean_period / 2) + 1)
    steady = without_rumble(samples, 0.4 * sample_rate / mean_period, sample_rate)
    mean = oaconvolve(steady, window)[len(window) // 2 :][: len(samples)]
    minima = 1 + np.flatnonzero((mean[1:-1] < mean[:-2]) & (mean[1:-1] <= mean[2:]))
    cycles = _evened(minima, len(samples), mean_period)

    # Where in the cycle closures fall depends on the microphone, so the strongest peaks decide.
    residual = prediction_residual(samples, sample_rate)
    passed = np.interp(np.arange(len(samples)), cycles, np.arange(len(cycles)))
    usual = np.angle(np.maximum(residual, 0) ** 4 @ np.exp(2j * np.pi * passed)) / (2 * np.pi)
    centres = np.arange(len(cycles) - 1) + usual % 1
    intervals = centres[:, None] + np.array([-0.5, 0.5]) * _INTERVAL_CYCLES
    edges = rounded(np.interp(intervals, range(len(cycles)), cycles)).clip(0, len(samples) - 1)
    peaks = [start + residual[start : stop + 1].argmax() for start, stop in edges]
    marks, first = np.unique(peaks, return_index=True)
    lengths = np.pad(np.diff(cycles), (0, 1), mode="edge")
    return marks, np.interp(centres - 0.5, np.arange(len(lengths)), lengths)[first]


def _evened(minima: Ints, sample_count: int, mean_period: float) -> Floats:
    """Drop the minima that follow too soon, and add more where there are none, as in silence."""
    cycles = [-mean_period]
    for place in [*minima, sample_count + mean_period]:
        gap = place - cycles[-1]
        if gap > _LONGEST * mean_period:
            cycles += [*np.linspace(cycles[-1], place, round(gap / mean_period) + 1)[1:]]
        elif gap > _SHORTEST * mean_period:
            cycles.append(place)
    return np.array(cycles, dtype=np.float64)
