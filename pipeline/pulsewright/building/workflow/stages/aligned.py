"""The training corpus on disk: its excerpts, and an alignment of each shard."""

import json
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, offsets
from pulsewright.base.atomic import write_text
from pulsewright.building.analysis.store import read_features
from pulsewright.building.training.data import Utterance
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.speaking.labels.labelfile import Labels

_COLUMNS = ("labels", "spoken", "boundaries")


@dataclass(frozen=True)
class Excerpt:
    """The part of a recording that is trained on: all but the excess of its outer silences."""

    id: str
    contexts: tuple[str, ...]
    start: int
    stop: int
    frame_count: int
    """Of the whole recording."""


def write_excerpts(path: Path, excerpts: Iterable[Excerpt]) -> None:
    write_text(path, json.dumps([vars(each) for each in excerpts]))


def read_excerpts(path: Path) -> list[Excerpt]:
    rows = json.loads(path.read_bytes())
    return [Excerpt(**row | {"contexts": tuple(row["contexts"])}) for row in rows]


def distinct_labels(sentences: Iterable[Excerpt | Labels]) -> list[str]:
    """What an utterance's `labels` are places in, given the sentences of its batch."""
    return sorted({context for each in sentences for context in each.contexts})


def files_of(shards: Collection[str], files: Iterable[Path]) -> list[Path]:
    return [path for path in files if path.stem in shards]


@dataclass(frozen=True)
class Shard:
    """It is empty if all its recordings were left out."""

    starts: dict[str, int]
    """For each utterance, its recording's id and the frame at which it starts there."""
    utterances: list[Utterance]

    def write(self, path: Path, earlier: Sequence[float] = (), log_likelihood: float = 0) -> None:
        """With the shard's own log likelihood, and the corpus's per frame in `earlier` rounds."""
        rows = [(*(getattr(u, name) for name in _COLUMNS), *u.occupancy) for u in self.utterances]
        arrays: Arrays = {}
        for name, pieces in zip(
            (*_COLUMNS, *Occupancy._fields), zip(*rows, strict=True), strict=False
        ):
            arrays[f"{name}/values"] = np.concatenate(pieces)
            arrays[f"{name}/offsets"] = offsets([len(piece) for piece in pieces])
        frames = sum(int(each.boundaries[-1]) for each in self.utterances)
        scores = {"earlier": earlier, "log_likelihood": log_likelihood, "frames": frames}
        write_archive(path, arrays, {"starts": self.starts} | scores)

    @classmethod
    def read(cls, path: Path, features: Iterable[Path] = ()) -> "Shard":
        """With the streams of those among `features` that are of this shard."""
        starts, arrays = read_header(path)["starts"], read_arrays(path)
        streams = read_features(each for each in features if each.stem == path.stem)
        utterances = []
        for at, (recording, start) in enumerate(starts.items()):
            labels, spoken, boundaries, *posterior = (
                arrays[f"{name}/values"][slice(*arrays[f"{name}/offsets"][at : at + 2])]
                for name in (*_COLUMNS, *Occupancy._fields)
            )
            own = {n: each[recording][start:][: boundaries[-1]] for n, each in streams.items()}
            utterances.append(Utterance(labels, spoken, own, boundaries, Occupancy(*posterior)))
        return cls(starts, utterances)


@dataclass(frozen=True)
class AlignedShards:
    """A corpus to train on, of which one shard is in memory at a time."""

    alignments: Sequence[Path]
    features: Sequence[Path] = ()

    def __iter__(self) -> Iterator[Utterance]:
        for path in self.alignments:
            yield from Shard.read(path, self.features).utterances

    def of_stream(self, name: str) -> "AlignedShards":
        """Without the other streams, which then need not be read."""
        own = [path for path in self.features if path.parent.name == name]
        return AlignedShards(self.alignments, own)


def log_likelihoods(alignments: Sequence[Path]) -> list[float]:
    """Per frame, in each of the rounds that ended in these alignments."""
    headers = [read_header(path) for path in alignments]
    total, frames = (sum(each[key] for each in headers) for key in ("log_likelihood", "frames"))
    return [*headers[0]["earlier"], total / frames]
