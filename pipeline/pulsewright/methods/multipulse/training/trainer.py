"""Each cluster's mean period of noise is fitted by a sequence (Maia et al. 2011, section 2.2)."""

from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints, Signal
from pulsewright.dsp.filter_kernels import zero_input_response
from pulsewright.dsp.filters import convolve_rows
from pulsewright.dsp.grains import cut
from pulsewright.dsp.marks import joined
from pulsewright.dsp.units import even_samples
from pulsewright.methods.multipulse.excitation import (
    Multipulse,
    PapersMultipulse,
    grain_windows,
    sequences_of,
)
from pulsewright.methods.state_filter.excitation import Filters
from pulsewright.methods.state_filter.training.trainer import FilteredTrainer, decompose
from pulsewright.speaking.excitation.interface import Illustration, Recording
from pulsewright.speaking.model.trees import Trees

_PAPERS_RATE = 16000  # The number of pulses is given for this rate, and scales with the rate.
# A position is passed over if the pulses so far can already make all but this much of its response.
_LEAST_NOVELTY = 1e-9


class MultipulseTrainer(FilteredTrainer, Multipulse):
    def gather(self, recordings: Iterable[Recording], clusters: Trees, learned: Arrays) -> Arrays:
        length_ms, filters = self.settings.length_ms, Filters.of(learned)
        given = length_ms and even_samples(length_ms, self.sample_rate) // 2
        period = given or round(float(learned["mean_period"][0]))
        sums = np.zeros((clusters.leaf_count, 2 * period + 1))
        onsets, energies = np.zeros((2, clusters.leaf_count))
        for recording in recordings:
            found = decompose(recording, filters)
            segments = normalised_periods(found.noise, found.positions, found.periods, period)
            segments *= np.hanning(2 * period + 1)
            np.add.at(sums, found.clusters, segments)
            np.add.at(onsets, found.clusters, 1)
            weighted = convolve_rows(segments, self.weighting)
            np.add.at(energies, found.clusters, (weighted**2).sum(axis=1))
        return {"sums": sums, "onsets": onsets, "energies": energies}

    def fit(self, statistics: Arrays, clusters: Trees, learned: Arrays) -> Arrays:
        count = max(1, round(self.settings.pulses * self.sample_rate / _PAPERS_RATE))
        onsets, prior = statistics["onsets"], self.settings.parent_periods
        means = clusters.borrowed_means(statistics["sums"], onsets, prior)
        responses = Filters.of(learned).responses(np.arange(len(means)))
        # The tails of eq. 11 are linear in the periods, so their mean is the mean period's tail.
        whiteners, order = learned["whiteners"][: len(means)], responses.shape[1] - 1
        targets = np.hstack([means, zero_input_response(whiteners, means, order)])
        weighted = (convolve_rows(each, self.weighting) for each in (targets, responses))
        found = [fit_multipulse(one, own, count) for one, own in zip(*weighted, strict=True)]
        positions, amplitudes, errors = map(np.array, zip(*found, strict=True))
        energies = clusters.borrowed_means(statistics["energies"][:, None], onsets, prior)[:, 0]
        kept = (errors[:, 0] - errors[:, -1]) / np.maximum(energies, 1e-12)
        return {
            "positions": (positions - means.shape[1] // 2).astype(np.int16),
            "amplitudes": amplitudes.astype(np.float32),
            "energy_kept": kept.clip(1e-6, 1).astype(np.float32),
            "onsets": onsets.astype(np.int32),
            "normal_period": np.array([means.shape[1] // 2]),
            "error_by_pulses": onsets @ errors / max(onsets @ errors[:, 0], 1e-12),
        }

    def illustrate(self, learned: Arrays, clusters: Ints) -> list[Illustration]:
        period, sequences = int(learned["normal_period"][0]), sequences_of(learned, clusters)
        ms = 1000 * np.arange(-period, period + 1) / self.sample_rate
        caption = "The noise's sequences, about a glottal closure."
        return [Illustration(caption, "ms", ms, sequences[:, None], as_stems=True)]


class PapersMultipulseTrainer(FilteredTrainer, PapersMultipulse):
    """It learns nothing of its own."""


def normalised_periods(noise: Signal, marks: Ints, periods: Floats, period: int) -> Floats:
    """Return the noise around each onset (onsets, 2 period + 1), after PSOLA to one `period`."""
    grains = cut(noise, marks, period) * grain_windows(marks, periods, period)
    segments, is_joined = grains.copy(), joined(marks, periods)[:, None]
    segments[1:, :period] += is_joined * grains[:-1, period:-1]
    segments[:-1, period + 1 :] += is_joined * grains[1:, 1 : period + 1]
    return segments


def fit_multipulse(target: Signal, response: Signal, count: int) -> tuple[Ints, Floats, Floats]:
    """Choose the pulses whose filtered sum is closest to `target` (Maia 2011, eq. 12 to 16).

    `target` has T + P + 1 samples and `response` P + 1. Every shift of the response lies within
    the target, so all inner products come from two correlations, and the Cholesky factor of
    eq. 15 grows by a row for each pulse. Pulses that would gain nothing keep an amplitude of 0.
    Return the positions from 0 to T, the amplitudes, and the squared error after 0, 1, ... pulses.
    """
    matches = np.correlate(target, response, "valid")
    places = np.arange(len(matches))
    lags = np.pad(np.correlate(response, response, "full")[len(response) - 1 :], (0, len(places)))
    # Row z projects each position's response on what the z-th pulse added to those before.
    projections = np.zeros((count, len(places)))
    positions, gains = np.zeros(count, dtype=np.int64), np.zeros(count)
    novelty, found = np.full(len(places), lags[0]), 0
    while found < count:
        merits = np.where(novelty > _LEAST_NOVELTY * lags[0], matches**2, 0)
        if merits.max() <= 0:
            break
        positions[found] = best = merits.argmax()
        unexplained = lags[abs(places - best)] - projections[:found, best] @ projections[:found]
        projections[found] = unexplained / np.sqrt(novelty[best])
        gains[found] = matches[best] / np.sqrt(novelty[best])
        matches = matches - gains[found] * projections[found]
        novelty, found = novelty - projections[found] ** 2, found + 1
    amplitudes = np.zeros(count)
    amplitudes[:found] = np.linalg.solve(projections[:found, positions[:found]], gains[:found])
    return positions, amplitudes, target @ target - np.cumsum([0, *gains**2])
