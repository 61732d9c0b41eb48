"""Periods are analysed as a segment and an envelope (Cabral 2013, section 2.2), and averaged."""

from collections.abc import Iterable

import numpy as np
from numpy.polynomial.legendre import legvander

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.building.analysis.gci import steadied
from pulsewright.building.analysis.gci_kernels import repeats
from pulsewright.building.analysis.sedreams import sedreams
from pulsewright.building.training.cluster_sums import PARENT_PERIODS, ClusterSums
from pulsewright.dsp.contour import bridge_unvoiced
from pulsewright.dsp.fir import high_passed
from pulsewright.dsp.grains import cut
from pulsewright.dsp.lpc import fit_all_pole
from pulsewright.dsp.lsf import all_zero_filter, from_polynomials
from pulsewright.dsp.marks import Marks, in_blocks
from pulsewright.dsp.spectra import NOISE_FLOOR, fft_size
from pulsewright.dsp.units import even_samples
from pulsewright.methods.uniform import excitation as uniform
from pulsewright.methods.uniform.training.analysis_kernels import split_periods
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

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
    segments, outlines, ratios = split_periods(residual, peaks, reach, _ENVELOPE_POINTS)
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
