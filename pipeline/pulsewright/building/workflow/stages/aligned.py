"""The training corpus lies on disk as an alignment of each shard, which training re-estimates."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, offsets
from pulsewright.base.workers import Workers
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.em import Aligner, Expectation, Model
from pulsewright.building.training.hsmm import Band, Occupancy
from pulsewright.building.training.statistics import Tying, Utterance
from pulsewright.building.workflow.streams import Estimation

_COLUMNS = ("labels", "spoken", "boundaries", *Occupancy._fields)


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
        streams = read_features(each for each in features if each.stem == path.stem)
        columns, utterances = [], []
        for name in _COLUMNS if excerpts else ():
            values, edges = arrays[f"{name}/values"], arrays[f"{name}/offsets"].tolist()
            columns.append([values[start:stop] for start, stop in pairwise(edges)])
        for recording, *row in zip(excerpts, *columns, strict=True):
            (start, _), (labels, spoken, boundaries, *posterior) = excerpts[recording], row
            own = {n: each[recording][start:][: boundaries[-1]] for n, each in streams.items()}
            utterances.append(Utterance(labels, spoken, own, boundaries, Occupancy(*posterior)))
        return cls(excerpts, utterances)

    def __iter__(self) -> Iterator[tuple[str, int, int, Utterance]]:
        for (name, excerpt), utterance in zip(self.excerpts.items(), self.utterances, strict=True):
            yield name, *excerpt, utterance


@dataclass(frozen=True)
class AlignedShards:
    """This is a batch to train on, of which one shard is in memory at a time."""

    folder: Path
    features: Sequence[Path] = ()

    @property
    def paths(self) -> list[Path]:
        return sorted(self.folder.glob("*.npz"), key=lambda path: int(path.stem))

    def __iter__(self) -> Iterator[Utterance]:
        for path in self.paths:
            yield from Shard.read(path, self.features).utterances

    def of_stream(self, name: str) -> "AlignedShards":
        """Return the batch without the other streams, which then need not be read."""
        return replace(self, features=[path for path in self.features if path.parent.name == name])

    def log_likelihoods(self) -> list[float]:
        """Return the log likelihood per frame in each round that led to these alignments."""
        headers = [read_header(path) for path in self.paths]
        total, frames = (sum(each[key] for each in headers) for key in ("log_likelihood", "frames"))
        return [*headers[0]["earlier"], total / frames]

    def reestimate(
        self, model: Model, tying: Tying, settings: Estimation, folder: Path, workers: Workers
    ) -> "AlignedShards":
        """Run embedded re-estimation (Baum-Welch), whose last round aligns into `folder`."""

        def expect(path: Path) -> Expectation:
            found = aligner.expect(Shard.read(path, self.features).utterances, bands[path])
            bands[path] = found.next_bands
            return found

        def align(path: Path) -> None:
            shard = Shard.read(path, self.features)
            aligned, score, _ = aligner.expect(shard.utterances, bands[path], decode=True)
            Shard(shard.excerpts, aligned).write(folder / path.name, model.log_likelihoods, score)

        bands: dict[Path, list[Band]] = {path: [] for path in self.paths}
        aligner = Aligner(model, tying, settings.weights, settings.reach_ms)
        for number in range(1, settings.rounds):
            model = model.maximised(workers.imap(expect, self.paths, f"round {number}"), tying)
            workers.note(f"log likelihood {model.log_likelihoods[-1]:.4f} per frame")
            aligner = Aligner(model, tying, settings.weights, settings.reach_ms)
        workers.map(align, self.paths, "aligning")
        return replace(self, folder=folder)
