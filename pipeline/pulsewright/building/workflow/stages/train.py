"""The train stage re-estimates tied HSMMs, clusters them again, and then fits each stream."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.building.training.adaptation.ensembles import with_steadier_variances
from pulsewright.building.training.clustering import cluster_streams
from pulsewright.building.training.em import Model
from pulsewright.building.training.forest import fit_forest, join_forests
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.statistics import Batch, states_of
from pulsewright.building.training.streams import (
    answers_and_targets,
    targets_of,
    tied_stream,
    with_generation_training,
)
from pulsewright.building.workflow.stages.adapt import adapted_ensembles
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.modelfiles import (
    read_answers,
    read_base,
    read_trees,
    write_stream,
    write_trees,
)
from pulsewright.building.workflow.streams import Estimation, StreamTraining
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees

# Most of a base's leaves hold few frames, and so move little in one round of MGE.
_ADAPTED_ROUNDS_FACTOR = 2


def train_tied_models(
    monophones: Path,
    features: list[Path],
    answer_file: Path,
    first_trees: Path,
    tree_settings: Mapping[str, TreeSettings],
    settings: Estimation,
    first: Path,
    second: Path,
    trees: Path,
    workers: Workers,
) -> None:
    """Re-estimate the tied models, cluster their states again, and re-estimate once more.

    `monophones` is the alignment to start from. The two phases leave `first` and `second`.
    """
    answered, floor_share = read_answers(answer_file), settings.floor_share

    def trained(corpus: AlignedShards, grown: Mapping[str, Trees], folder: Path) -> AlignedShards:
        model = Model.fit(corpus, tying := answered.tying(grown), floor_share)
        return corpus.reestimate(model, tying, settings, folder, workers)

    corpus = trained(AlignedShards(monophones, features), read_trees(first_trees), first)
    # A tree is grown on each label's own statistics, which is all that untying amounts to.
    regrown = cluster_streams(corpus.of_stream, answered, tree_settings, floor_share, workers)
    write_trees(trees, regrown)
    trained(corpus, regrown, second)


def align_later_batch(
    earlier: list[Path],
    answer_files: list[Path],
    features: list[Path],
    trees: Path,
    settings: Estimation,
    aligned: Path,
    workers: Workers,
) -> None:
    """Align a batch by the first batch's models. The lists name the first's, and then its own."""
    first, own = (AlignedShards(folder, features) for folder in earlier)
    first_tying, own_tying = (read_answers(path).tying(read_trees(trees)) for path in answer_files)
    model = Model.fit(first, first_tying, settings.floor_share)
    own.reestimate(model, own_tying, replace(settings, rounds=1), aligned, workers)


@dataclass(frozen=True)
class _LaterBatches:
    """One batch is in memory at a time. One whose recordings were all left out is passed over."""

    answer_files: Sequence[Path]
    corpora: Sequence[AlignedShards]

    def __iter__(self) -> Iterator[Batch]:
        for answer_file, corpus in zip(self.answer_files, self.corpora, strict=True):
            if len(answers := read_answers(answer_file).answers):
                yield Batch(answers, corpus)


def train_stream(
    aligned: list[Path],
    features: list[Path],
    answer_files: list[Path],
    trees: Path,
    base: list[Path],
    settings: StreamTraining,
    rate: int,
    stream: Path,
    workers: Workers,
) -> None:
    """Fit a stream. Even with a base, its single trees are the new speaker's own."""
    name, floor_share, rounds = settings.name, settings.floor_share, settings.generation_rounds
    corpus, *others = (AlignedShards(folder, features) for folder in aligned)
    table = read_answers(answer_files[0])
    first, later = Batch(table.answers, corpus), _LaterBatches(answer_files[1:], others)
    # A stream that did not steer the alignment has no trees yet.
    if name not in (single := read_trees(trees)):
        own = {name: settings.trees}
        single = cluster_streams(corpus.of_stream, table, own, floor_share, workers)
    tied = tied_stream(single[name], first, later, name, floor_share)
    if base and name == SPECTRUM:
        tied = with_steadier_variances(tied)
    if base:
        rounds *= _ADAPTED_ROUNDS_FACTOR
        found = adapted_ensembles(read_base(*base), rate, tied, first, settings, workers)
    else:
        found = _forests(single[name], table.sparse, first, later, settings, workers)
    ensembles = dict(zip(settings.ensembles, found, strict=True))
    tied = replace(tied, ensemble=ensembles.get("means"), voicing=ensembles.get("voicing"))
    write_stream(stream, name, with_generation_training(first, later, name, tied, rounds))


def _forests(
    single: Trees,
    answers: SparseAnswers,
    first: Batch,
    later: Iterable[Batch],
    settings: StreamTraining,
    workers: Workers,
) -> Iterator[Ensemble]:
    name, tying = settings.name, single.leaves(first.answers)

    def forest(size: int, voicing: bool, state: int) -> Ensemble:
        leaves = tying[:, state] - tying[:, state].min()
        targets = targets_of(first.utterances, name, state, leaves, of_voicing=voicing)
        more = (answers_and_targets(batch, name, state, of_voicing=voicing) for batch in later)
        return fit_forest(answers, targets, size, np.random.default_rng(state), more)

    for part, size in settings.ensembles.items():
        grow = partial(forest, size, part == "voicing")
        yield join_forests(workers.map(grow, states_of(name), f"forests of the {part}"))
