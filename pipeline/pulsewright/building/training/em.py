"""Tied HSMMs are re-estimated by expectation-maximisation (EM), a shard at a time."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.training import hsmm
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.building.training.statistics import DURATIONS, Space, Tying, Utterance, tally
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.model.acoustic import Gaussians


class Expectation(NamedTuple):
    utterances: list[Utterance]
    log_likelihood: float


@dataclass(frozen=True)
class Model:
    """A model keeps its variance floors through all rounds, so its likelihood cannot fall."""

    gaussians: dict[str, Gaussians]
    spaces: dict[str, Space]
    log_likelihoods: list[float]  # This has the mean per frame of each round so far.

    @classmethod
    def fit(cls, corpus: Iterable[Utterance], tying: Tying, floor_share: float) -> "Model":
        """Return the most likely model for the corpus as it is aligned."""
        statistics = tally(corpus, tying)
        spaces = {name: Space.of(name, rows, floor_share) for name, rows in statistics.items()}
        return cls({n: spaces[n].estimate(rows) for n, rows in statistics.items()}, spaces, [])

    def maximised(self, shards: Iterable[Expectation], tying: Tying) -> "Model":
        """Make the M step. It sums utterances in order, so the size of shards changes no digit."""
        log_likelihood = frames = 0.0

        def corpus() -> Iterator[Utterance]:
            nonlocal log_likelihood, frames
            for shard in shards:
                log_likelihood += shard.log_likelihood
                frames += sum(int(each.boundaries[-1]) for each in shard.utterances)
                yield from shard.utterances

        sums = tally(corpus(), tying)
        gaussians = {name: self.spaces[name].estimate(rows) for name, rows in sums.items()}
        return Model(gaussians, self.spaces, [*self.log_likelihoods, log_likelihood / frames])


@dataclass(frozen=True)
class Aligner:
    model: Model
    tying: Tying
    weights: Mapping[str, float]  # These streams steer the alignment.
    reach_ms: int  # A boundary may move this far from where the utterance has it.

    def expect(self, shard: Iterable[Utterance], *, decode: bool = False) -> Expectation:
        """Give the utterances new posteriors and, with `decode`, new boundaries."""
        aligned, total, gaussians = [], 0.0, self.model.gaussians
        for each in shard:
            band = hsmm.Band.around(each.boundaries, round(self.reach_ms / FRAME_MS))
            scores: Floats = np.zeros(band.cells[-1])
            for name, weight in self.weights.items():
                states = gaussians[name][self.tying[name][each.labels].ravel()]
                observations = with_dynamics(each.streams[name])
                hsmm.add_log_densities(scores, band, observations, states, weight)
            lengths = gaussians[DURATIONS][self.tying[DURATIONS][each.labels, 0]]
            terms = hsmm.duration_terms(lengths.means.ravel(), lengths.variances.ravel())
            path = hsmm.viterbi(scores, band, terms) if decode else each.boundaries
            occupancy, log_likelihood = hsmm.forward_backward(scores, band, terms)
            aligned.append(replace(each, boundaries=path, occupancy=occupancy))
            total += log_likelihood
        return Expectation(aligned, total)
