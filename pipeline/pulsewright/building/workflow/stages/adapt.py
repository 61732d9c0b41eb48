"""The train stage of a build from a base voice: each of the base's streams, adapted."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from pulsewright.base.workers import Workers
from pulsewright.building.training.adaptation.additive import Additive
from pulsewright.building.training.adaptation.ensembles import Adaptation
from pulsewright.building.training.adaptation.variances import (
    widened_for_new_sentences,
    with_steadier_variances,
)
from pulsewright.building.training.clustering import FIRST_INHERITED
from pulsewright.building.training.data import Batch, Utterance, states_of
from pulsewright.building.training.forest import Targets
from pulsewright.building.training.regression_tree import SparseAnswers
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.streams import finished, targets_of, tied_stream
from pulsewright.building.workflow.stages.aligned import AlignedShards
from pulsewright.building.workflow.stages.answered import read_batches
from pulsewright.building.workflow.stages.checkpoints import (
    read_base,
    read_survey,
    read_trees,
    write_stream,
)
from pulsewright.building.workflow.stages.train import single_trees, store_clusters
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.streams import SPECTRUM

_HELD_OUT_ONE_IN = 4
# A forest on few labels is noisy, and its trees are small, so it gets more of them.
_FEW_LABELS, _MOST_TIMES_THE_TREES = 24_000, 4
# Most of a base's leaves hold few frames, and so move little in one round of MGE.
_TIMES_THE_ROUNDS = 2


def keep_clusters(
    *,
    excerpts: Path,
    alignments: list[Path],
    survey: Path,
    trees: Path,
    clusters: Path,
    workers: Workers,
) -> None:
    leaves = read_survey(survey).tying(read_trees(trees))[SPECTRUM]
    store_clusters(clusters, alignments, leaves, excerpts)


def adapt_stream(
    *,
    alignments: list[Path],
    features: list[Path],
    surveys: list[Path],
    batches: Sequence[Collection[str]],
    trees: Path,
    base: Path,
    name: str,
    settings: TreeSettings,
    sample_rate: int,
    floor_share: float,
    ensembles: Mapping[str, int],
    generation_rounds: int,
    stream: Path,
    workers: Workers,
) -> None:
    """The single trees, which give variances and clusters, are the new speaker's own."""
    corpus, answered, later = read_batches(batches, surveys, alignments, features)
    first = Batch(answered.answers, corpus)
    single = single_trees(corpus, answered, trees, name, settings, floor_share, workers)
    tied = tied_stream(single, first, later, name, floor_share)
    leaves, answers = tied.trees.leaves(answered.answers), SparseAnswers.of(answered.answers)
    guide, guesses = read_base(base).guide(name, tied.leaves.means.shape[2], sample_rate)
    guide = guide.renumbered(FIRST_INHERITED + np.arange(len(answered.questions)))
    is_spectrum, times = name == SPECTRUM, 1
    if is_spectrum:
        tied = with_steadier_variances(tied)
        times = int(np.clip(_FEW_LABELS // len(leaves), 1, _MOST_TIMES_THE_TREES))

    sentence_count = sum(1 for _ in AlignedShards(corpus.alignments))

    def part_of_corpus(held_out: bool) -> Iterator[Utterance]:
        """A corpus of one sentence is all in both parts."""
        for at, utterance in enumerate(corpus):
            if sentence_count == 1 or (at % _HELD_OUT_ONE_IN == 1) == held_out:
                yield utterance

    def ensemble(part: str) -> Ensemble | None:
        if part not in ensembles:
            return None
        voicing, count = part == "voicing", len(answered.questions)

        def targets(held_out: bool) -> list[Targets]:
            return [
                targets_of(
                    part_of_corpus(held_out), name, state, own - own.min(), of_voicing=voicing
                )
                for state, own in enumerate(leaves.T)
            ]

        guides = [Additive.of(guide, state, count, voicing=voicing) for state in states_of(name)]
        adaptation = Adaptation(guides, guesses, is_spectrum, answers, times * ensembles[part])
        most, rest = targets(held_out=False), targets(held_out=True)
        share = adaptation.own_share(most, rest)
        workers.note(f"{part}: {share:.2f} from the speaker's own forest, the rest from the base")
        whole = [
            Targets(a.sums + b.sums, a.counts + b.counts, a.groups)
            for a, b in zip(most, rest, strict=True)
        ]
        return adaptation.ensemble(whole, share)

    tied = replace(tied, ensemble=ensemble("means"), voicing=ensemble("voicing"))
    tied = finished(first, later, name, tied, _TIMES_THE_ROUNDS * generation_rounds)
    write_stream(stream, name, widened_for_new_sentences(tied) if is_spectrum else tied)
