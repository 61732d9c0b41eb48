"""The train stage: tied HSMMs, clustered once more, and then each stream as it speaks."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.base.workers import Workers
from pulsewright.building.training.clustering import Survey, cluster_streams
from pulsewright.building.training.data import Batch, Tying, states_of
from pulsewright.building.training.em import Aligner, Model
from pulsewright.building.training.forest import Forest, fit_forest, join_forests
from pulsewright.building.training.regression_tree import SparseAnswers
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.streams import evidence_of, finished, targets_of, tied_stream
from pulsewright.building.workflow.stages.aligned import (
    AlignedShards,
    Shard,
    distinct_labels,
    read_excerpts,
)
from pulsewright.building.workflow.stages.answered import read_batches
from pulsewright.building.workflow.stages.checkpoints import (
    Clustered,
    read_survey,
    read_trees,
    write_clusters,
    write_stream,
    write_trees,
)
from pulsewright.building.workflow.stages.reestimation import Reestimation, realign
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.states import phone_codes
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees


def train_tied_models(
    *,
    excerpts: Path,
    monophones: list[Path],
    features: list[Path],
    survey: Path,
    first_trees: Path,
    settings: Mapping[str, TreeSettings],
    weights: dict[str, float],
    floor_share: float,
    reach_ms: int,
    rounds: int,
    first: list[Path],
    second: list[Path],
    trees: Path,
    clusters: Path,
    workers: Workers,
) -> None:
    """`monophones`, `first` and `second` are the alignments that each phase leaves."""
    answered, reestimation = (
        read_survey(survey),
        Reestimation(features, weights, reach_ms, rounds, workers),
    )

    def train(grown: Mapping[str, Trees], starts: list[Path], alignments: list[Path]) -> Tying:
        tying = answered.tying(grown)
        model = Model.fit(AlignedShards(starts, features), tying, floor_share)
        reestimation.run(model, tying, starts, alignments)
        return tying

    train(read_trees(first_trees), monophones, first)
    # A tree is grown on each label's own statistics, which is all that untying amounts to.
    corpus = AlignedShards(first, features)
    regrown = cluster_streams(corpus.of_stream, answered, settings, floor_share, workers)
    write_trees(trees, regrown)
    store_clusters(clusters, second, train(regrown, first, second)[SPECTRUM], excerpts)


def align_later_batch(
    *,
    trained: list[Path],
    monophones: list[Path],
    features: list[Path],
    surveys: list[Path],
    excerpts: Path,
    trees: Path,
    weights: dict[str, float],
    floor_share: float,
    reach_ms: int,
    alignments: list[Path],
    clusters: Path,
    workers: Workers,
) -> None:
    """By the tied models of the first batch, which follow from its alignments, `trained`.

    `surveys` and `features` are of that batch and of this one.
    """
    theirs, own = (read_survey(path).tying(read_trees(trees)) for path in surveys)
    model = Model.fit(AlignedShards(trained, features), theirs, floor_share)
    align = partial(realign, Aligner(model, own, weights, reach_ms), features)
    workers.map(align, [*zip(monophones, alignments, strict=True)], "aligning")
    store_clusters(clusters, alignments, own[SPECTRUM], excerpts)


def store_clusters(path: Path, alignments: list[Path], leaves: Ints, excerpts: Path) -> None:
    """Given each label's leaves in the spectrum's trees."""
    phones = phone_codes(distinct_labels(read_excerpts(excerpts)))
    recordings = {
        name: Clustered(
            start, leaves[each.labels].ravel(), np.diff(each.boundaries), phones[each.labels]
        )
        for shard in map(Shard.read, alignments)
        for (name, start), each in zip(shard.starts.items(), shard.utterances, strict=True)
    }
    write_clusters(path, recordings)


def single_trees(
    corpus: AlignedShards,
    survey: Survey,
    trees: Path,
    name: str,
    settings: TreeSettings,
    floor_share: float,
    workers: Workers,
) -> Trees:
    """A stream that did not steer has none yet."""
    if (single := read_trees(trees).get(name)) is not None:
        return single
    return cluster_streams(corpus.of_stream, survey, {name: settings}, floor_share, workers)[name]


def train_stream(
    *,
    alignments: list[Path],
    features: list[Path],
    surveys: list[Path],
    batches: Sequence[Collection[str]],
    trees: Path,
    name: str,
    settings: TreeSettings,
    floor_share: float,
    ensembles: Mapping[str, int],
    generation_rounds: int,
    stream: Path,
    workers: Workers,
) -> None:
    """`ensembles` are the sizes of the stream's own."""
    corpus, answered, later = read_batches(batches, surveys, alignments, features)
    first = Batch(answered.answers, corpus)
    single = single_trees(corpus, answered, trees, name, settings, floor_share, workers)
    tied, tying = tied_stream(single, first, later, name, floor_share), single.leaves(first.answers)
    answers = SparseAnswers.of(first.answers) if ensembles else None

    def ensemble(part: str) -> Ensemble | None:
        def forest(state: int) -> Forest:
            assert answers is not None
            leaves, voicing = tying[:, state] - tying[:, state].min(), part == "voicing"
            targets = targets_of(corpus, name, state, leaves, of_voicing=voicing)
            more = (evidence_of(batch, name, state, of_voicing=voicing) for batch in later)
            return fit_forest(answers, targets, ensembles[part], np.random.default_rng(state), more)

        if part not in ensembles:
            return None
        return join_forests(workers.map(forest, states_of(name), f"forests of the {part}"))

    tied = replace(tied, ensemble=ensemble("means"), voicing=ensemble("voicing"))
    write_stream(stream, name, finished(first, later, name, tied, generation_rounds))
