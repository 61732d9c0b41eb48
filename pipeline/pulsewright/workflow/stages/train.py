"""The train stage: the steering streams together, then each rider on their alignment."""

from dataclasses import replace
from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.model.training.clustering import cluster
from pulsewright.model.training.estimation import Estimator
from pulsewright.model.training.finishing import Finisher, tied_streams
from pulsewright.model.training.settings import EnsembleSettings, EstimationSettings, TreeSettings
from pulsewright.workflow.stages.checkpoints import (
    read_aligned,
    read_streams,
    read_survey,
    read_trees,
    write_alignment,
    write_streams,
)


def train_model(
    *,
    start: Path,
    survey: Path,
    trees: Path,
    features: list[Path],
    weights: dict[str, float],
    settings: EstimationSettings,
    tree_settings: dict[str, TreeSettings],
    rounds: int,
    alignment: Path,
    streams: Path,
    workers: Workers,
) -> None:
    excerpts, aligned, data = read_aligned(start, features)
    estimator, answered = Estimator(data, weights, settings, workers), read_survey(survey)
    aligned = estimator.reestimate(answered.tying(read_trees(trees)), aligned, rounds)
    # Clustering tallies each label's own statistics, which is all that untying amounts to.
    regrown = cluster(estimator, answered, aligned, tree_settings)
    last = estimator.reestimate(answered.tying(regrown), aligned, rounds)
    aligned = replace(last, log_likelihoods=aligned.log_likelihoods + last.log_likelihoods)
    write_alignment(alignment, excerpts, aligned)
    write_streams(streams, tied_streams(estimator, answered, regrown, aligned))


def train_ensembles(
    *,
    alignment: Path,
    survey: Path,
    tied: Path,
    features: list[Path],
    ensemble: EnsembleSettings,
    streams: Path,
    workers: Workers,
) -> None:
    """A job apart, so that a change to the ensembles retrains no model and no excitation."""
    _, aligned, data = read_aligned(alignment, features)
    finisher = Finisher(data, read_survey(survey), aligned, ensemble, workers)
    write_streams(streams, {n: finisher.finish(n, each) for n, each in read_streams(tied).items()})


def train_rider(
    *,
    alignment: Path,
    survey: Path,
    features: list[Path],
    settings: EstimationSettings,
    tree_settings: dict[str, TreeSettings],
    ensemble: EnsembleSettings,
    streams: Path,
    workers: Workers,
) -> None:
    _, aligned, data = read_aligned(alignment, features)
    estimator, answered = Estimator(data, {}, settings, workers), read_survey(survey)
    trees = cluster(estimator, answered, aligned, tree_settings)
    finisher = Finisher(data, answered, aligned, ensemble, workers)
    tied = tied_streams(estimator, answered, trees, aligned)
    write_streams(streams, {name: finisher.finish(name, each) for name, each in tied.items()})
