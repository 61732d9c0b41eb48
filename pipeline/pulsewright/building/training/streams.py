"""A stream as it speaks, from every batch: its Gaussians, ensembles and global variance."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.building.training.data import DURATIONS, Batch, Utterance, tally, untied
from pulsewright.building.training.em import Model
from pulsewright.building.training.forest import Evidence, Targets
from pulsewright.building.training.mge import mge_round
from pulsewright.building.training.statistics import row_parts
from pulsewright.speaking.model.acoustic import GlobalVariance, TiedStream
from pulsewright.speaking.model.generation import Timeline
from pulsewright.speaking.model.states import STATES, WINDOWS
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees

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
    return Targets(*_sums_and_counts(corpus, name, state, len(groups), of_voicing), groups)


def evidence_of(batch: Batch, name: str, state: int, *, of_voicing: bool) -> Evidence:
    answers, corpus = batch
    return Evidence(answers, *_sums_and_counts(corpus, name, state, len(answers), of_voicing))


def _sums_and_counts(
    corpus: Iterable[Utterance], name: str, state: int, label_count: int, of_voicing: bool
) -> tuple[Floats, Floats]:
    rows = untied(corpus, name, state, label_count, alone=True)
    occupancy, counts, sums, _ = row_parts(rows, 1 if name == DURATIONS else len(WINDOWS))
    if of_voicing:
        return counts[:, :1], occupancy[:, None]
    each = np.repeat(counts.astype(np.float32), sums.shape[2], axis=1)
    return sums.astype(np.float32).reshape(each.shape), each


def tied_stream(
    trees: Trees, first: Batch, later: Iterable[Batch], name: str, floor_share: float
) -> TiedStream:
    """With the Gaussians of all batches. The trees are the `first`'s, so it has every leaf."""

    def statistics(batch: Batch) -> Floats:
        return tally(batch.utterances, {name: trees.leaves(batch.answers)})[name]

    total = statistics(first)
    for rows in map(statistics, later):
        total[: len(rows)] += rows
    return TiedStream(trees, Model.of({name: total}, floor_share).gaussians[name])


def finished(
    first: Batch, later: Iterable[Batch], name: str, stream: TiedStream, generation_rounds: int
) -> TiedStream:
    """With its ensemble, if it has one, trained for generation; and with its global variance."""

    def sentences(batches: Iterable[Batch]) -> Iterator[tuple[Timeline, Floats]]:
        for answers, corpus in batches:
            for each in corpus:
                durations = np.diff(each.boundaries).reshape(-1, STATES)
                yield Timeline(answers[each.labels], durations, each.spoken), each.streams[name]

    if stream.ensemble and name not in (PITCH, DURATIONS):
        for _ in range(generation_rounds):
            stream = mge_round(stream, sentences(chain([first], later)))
    if name not in (SPECTRUM, PITCH):
        return stream
    some = islice(sentences([first]), 0, None, -(-sum(1 for _ in first.utterances) // _SENTENCES))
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
