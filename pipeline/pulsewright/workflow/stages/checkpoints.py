"""The files in which the training jobs hand models and their parts to each other."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Ints, nest, offsets, unnest
from pulsewright.labels.questions import Question
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.trees import Trees
from pulsewright.training.clustering import Survey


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


def read_asked(survey: Path) -> list[Question]:
    """A survey's questions without its answers, which are far larger."""
    return [Question(name, tuple(globs)) for name, globs in read_header(survey)["questions"]]


def read_survey(path: Path) -> Survey:
    questions = read_asked(path)
    answers = np.unpackbits(read_arrays(path)["answers"], axis=1, count=len(questions))
    return Survey(questions, answers.view(np.bool_))


def write_stream(path: Path, name: str, stream: TiedStream) -> None:
    write_archive(path, stream.to_arrays(), {"stream": name})


def read_stream(path: Path) -> tuple[str, TiedStream]:
    return read_header(path)["stream"], TiedStream.from_arrays(read_arrays(path))


def write_trees(path: Path, trees: Mapping[str, Trees]) -> None:
    arrays = {key: a for name, each in trees.items() for key, a in nest(name, vars(each)).items()}
    write_archive(path, arrays, {"streams": [*trees]})


def read_trees(path: Path) -> dict[str, Trees]:
    arrays = read_arrays(path)
    return {name: Trees(**unnest(name, arrays)) for name in read_header(path)["streams"]}
