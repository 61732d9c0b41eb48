"""The files in which the training stages hand their results to each other."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, Ints, nest, offsets, unnest
from pulsewright.features.store import read_features
from pulsewright.labels.questions import Question
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.training.clustering import Survey
from pulsewright.model.training.data import TrainingSet, Utterance
from pulsewright.model.training.estimation import Alignment
from pulsewright.model.training.hsmm import Occupancy
from pulsewright.model.trees import Trees


@dataclass(frozen=True)
class Excerpt:
    """The part of a recording that is trained on: all but the excess of its outer silences."""

    id: str
    contexts: tuple[str, ...]
    start: int
    stop: int
    frame_count: int
    """Of the whole recording."""


def training_set(excerpts: Iterable[Excerpt], features: Mapping[str, Arrays]) -> TrainingSet:
    return TrainingSet(
        [
            Utterance(e.contexts, {n: each[e.id][e.start : e.stop] for n, each in features.items()})
            for e in excerpts
        ]
    )


def write_alignment(path: Path, excerpts: list[Excerpt], alignment: Alignment) -> None:
    columns = dict(zip(Occupancy._fields, zip(*alignment.occupancies, strict=True), strict=True))
    arrays: Arrays = {}
    for name, pieces in {"boundaries": alignment.boundaries, **columns}.items():
        arrays[f"{name}/values"] = np.concatenate(pieces)
        arrays[f"{name}/offsets"] = offsets([len(piece) for piece in pieces])
    header = {"excerpts": [vars(e) for e in excerpts], "log_likelihoods": alignment.log_likelihoods}
    write_archive(path, arrays, header)


def read_alignment(path: Path) -> tuple[list[Excerpt], Alignment]:
    header, arrays = read_header(path), read_arrays(path)
    boundaries, *columns = (
        np.split(arrays[f"{name}/values"], arrays[f"{name}/offsets"][1:-1])
        for name in ("boundaries", *Occupancy._fields)
    )
    occupancies = [Occupancy(*row) for row in zip(*columns, strict=True)]
    return _excerpts(header), Alignment(boundaries, occupancies, header["log_likelihoods"])


def read_excerpts(path: Path) -> list[Excerpt]:
    """Those of an alignment, without its posteriors, which are far larger."""
    return _excerpts(read_header(path))


def _excerpts(header: Mapping[str, Any]) -> list[Excerpt]:
    return [Excerpt(**e | {"contexts": tuple(e["contexts"])}) for e in header["excerpts"]]


def read_aligned(path: Path, features: list[Path]) -> tuple[list[Excerpt], Alignment, TrainingSet]:
    excerpts, alignment = read_alignment(path)
    return excerpts, alignment, training_set(excerpts, read_features(features))


def write_clusters(path: Path, clusters: Mapping[str, tuple[int, Ints]]) -> None:
    frames = [each for _, each in clusters.values()]
    arrays = {
        "frames": np.concatenate(frames).astype(np.int32),
        "offsets": offsets([*map(len, frames)]),
    }
    write_archive(path, arrays, {"starts": {name: start for name, (start, _) in clusters.items()}})


def read_clusters(path: Path) -> dict[str, tuple[int, Ints]]:
    starts, arrays = read_header(path)["starts"], read_arrays(path)
    frames = np.split(arrays["frames"], arrays["offsets"][1:-1])
    return dict(zip(starts, zip(starts.values(), frames, strict=True), strict=True))


def write_survey(path: Path, survey: Survey) -> None:
    write_archive(
        path, {"answers": np.packbits(survey.answers, axis=1)}, {"questions": survey.questions}
    )


def read_survey(path: Path) -> Survey:
    questions = [Question(name, tuple(globs)) for name, globs in read_header(path)["questions"]]
    answers = np.unpackbits(read_arrays(path)["answers"], axis=1, count=len(questions))
    return Survey(questions, answers.view(np.bool_))


def write_trees(path: Path, trees: Mapping[str, Trees]) -> None:
    _write_groups(path, {name: vars(each) for name, each in trees.items()})


def read_trees(path: Path) -> dict[str, Trees]:
    return {name: Trees(**arrays) for name, arrays in _read_groups(path).items()}


def write_streams(path: Path, streams: Mapping[str, TiedStream]) -> None:
    _write_groups(path, {name: stream.to_arrays() for name, stream in streams.items()})


def read_streams(path: Path) -> dict[str, TiedStream]:
    return {name: TiedStream.from_arrays(arrays) for name, arrays in _read_groups(path).items()}


def _write_groups(path: Path, groups: Mapping[str, Arrays]) -> None:
    arrays: Arrays = {}
    for name, group in groups.items():
        arrays |= nest(name, group)
    write_archive(path, arrays, {"groups": list(groups)})


def _read_groups(path: Path) -> dict[str, Arrays]:
    arrays = read_arrays(path)
    return {name: unnest(name, arrays) for name in read_header(path)["groups"]}
