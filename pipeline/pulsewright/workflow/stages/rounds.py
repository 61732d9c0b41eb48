"""The jobs of re-estimation, which the align and train stages share.

In a round each shard's expectation is a job, and so is the model that follows from their sum. The
last round keeps the alignments instead.
"""

from pathlib import Path

from pulsewright.base.archive import read_arrays
from pulsewright.base.workers import Workers
from pulsewright.model.training.estimation import Aligner
from pulsewright.workflow.stages.aligned import Shard
from pulsewright.workflow.stages.checkpoints import (
    read_expectation,
    read_model,
    write_expectation,
    write_model,
)


def expect(
    *,
    start: Path,
    features: list[Path],
    tying: Path,
    model: Path,
    weights: dict[str, float],
    reach_ms: int,
    expectation: Path,
    workers: Workers,
) -> None:
    aligner = Aligner(read_model(model), read_arrays(tying), weights, reach_ms)
    utterances = workers.track(Shard.read(start, features).utterances, "re-estimating")
    write_expectation(expectation, aligner.expect(utterances))


def maximise(*, before: Path, expectations: list[Path], model: Path, workers: Workers) -> None:
    improved = read_model(before).maximised(map(read_expectation, expectations))
    workers.note(f"log likelihood {improved.log_likelihoods[-1]:.4f} per frame")
    write_model(model, improved)


def realign(
    *,
    start: Path,
    features: list[Path],
    tying: Path,
    model: Path,
    weights: dict[str, float],
    reach_ms: int,
    alignment: Path,
    workers: Workers,
) -> None:
    aligner = Aligner(read_model(model), read_arrays(tying), weights, reach_ms)
    shard = Shard.read(start, features)
    aligned, log_likelihood = aligner.realign(workers.track(shard.utterances, "aligning"))
    Shard(shard.starts, aligned).write(alignment, aligner.model.log_likelihoods, log_likelihood)
