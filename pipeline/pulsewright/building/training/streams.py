"""A stream learns its Gaussians, ensembles and global variance from every batch."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, islice

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, offsets
from pulsewright.building.training import statistics
from pulsewright.building.training.forest import Targets
from pulsewright.building.training.hsmm_kernels import with_dynamics
from pulsewright.building.training.statistics import DURATIONS, Batch, Space, Utterance, windows_of
from pulsewright.building.training.tree_kernels import add_to_leaves
from pulsewright.speaking.model.acoustic import GlobalVariance, TiedStream
from pulsewright.speaking.model.ensemble import LEAF_STEP, in_steps
from pulsewright.speaking.model.generation import Timeline
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees

_SENTENCES, _LEAST_FRAMES = 200, 20  # This sample of sentences gives the global variance.
_MOST_VARIANCE_RATIO = 2.5  # More would amplify the noise in dimensions that trees hardly predict.
_PRIOR_FRAMES = 10  # MGE moves a leaf as if it had so many more frames with no error.
# In the sentences that it learned from, an ensemble moves level and pitch this much more than in
# new ones. The spectrum's shape is left to the excitations, which enhance it.
_OVERFIT = {SPECTRUM: 1.06, PITCH: 1.15}


def targets_of(
    corpus: Iterable[Utterance], name: str, state: int, groups: Ints, *, of_voicing: bool
) -> Targets:
    """Sum what an ensemble is to predict for one state. `groups` are the single tree's leaves."""
    rows = statistics.untied(corpus, name, state, len(groups))
    occupancy, counts, sums, _ = statistics.row_parts(rows, windows_of(name))
    if of_voicing:
        return Targets(counts[:, :1], occupancy[:, None], groups)
    each = np.repeat(counts.astype(np.float32), sums.shape[2], axis=1)
    return Targets(sums.astype(np.float32).reshape(each.shape), each, groups)


def answers_and_targets(
    batch: Batch, name: str, state: int, *, of_voicing: bool
) -> tuple[Bools, Targets]:
    one_group = np.zeros(len(batch.answers), np.int64)
    targets = targets_of(batch.utterances, name, state, one_group, of_voicing=of_voicing)
    return batch.answers, targets


def tied_stream(
    trees: Trees, first: Batch, later: Iterable[Batch], name: str, floor_share: float
) -> TiedStream:
    """Estimate the Gaussians from all batches. The trees are the first's, so it has every leaf."""

    def summed(batch: Batch) -> Floats:
        return statistics.tally(batch.utterances, {name: trees.leaves(batch.answers)})[name]

    total = summed(first)
    for rows in map(summed, later):
        total[: len(rows)] += rows
    return TiedStream(trees, Space.of(name, total, floor_share).estimate(total))


def aligned_timeline(utterance: Utterance, answers: Bools) -> Timeline:
    """Lay out a training sentence with its aligned durations, given its batch's answers."""
    durations = np.diff(utterance.boundaries).reshape(-1, STATES)
    return Timeline(answers[utterance.labels], durations, utterance.spoken)


def with_generation_training(
    first: Batch, later: Iterable[Batch], name: str, stream: TiedStream, generation_rounds: int
) -> TiedStream:
    """Train the stream's ensemble, if it has one, for generation, and add its global variance."""

    def sentences(batches: Iterable[Batch]) -> Iterator[tuple[Timeline, Floats]]:
        for answers, corpus in batches:
            for each in corpus:
                yield aligned_timeline(each, answers), each.streams[name]

    if stream.ensemble and name not in (PITCH, DURATIONS):
        for _ in range(generation_rounds):
            stream = mge_round(stream, sentences(chain([first], later)))
    if name not in (SPECTRUM, PITCH):
        return stream
    some = islice(sentences([first]), 0, None, -(-sum(1 for _ in first.utterances) // _SENTENCES))
    overfit = _OVERFIT[name] if stream.ensemble else 1
    return replace(stream, global_variance=_global_variance(stream, some, overfit))


def _global_variance(
    stream: TiedStream, sentences: Iterable[tuple[Timeline, Floats]], overfit: float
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
    variance = np.maximum(variances[:, 0].var(axis=0), (0.05 * mean) ** 2)
    ratio = (deviation / generated_deviation).clip(1, _MOST_VARIANCE_RATIO)
    return GlobalVariance(mean, variance, ratio)


def mge_round(stream: TiedStream, sentences: Iterable[tuple[Timeline, Floats]]) -> TiedStream:
    """Train an ensemble's leaves for minimum generation error (MGE; Wu and Wang 2006), once.

    A state's means are right for the state alone, but the trajectory that is solved from them is
    not the recorded one. Adding a residual and its dynamics to the means would move the trajectory
    by just that residual, so each leaf takes on the mean of those of its frames.
    """
    ensemble = stream.ensemble
    assert ensemble is not None
    sums, counts = np.zeros(ensemble.values.shape, np.float32), np.zeros(len(ensemble.values))
    for timeline, natural in sentences:
        durations = timeline.durations.ravel()
        residual = with_dynamics(natural - timeline.equations(stream).solve())
        errors = np.add.reduceat(residual, offsets(durations)[:-1])
        scaled = errors.reshape(-1, *ensemble.scales.shape) / ensemble.scales
        leaves = ensemble.trees.leaves(timeline.answers).reshape(len(durations), -1)
        add_to_leaves(sums, counts, leaves, scaled.reshape(len(durations), -1), durations)
    steps = (LEAF_STEP * (counts + _PRIOR_FRAMES)).astype(np.float32)
    values = in_steps(ensemble.values + sums / steps[:, None])
    return replace(stream, ensemble=replace(ensemble, values=values))
