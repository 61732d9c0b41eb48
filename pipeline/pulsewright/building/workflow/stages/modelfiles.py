"""The training jobs hand models and their parts to each other in these files."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import nest, unnest
from pulsewright.building.training.adaptation.base import Base
from pulsewright.building.training.clustering import AnswerTable
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.trees import Trees


def write_answers(path: Path, table: AnswerTable) -> None:
    packed = np.packbits(table.answers, axis=1)
    write_archive(path, {"answers": packed}, {"questions": table.questions})


def read_asked(path: Path) -> list[Question]:
    """Read the questions of a base, or of an answer table without its far larger answers."""
    return [Question(name, tuple(globs)) for name, globs in read_header(path)["questions"]]


def read_answers(path: Path) -> AnswerTable:
    questions = read_asked(path)
    answers = np.unpackbits(read_arrays(path)["answers"], axis=1, count=len(questions))
    return AnswerTable(questions, answers.view(np.bool_))


def write_stream(path: Path, name: str, stream: TiedStream) -> None:
    write_archive(path, stream.to_arrays(), {"stream": name})


def read_stream(path: Path) -> tuple[str, TiedStream]:
    return read_header(path)["stream"], TiedStream.from_arrays(read_arrays(path))


def write_base(path: Path, base: Base) -> None:
    arrays, header = base.model.to_archive()
    write_archive(path, arrays, header | {"sample_rate": base.sample_rate})


def read_base(path: Path) -> Base:
    header = read_header(path)
    return Base(AcousticModel.from_archive(read_arrays(path), header), header["sample_rate"])


def write_trees(path: Path, trees: Mapping[str, Trees]) -> None:
    arrays = {key: a for name, each in trees.items() for key, a in nest(name, vars(each)).items()}
    write_archive(path, arrays, {"streams": [*trees]})


def read_trees(path: Path) -> dict[str, Trees]:
    arrays = read_arrays(path)
    return {name: Trees(**unnest(name, arrays)) for name in read_header(path)["streams"]}
