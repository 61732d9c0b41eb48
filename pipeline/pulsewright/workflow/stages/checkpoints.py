"""The files in which the training jobs hand models and their parts to each other."""

from collections.abc import Iterable, Mapping
from pathlib import Path

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Arrays, Ints, nest, offsets, unnest
from pulsewright.labels.questions import Question
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.training.clustering import Survey
from pulsewright.model.training.data import Tying
from pulsewright.model.training.estimation import Expectation, Model
from pulsewright.model.training.statistics import Space
from pulsewright.model.trees import Trees, join_trees


def write_tying(path: Path, tying: Tying) -> None:
    write_archive(path, {name: rows.astype(np.int32) for name, rows in tying.items()})


def write_model(path: Path, model: Model) -> None:
    arrays: Arrays = {}
    for name, gaussians in model.gaussians.items():
        arrays |= nest(f"{name}/gaussians", vars(gaussians))
        arrays |= nest(f"{name}/space", vars(model.spaces[name]))
    header = {"streams": [*model.gaussians], "log_likelihoods": model.log_likelihoods}
    write_archive(path, arrays, header)


def read_model(path: Path) -> Model:
    header, arrays = read_header(path), read_arrays(path)
    gaussians, spaces = {}, {}
    for name in header["streams"]:
        gaussians[name] = Gaussians(**unnest(f"{name}/gaussians", arrays))
        space = unnest(f"{name}/space", arrays)
        spaces[name] = Space(multi_space=bool(space.pop("multi_space")), **space)
    return Model(gaussians, spaces, header["log_likelihoods"])


def write_expectation(path: Path, found: Expectation) -> None:
    header = {"log_likelihood": found.log_likelihood, "frames": found.frames}
    write_archive(path, found.statistics, header)


def read_expectation(path: Path) -> Expectation:
    return Expectation(read_arrays(path), **read_header(path))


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


def write_tree(path: Path, stream: str, tree: Trees) -> None:
    write_archive(path, vars(tree), {"stream": stream})


def read_trees(paths: Iterable[Path]) -> dict[str, Trees]:
    """Each stream's, from files in the order of its states."""
    trees: dict[str, list[Trees]] = {}
    for path in paths:
        trees.setdefault(read_header(path)["stream"], []).append(Trees(**read_arrays(path)))
    return {name: join_trees(each) for name, each in trees.items()}


def write_stream(path: Path, name: str, stream: TiedStream) -> None:
    write_archive(path, stream.to_arrays(), {"stream": name})


def read_stream(path: Path) -> tuple[str, TiedStream]:
    return read_header(path)["stream"], TiedStream.from_arrays(read_arrays(path))
