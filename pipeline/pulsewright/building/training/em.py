"""Tied HSMMs are re-estimated by expectation-maximisation (EM), a shard at a time."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.training import hsmm
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.building.training.statistics import DURATIONS, Space, Tying, Utterance, tally
from pulsewright.dsp.units import FRAME_MS
from pulsewright.speaking.model.acoustic import Gaussians

# A round looks this many frames beyond all the places that the round before thought possible.
_MARGIN_FRAMES = 4


class Expectation(NamedTuple):
    utterances: list[Utterance]
    log_likelihood: float
    next_bands: list[hsmm.Band]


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

    def expect(
        self, shard: Iterable[Utterance], bands: Sequence[hsmm.Band] = (), *, decode: bool = False
    ) -> Expectation:
        """Give the utterances new posteriors and, with `decode`, new boundaries.

        Without the `bands` that an earlier round has left, all that is within reach is searched.
        """
        aligned, total, next_bands = [], 0.0, []
        for at, each in enumerate(shard):
            widest = hsmm.Band.around(each.boundaries, round(self.reach_ms / FRAME_MS))
            band = bands[at] if bands else widest
            scores: Floats = np.zeros(band.cells[-1])
            for name, densities in self._densities.items():
                rows, seen = (
                    self.tying[name][each.labels].ravel(),
                    with_dynamics(each.streams[name]),
                )
                densities.add_to(scores, band, seen, rows, self.weights[name])
            terms = self._duration_terms[self.tying[DURATIONS][each.labels, 0]].reshape(-1, 3)
            path = hsmm.viterbi(scores, band, terms) if decode else each.boundaries
            occupancy, log_likelihood = hsmm.forward_backward(scores, band, terms)
            aligned.append(replace(each, boundaries=path, occupancy=occupancy))
            next_bands.append(widest.near(occupancy, _MARGIN_FRAMES))
            total += log_likelihood
        return Expectation(aligned, total, next_bands)

    @cached_property
    def _densities(self) -> dict[str, hsmm.Densities]:
        return {name: hsmm.Densities.of(self.model.gaussians[name]) for name in self.weights}

    @cached_property
    def _duration_terms(self) -> Floats:
        lengths = self.model.gaussians[DURATIONS]
        return hsmm.duration_terms(lengths.means[:, 0], lengths.variances[:, 0])
