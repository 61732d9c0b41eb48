"""Turning trees and an alignment into the streams of the model that speaks."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.workers import Workers
from pulsewright.features.names import HARMONICS, PITCH, SOURCE, SPECTRUM
from pulsewright.model.acoustic import GlobalVariance, TiedStream
from pulsewright.model.ensemble import Ensemble
from pulsewright.model.generation import Timeline, spoken_phones
from pulsewright.model.states import STATES
from pulsewright.model.training.clustering import Survey
from pulsewright.model.training.data import DURATIONS, TrainingSet
from pulsewright.model.training.estimation import Alignment, Estimator
from pulsewright.model.training.forest import Forester, Targets
from pulsewright.model.training.refining import refined
from pulsewright.model.training.settings import EnsembleSettings
from pulsewright.model.training.statistics import row_parts
from pulsewright.model.trees import Trees

# Ensembles for these add 3 MB to a voice, and nothing that can be measured in its speech.
_SINGLE_TREE_STREAMS = (SOURCE, HARMONICS)
_SENTENCES = 200
_LEAST_FRAMES = 20
# Dimensions that the trees hardly predict would otherwise have their noise blown up.
_MAX_SHORTFALL = 2.5


def tied_streams(
    estimator: Estimator, survey: Survey, trees: Mapping[str, Trees], alignment: Alignment
) -> dict[str, TiedStream]:
    tying = survey.tying(trees)
    leaves = estimator.maximise(tying, alignment.occupancies, estimator.spaces(tying, alignment))
    return {name: TiedStream(trees[name], leaves[name]) for name in trees}


@dataclass(frozen=True)
class Finisher:
    """Adds what only speaking uses: the ensembles, and the global variance."""

    data: TrainingSet
    survey: Survey
    alignment: Alignment
    settings: EnsembleSettings
    workers: Workers

    def finish(self, name: str, stream: TiedStream) -> TiedStream:
        has_ensemble = self.settings.size > 0 and name not in _SINGLE_TREE_STREAMS
        if has_ensemble:
            stream = self._with_ensembles(name, stream)
        if name == DURATIONS:
            return stream
        natural = [utterance.streams[name] for utterance in self.data.utterances]
        for _ in range(self.settings.generation_rounds if has_ensemble and name != PITCH else 0):
            stream = refined(stream, self._timelines, natural, self.workers)
        if name not in (SPECTRUM, PITCH):
            return stream
        some = slice(None, None, -(-len(natural) // _SENTENCES))
        spread = global_variance(stream, self._timelines[some], natural[some])
        return replace(stream, global_variance=spread)

    def _with_ensembles(self, name: str, stream: TiedStream) -> TiedStream:
        groups, shape = stream.trees.leaves(self.survey.answers), stream.leaves.means.shape[1:]

        def targets(state: int, *, of_voicing: bool) -> Targets:
            rows = self.data.untied(name, self.alignment.occupancies, state)
            occupancy, counts, sums, _ = row_parts(rows, shape[0])
            if of_voicing:
                return Targets(counts[:, :1], occupancy[:, None], groups[:, state])
            each = np.repeat(counts.astype(np.float32), shape[1], axis=1)
            return Targets(sums.reshape(each.shape).astype(np.float32), each, groups[:, state])

        def fit(*, of_voicing: bool) -> Ensemble:
            size = self.settings.size * (2 if name in (PITCH, DURATIONS) else 1)
            of_state = partial(targets, of_voicing=of_voicing)
            return self._forester.fit(of_state, groups.shape[1], size)

        voicing = fit(of_voicing=True) if name == PITCH else None
        return replace(stream, ensemble=fit(of_voicing=False), voicing=voicing)

    @cached_property
    def _forester(self) -> Forester:
        return Forester(self.survey.answers, self.workers)

    @cached_property
    def _timelines(self) -> list[Timeline]:
        aligned = (self.data.utterances, self.data.context_indices, self.alignment.boundaries)
        return [
            Timeline(
                self.survey.answers[labels],
                np.diff(boundaries).reshape(-1, STATES),
                spoken_phones(utterance.contexts),
            )
            for utterance, labels, boundaries in zip(*aligned, strict=True)
        ]


def global_variance(
    stream: TiedStream, timelines: list[Timeline], natural: list[Floats]
) -> GlobalVariance | None:
    """Compare natural sentences with the stream's own rendering of them, if any is long enough."""
    pairs = []
    for timeline, recorded in zip(timelines, natural, strict=True):
        generated = timeline.equations(stream).solve()
        counted = timeline.speech & ~np.isnan(recorded[:, 0] + generated[:, 0])
        if counted.sum() >= _LEAST_FRAMES:
            pairs.append([each[counted].var(axis=0, dtype=float) for each in (recorded, generated)])
    if not pairs:
        return None
    variances = np.maximum(pairs, 1e-12)
    mean = variances[:, 0].mean(axis=0)
    deviation, generated_deviation = np.median(np.sqrt(variances), axis=0)
    return GlobalVariance(
        mean,
        np.maximum(variances[:, 0].var(axis=0), (0.05 * mean) ** 2),
        (deviation / generated_deviation).clip(1, _MAX_SHORTFALL),
    )
