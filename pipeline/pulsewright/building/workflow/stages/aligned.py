"""The training corpus lies on disk as an alignment of each shard, which training re-estimates."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, offsets
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.data import Tying, Utterance
from pulsewright.building.training.em import Aligner, Expectation, Model
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.building.workflow.streams import Estimation

_COLUMNS = ("labels", "spoken", "boundaries", *Occupancy._fields)


def files_of(shards: Collection[str], files: Iterable[Path]) -> list[Path]:
    return [path for path in files if path.stem in shards]


@dataclass(frozen=True)
class Shard:
    """A shard holds aligned utterances. It is empty if all its recordings were left out."""

    excerpts: dict[str, tuple[int, int]]
    """This has the start of each utterance in its recording, and that recording's frame count."""
    utterances: list[Utterance]

    def write(self, path: Path, earlier: Sequence[float] = (), log_likelihood: float = 0) -> None:
        """Write it with its log likelihood, and the corpus's per frame in `earlier` rounds."""
        rows = [(u.labels, u.spoken, u.boundaries, *u.occupancy) for u in self.utterances]
        arrays: Arrays = {}
        for name, pieces in zip(_COLUMNS, zip(*rows, strict=True), strict=False):
            arrays[f"{name}/values"] = np.concatenate(pieces)
            arrays[f"{name}/offsets"] = offsets([len(piece) for piece in pieces])
        frames = sum(int(each.boundaries[-1]) for each in self.utterances)
        scores = {"earlier": earlier, "log_likelihood": log_likelihood, "frames": frames}
        write_archive(path, arrays, {"excerpts": self.excerpts} | scores)

    @classmethod
    def read(cls, path: Path, features: Iterable[Path] = ()) -> "Shard":
        """Read a shard, with the streams in those files among `features` that belong to it."""
        excerpts, arrays = read_header(path)["excerpts"], read_arrays(path)
        streams = read_features(files_of([path.stem], features))
        utterances = []
        for at, (recording, (start, _)) in enumerate(excerpts.items()):
            labels, spoken, boundaries, *posterior = (
                arrays[f"{name}/values"][slice(*arrays[f"{name}/offsets"][at : at + 2])]
                for name in _COLUMNS
            )
            own = {n: each[recording][start:][: boundaries[-1]] for n, each in streams.items()}
            utterances.append(Utterance(labels, spoken, own, boundaries, Occupancy(*posterior)))
        return cls(excerpts, utterances)


@dataclass(frozen=True)
class AlignedShards:
    """This is a corpus to train on, of which one shard is in memory at a time."""

    alignments: Sequence[Path]
    features: Sequence[Path] = ()

    def __iter__(self) -> Iterator[Utterance]:
        for path in self.alignments:
            yield from Shard.read(path, self.features).utterances

    def of_stream(self, name: str) -> "AlignedShards":
        """Return the corpus without the other streams, which then need not be read."""
        own = [path for path in self.features if path.parent.name == name]
        return AlignedShards(self.alignments, own)


def log_likelihoods(alignments: Sequence[Path]) -> list[float]:
    """Return the log likelihood per frame in each round that led to these alignments."""
    headers = [read_header(path) for path in alignments]
    total, frames = (sum(each[key] for each in headers) for key in ("log_likelihood", "frames"))
    return [*headers[0]["earlier"], total / frames]


@dataclass(frozen=True)
class Reestimation:
    """This is embedded re-estimation (Baum-Welch) from the alignments in `starts`, by shards."""

    features: list[Path]
    settings: Estimation
    workers: Workers

    def fitted(self, tying: Tying, starts: list[Path]) -> Model:
        return Model.fit(AlignedShards(starts, self.features), tying, self.settings.floor_share)

    def run(self, model: Model, tying: Tying, starts: list[Path], ends: list[Path]) -> None:
        """Run all rounds. The last one writes its alignments to `ends`, and makes no new model."""
        for number in range(1, self.settings.rounds):
            aligner = self._aligner(model, tying)

            def expect(start: Path, aligner: Aligner = aligner) -> Expectation:
                return aligner.expect(Shard.read(start, self.features).utterances)

            model = model.maximised(self.workers.imap(expect, starts, f"round {number}"), tying)
            self.workers.note(f"log likelihood {model.log_likelihoods[-1]:.4f} per frame")
        self.align(model, tying, starts, ends)

    def align(self, model: Model, tying: Tying, starts: list[Path], ends: list[Path]) -> None:
        aligner = self._aligner(model, tying)

        def realign(at: int) -> None:
            shard = Shard.read(starts[at], self.features)
            aligned, log_likelihood = aligner.expect(shard.utterances, decode=True)
            Shard(shard.excerpts, aligned).write(ends[at], model.log_likelihoods, log_likelihood)

        self.workers.map(realign, range(len(starts)), "aligning")

    def _aligner(self, model: Model, tying: Tying) -> Aligner:
        return Aligner(model, tying, self.settings.weights, self.settings.reach_ms)
