"""Embedded re-estimation of the HSMMs (Baum-Welch), which the align and train stages share."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pulsewright.base.workers import Workers
from pulsewright.building.training.data import Tying
from pulsewright.building.training.em import Aligner, Expectation, Model
from pulsewright.building.workflow.stages.aligned import Shard


@dataclass(frozen=True)
class Reestimation:
    features: Sequence[Path]
    weights: Mapping[str, float]
    reach_ms: int
    rounds: int
    workers: Workers

    def run(self, model: Model, tying: Tying, starts: list[Path], alignments: list[Path]) -> None:
        """Each thread takes a shard. The last round keeps its alignments instead of a new model."""
        for number in range(1, self.rounds):
            expect = partial(self._expect, Aligner(model, tying, self.weights, self.reach_ms))
            model = model.maximised(self.workers.imap(expect, starts, f"round {number}"), tying)
            self.workers.note(f"log likelihood {model.log_likelihoods[-1]:.4f} per frame")
        last = partial(realign, Aligner(model, tying, self.weights, self.reach_ms), self.features)
        self.workers.map(last, [*zip(starts, alignments, strict=True)], "aligning")

    def _expect(self, aligner: Aligner, start: Path) -> Expectation:
        return aligner.expect(Shard.read(start, self.features).utterances)


def realign(aligner: Aligner, features: Sequence[Path], files: tuple[Path, Path]) -> None:
    """Read a shard's alignment from one of the files, and write its new one to the other."""
    shard = Shard.read(files[0], features)
    aligned, log_likelihood = aligner.expect(shard.utterances, decode=True)
    Shard(shard.starts, aligned).write(files[1], aligner.model.log_likelihoods, log_likelihood)
