"""A system is one of the things that a test compares: a sample of each of some sentences."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind, id_of
from pulsewright.building.corpus.decoding.audio import AUDIO_SUFFIXES, read_audio, without_originals


@dataclass(frozen=True)
class Sample:
    origin: str
    """Messages name the sample by this."""
    read: Callable[[], tuple[Signal, int]]


System = dict[str, Sample]
"""The keys are the sentences' names."""


def audio_in(folder: Path) -> list[Path]:
    return files_of_kind(folder, AUDIO_SUFFIXES) if folder.is_dir() else []


def system_in(folder: Path) -> System:
    if not (paths := without_originals(audio_in(folder))):
        raise InputError(f"{folder}: holds no audio files. Give a folder of WAV files.")
    return system_of(paths)


def system_of(files: Iterable[Path]) -> System:
    paths: dict[str, Path] = {}
    for path in files:
        if paths.setdefault(id_of(path), path) != path:
            raise InputError(f"{path}: is the same sentence as {paths[id_of(path)]}. Remove one.")
        if not id_of(path).isprintable():
            raise InputError(f"{path}: has a name that is not plain text. Rename it.")
    return {name: Sample(str(path), partial(read_audio, path)) for name, path in paths.items()}
