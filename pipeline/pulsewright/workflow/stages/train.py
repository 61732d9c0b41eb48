"""The train stage: tied HSMMs, clustered once more, and then each stream as it speaks."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.base.workers import Workers
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.ensemble import Ensemble
from pulsewright.model.states import phone_codes
from pulsewright.model.streams import SPECTRUM
from pulsewright.model.trees import Trees
from pulsewright.training.clustering import Survey, cluster_streams
from pulsewright.training.data import Tying, states_of
from pulsewright.training.em import Model
from pulsewright.training.forest import Forest, fit_forest, join_forests
from pulsewright.training.regression_tree import SparseAnswers
from pulsewright.training.settings import TreeSettings
from pulsewright.training.streams import finished, targets_of
from pulsewright.workflow.stages.aligned import AlignedShards, Shard, distinct_labels, read_excerpts
from pulsewright.workflow.stages.checkpoints import (
    Clustered,
    read_survey,
    read_trees,
    write_clusters,
    write_stream,
    write_trees,
)
from pulsewright.workflow.stages.reestimation import Reestimation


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


def single_tree_stream(
    corpus: AlignedShards,
    survey: Survey,
    trees: Path,
    name: str,
    settings: TreeSettings,
    floor_share: float,
    workers: Workers,
) -> TiedStream:
    """A stream that did not steer has no trees yet."""
    if (single := read_trees(trees).get(name)) is None:
        grown = cluster_streams(corpus.of_stream, survey, {name: settings}, floor_share, workers)
        single = grown[name]
    tying = survey.tying({name: single})
    return TiedStream(single, Model.fit(corpus, tying, floor_share).gaussians[name])


def train_stream(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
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
    corpus, answered = AlignedShards(alignments, features), read_survey(survey)
    tied = single_tree_stream(corpus, answered, trees, name, settings, floor_share, workers)
    tying = answered.tying({name: tied.trees})
    answers = SparseAnswers.of(answered.answers) if ensembles else None

    def ensemble(part: str) -> Ensemble | None:
        def forest(state: int) -> Forest:
            assert answers is not None
            leaves = tying[name][:, state] - tying[name][:, state].min()
            targets = targets_of(corpus, name, state, leaves, of_voicing=part == "voicing")
            return fit_forest(answers, targets, ensembles[part], np.random.default_rng(state))

        if part not in ensembles:
            return None
        return join_forests(workers.map(forest, states_of(name), f"forests of the {part}"))

    tied = replace(tied, ensemble=ensemble("means"), voicing=ensemble("voicing"))
    write_stream(stream, name, finished(corpus, answered.answers, name, tied, generation_rounds))
