"""The train stage: models on the trees, and then each stream as it speaks."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, write_archive
from pulsewright.base.arrays import nest, unnest
from pulsewright.base.workers import Workers
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.ensemble import Ensemble
from pulsewright.model.training.estimation import Model
from pulsewright.model.training.finishing import finished, targets_of
from pulsewright.model.training.forest import Grove, fit_grove, join_groves
from pulsewright.model.training.regression import SparseAnswers
from pulsewright.model.trees import Trees
from pulsewright.workflow.stages.aligned import AlignedShards
from pulsewright.workflow.stages.checkpoints import (
    read_stream,
    read_survey,
    read_trees,
    write_model,
    write_stream,
    write_tying,
)


def tie_states(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
    trees: list[Path],
    floor_share: float,
    tying: Path,
    model: Path,
    workers: Workers,
) -> None:
    """The model from which rounds of re-estimation start."""
    leaves = read_survey(survey).tying(read_trees(trees))
    write_tying(tying, leaves)
    write_model(model, Model.fit(AlignedShards(alignments, features), leaves, floor_share))


def fit_leaves(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
    trees: list[Path],
    floor_share: float,
    tied: Path,
    workers: Workers,
) -> None:
    """One stream's single trees, with their Gaussians."""
    grown = read_trees(trees)
    corpus, (name,) = AlignedShards(alignments, features), grown
    model = Model.fit(corpus, read_survey(survey).tying(grown), floor_share)
    write_stream(tied, name, TiedStream(grown[name], model.gaussians[name]))


def grow_grove(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
    tree: Path,
    of_voicing: bool,
    state: int,
    size: int,
    grove: Path,
    workers: Workers,
) -> None:
    """One state's part of an ensemble. `tree` is the state's single tree."""
    answers, corpus = read_survey(survey).answers, AlignedShards(alignments, features)
    [(name, single)] = read_trees([tree]).items()
    targets = targets_of(corpus, name, state, single.leaves(answers)[:, 0], of_voicing=of_voicing)
    grown = fit_grove(SparseAnswers.of(answers), targets, size, np.random.default_rng(state))
    own = {name: array for name, array in grown._asdict().items() if name != "trees"}
    write_archive(grove, nest("trees", vars(grown.trees)) | nest("own", own))


def finish_stream(
    *,
    alignments: list[Path],
    features: list[Path],
    survey: Path,
    tied: Path,
    means: list[Path],
    voicing: list[Path],
    generation_rounds: int,
    stream: Path,
    workers: Workers,
) -> None:
    """`means` and `voicing` are the groves of its ensembles, if it has them."""
    name, single = read_stream(tied)
    whole = replace(single, ensemble=_ensemble(means), voicing=_ensemble(voicing))
    corpus, answers = AlignedShards(alignments, features), read_survey(survey).answers
    write_stream(stream, name, finished(corpus, answers, name, whole, generation_rounds))


def _ensemble(paths: list[Path]) -> Ensemble | None:
    groves = [
        Grove(Trees(**unnest("trees", arrays)), **unnest("own", arrays))
        for arrays in map(read_arrays, paths)
    ]
    return join_groves(groves) if groves else None
