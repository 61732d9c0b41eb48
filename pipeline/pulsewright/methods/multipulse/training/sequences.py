"""Each cluster's mean period of noise, and its sequence (Maia et al. 2011, section 2.2)."""

from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.fir import convolve_rows
from pulsewright.dsp.grains import cut
from pulsewright.dsp.lpc_kernels import zero_input_response
from pulsewright.dsp.psola import grain_windows, joined
from pulsewright.dsp.units import even_samples
from pulsewright.methods.multipulse.excitation import Multipulse, sequences_of
from pulsewright.methods.multipulse.training.search import fit_multipulse
from pulsewright.methods.state_filter.filters import Filters
from pulsewright.methods.state_filter.training.analysis import decompose
from pulsewright.methods.state_filter.training.trainers import FilteredTrainer
from pulsewright.speaking.excitation.interface import Illustration
from pulsewright.speaking.excitation.parameters import Recording
from pulsewright.speaking.model.trees import Trees

_PAPERS_RATE = 16000


def normalised_periods(noise: Signal, marks: Ints, periods: Floats, period: int) -> Floats:
    """The noise around each onset (onsets, 2 period + 1), after PSOLA to a constant `period`."""
    grains = cut(noise, marks, period) * grain_windows(marks, periods, period)
    segments, is_joined = grains.copy(), joined(marks, periods)[:, None]
    segments[1:, :period] += is_joined * grains[:-1, period:-1]
    segments[:-1, period + 1 :] += is_joined * grains[1:, 1 : period + 1]
    return segments


def gather(
    recordings: Iterable[Recording], filters: Filters, period: int, weighting: Floats
) -> Arrays:
    count = len(filters.voiced)
    sums, onsets, energies = np.zeros((count, 2 * period + 1)), np.zeros(count), np.zeros(count)
    for recording in recordings:
        found = decompose(recording, filters)
        segments = normalised_periods(found.noise, found.positions, found.periods, period)
        segments *= np.hanning(2 * period + 1)
        np.add.at(sums, found.clusters, segments)
        np.add.at(onsets, found.clusters, 1)
        np.add.at(energies, found.clusters, (convolve_rows(segments, weighting) ** 2).sum(axis=1))
    return {"sums": sums, "onsets": onsets, "energies": energies}


def targets(statistics: Arrays, filters: Filters, trees: Trees, prior_periods: float) -> Floats:
    """The means of eq. 11, each T + P + 1 long. The tail is linear, so it is the mean's own."""
    means = trees.borrowed_means(statistics["sums"], statistics["onsets"], prior_periods)
    whiteners = filters.whiteners[: len(means)].astype(np.float64)
    tail_length = filters.responses(np.arange(1)).shape[1] - 1
    return np.hstack([means, zero_input_response(whiteners, means, tail_length)])


def fit(
    statistics: Arrays,
    filters: Filters,
    trees: Trees,
    weighting: Floats,
    pulse_count: int,
    prior_periods: float,
) -> Arrays:
    wanted = convolve_rows(targets(statistics, filters, trees, prior_periods), weighting)
    responses = convolve_rows(filters.responses(np.arange(len(wanted))), weighting)
    found = [fit_multipulse(*pair, pulse_count) for pair in zip(wanted, responses, strict=True)]
    positions, amplitudes, errors = map(np.array, zip(*found, strict=True))
    onsets = statistics["onsets"]
    energies = trees.borrowed_means(statistics["energies"][:, None], onsets, prior_periods)[:, 0]
    kept = (errors[:, 0] - errors[:, -1]) / np.maximum(energies, 1e-12)
    return {
        "positions": (positions - statistics["sums"].shape[1] // 2).astype(np.int16),
        "amplitudes": amplitudes.astype(np.float32),
        "energy_kept": kept.clip(1e-6, 1).astype(np.float32),
        "onsets": onsets.astype(np.int32),
        "normal_period": np.array([statistics["sums"].shape[1] // 2]),
        "error_by_pulses": onsets @ errors / max(onsets @ errors[:, 0], 1e-12),
    }


class MultipulseTrainer(FilteredTrainer, Multipulse):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        length_ms = self.settings.length_ms
        given = length_ms and even_samples(length_ms, self.sample_rate) // 2
        period = given or round(float(learned["mean_period"][0]))
        return gather(recordings, Filters.of(learned), period, self.weighting)

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        count = max(1, round(self.settings.pulses * self.sample_rate / _PAPERS_RATE))
        filters, prior = Filters.of(learned), self.settings.parent_periods
        return fit(statistics, filters, clusters, self.weighting, count, prior)

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        period, sequences = int(learned["normal_period"][0]), sequences_of(learned, clusters)
        ms = 1000 * np.arange(-period, period + 1) / self.sample_rate
        caption = "The noise's sequences, about a glottal closure."
        return [Illustration(caption, "ms", ms, sequences[:, None], as_stems=True)]
