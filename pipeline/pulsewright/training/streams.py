"""What only speaking uses of a stream: its ensembles, and its global variance."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.model.acoustic import GlobalVariance, TiedStream
from pulsewright.model.generation import Timeline
from pulsewright.model.states import STATES, WINDOWS
from pulsewright.model.streams import PITCH, SPECTRUM
from pulsewright.training.data import DURATIONS, Utterance, untied
from pulsewright.training.forest import Targets
from pulsewright.training.mge import mge_round
from pulsewright.training.statistics import row_parts

_SENTENCES = 200
_LEAST_FRAMES = 20
# Dimensions that the trees hardly predict would otherwise have their noise blown up.
_MAX_SHORTFALL = 2.5
# In the sentences that it learned from, an ensemble moves level and pitch this much more than in
# new ones. The spectrum's shape is left to the excitations, which enhance it.
_OVERFIT = {SPECTRUM: 1.06, PITCH: 1.15}


def targets_of(
    corpus: Iterable[Utterance], name: str, state: int, groups: Ints, *, of_voicing: bool
) -> Targets:
    """`groups` are the labels' leaves in the state's single tree."""
    rows = untied(corpus, name, state, len(groups), alone=True)
    occupancy, counts, sums, _ = row_parts(rows, 1 if name == DURATIONS else len(WINDOWS))
    if of_voicing:
        return Targets(counts[:, :1], occupancy[:, None], groups)
    each = np.repeat(counts.astype(np.float32), sums.shape[2], axis=1)
    return Targets(sums.astype(np.float32).reshape(each.shape), each, groups)


def finished(
    corpus: Iterable[Utterance],
    answers: Bools,
    name: str,
    stream: TiedStream,
    generation_rounds: int,
) -> TiedStream:
    """With its ensemble, if it has one, trained for generation; and with its global variance."""

    def sentences() -> Iterator[tuple[Timeline, Floats]]:
        for each in corpus:
            durations = np.diff(each.boundaries).reshape(-1, STATES)
            yield Timeline(answers[each.labels], durations, each.spoken), each.streams[name]

    if stream.ensemble and name not in (PITCH, DURATIONS):
        for _ in range(generation_rounds):
            stream = mge_round(stream, sentences())
    if name not in (SPECTRUM, PITCH):
        return stream
    some = islice(sentences(), 0, None, -(-sum(1 for _ in corpus) // _SENTENCES))
    overfit = _OVERFIT[name] if stream.ensemble else 1
    return replace(stream, global_variance=global_variance(stream, some, overfit))


def global_variance(
    stream: TiedStream, sentences: Iterable[tuple[Timeline, Floats]], overfit: float = 1
) -> GlobalVariance | None:
    """Compare natural sentences with the stream's own rendering of them, if any is long enough."""
    pairs = []
    for timeline, recorded in sentences:
        generated = timeline.equations(stream).solve()
        counted = timeline.speech & ~np.isnan(recorded[:, 0] + generated[:, 0])
        if counted.sum() >= _LEAST_FRAMES:
            pairs.append([each[counted].var(axis=0, dtype=float) for each in (recorded, generated)])
    if not pairs:
        return None
    variances = np.maximum(pairs, 1e-12)
    mean = variances[:, 0].mean(axis=0)
    deviation, generated_deviation = np.median(np.sqrt(variances), axis=0)
    deviation[0] *= overfit
    return GlobalVariance(
        mean,
        np.maximum(variances[:, 0].var(axis=0), (0.05 * mean) ** 2),
        (deviation / generated_deviation).clip(1, _MAX_SHORTFALL),
    )
