"""Turning trees and an alignment into the streams of the model that speaks."""

from collections.abc import Mapping

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.features.names import PITCH, SPECTRUM
from pulsewright.model.acoustic import GlobalVariance, TiedStream
from pulsewright.model.generation import Timeline, spoken_phones
from pulsewright.model.states import STATES
from pulsewright.model.training.clustering import Survey
from pulsewright.model.training.estimation import Alignment, Estimator
from pulsewright.model.trees import Trees

_SENTENCES = 200
_LEAST_FRAMES = 20
# Dimensions that the trees hardly predict would otherwise have their noise blown up.
_MAX_SHORTFALL = 2.5


def finish_streams(
    estimator: Estimator, survey: Survey, trees: Mapping[str, Trees], alignment: Alignment
) -> dict[str, TiedStream]:
    data, tying = estimator.data, survey.tying(trees)
    leaves = estimator.maximise(tying, alignment.occupancies, estimator.spaces(tying, alignment))
    streams = {name: TiedStream(trees[name], leaves[name]) for name in trees}

    chosen = range(0, len(data.utterances), -(-len(data.utterances) // _SENTENCES))
    timelines = [
        Timeline(
            survey.answers[data.context_indices[index]],
            np.diff(alignment.boundaries[index]).reshape(-1, STATES),
            spoken_phones(data.utterances[index].contexts),
        )
        for index in chosen
    ]
    for name in streams.keys() & {SPECTRUM, PITCH}:
        natural = [data.utterances[index].streams[name] for index in chosen]
        spread = global_variance(streams[name], timelines, natural)
        streams[name] = TiedStream(trees[name], leaves[name], spread)
    return streams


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
