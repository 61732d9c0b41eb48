"""Re-estimating tied models by expectation-maximisation."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.dsp.units import FRAME_MS
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.states import with_dynamics
from pulsewright.model.training import hsmm
from pulsewright.model.training.data import DURATIONS, TrainingSet
from pulsewright.model.training.hsmm import Band, Occupancy
from pulsewright.model.training.settings import EstimationSettings
from pulsewright.model.training.statistics import Space

Tying = Mapping[str, Ints]
"""For each stream, the Gaussian (labels, states) of each label; (labels, 1) for durations."""


@dataclass(frozen=True)
class Alignment:
    """What a stage of training hands to the next."""

    boundaries: list[Ints]
    occupancies: list[Occupancy]
    log_likelihoods: list[float]
    """Per frame, in each round of the stage."""

    @classmethod
    def certain(cls, boundaries: list[Ints]) -> "Alignment":
        return cls(boundaries, [Occupancy.certain(each) for each in boundaries], [])


@dataclass(frozen=True)
class Estimator:
    data: TrainingSet
    weights: Mapping[str, float]
    """The streams that steer the alignment."""
    settings: EstimationSettings
    workers: Workers

    def maximise(
        self, tying: Tying, occupancies: list[Occupancy], spaces: Mapping[str, Space]
    ) -> dict[str, Gaussians]:
        def estimate(name: str) -> Gaussians:
            rows = tying[name]
            return spaces[name].estimate(self.data.tally(name, occupancies, rows, rows.max() + 1))

        return dict(zip(tying, self.workers.map(estimate, tying), strict=True))

    def spaces(self, names: Iterable[str], alignment: Alignment) -> dict[str, Space]:
        floor = self.settings.variance_floor
        return {name: self.data.space(name, alignment.occupancies, floor) for name in names}

    def reestimate(
        self,
        tying: Tying,
        start: Alignment,
        rounds: int,
        initial: Mapping[str, Gaussians] | None = None,
    ) -> Alignment:
        """Run rounds of EM from `start`, or from `initial` Gaussians for the streams it has.

        The bands and the variance floors stay put, so the likelihood cannot fall between rounds.
        """
        tying = {name: tying[name] for name in (DURATIONS, *self.weights)}
        reach = round(self.settings.reach_ms / FRAME_MS)
        bands = [Band.around(boundaries, reach) for boundaries in start.boundaries]
        spaces = self.spaces(tying, start)
        frames = sum(utterance.frame_count for utterance in self.data.utterances)
        occupancies, history = start.occupancies, []
        for number in self.workers.track(range(rounds), "re-estimating"):
            gaussians = self.maximise(tying, occupancies, spaces)
            if number == 0:
                gaussians |= initial or {}
            results = self._expect(tying, gaussians, bands, decode=number == rounds - 1)
            occupancies = [occupancy for occupancy, _, _ in results]
            history.append(sum(likelihood for _, likelihood, _ in results) / frames)
            self.workers.note(f"round {number + 1}: log likelihood {history[-1]:.4f} per frame")
        return Alignment([path for _, _, path in results if path is not None], occupancies, history)

    def _expect(
        self, tying: Tying, gaussians: Mapping[str, Gaussians], bands: list[Band], *, decode: bool
    ) -> list[tuple[Occupancy, float, Ints | None]]:
        def infer(index: int) -> tuple[Occupancy, float, Ints | None]:
            band, labels = bands[index], self.data.context_indices[index]
            scores: Floats = np.zeros(band.cells[-1])
            for name, weight in self.weights.items():
                observations = with_dynamics(self.data.utterances[index].streams[name])
                states = gaussians[name][tying[name][labels].ravel()]
                hsmm.add_log_densities(scores, band, observations, states, weight)
            lengths = gaussians[DURATIONS][tying[DURATIONS][labels, 0]]
            terms = hsmm.duration_terms(lengths.means.ravel(), lengths.variances.ravel())
            path = hsmm.viterbi(scores, band, terms) if decode else None
            return *hsmm.forward_backward(scores, band, terms), path

        return self.workers.map(infer, range(len(bands)))
