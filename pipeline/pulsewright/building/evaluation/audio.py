"""A system is a set of sounds, one for each sentence. A folder of audio files gives one."""

from collections.abc import Callable, Iterable
from functools import partial
from pathlib import Path
from typing import NamedTuple
from unicodedata import category

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.folders import files_of_kind, id_of
from pulsewright.building.corpus.decoding.audio import read_audio

NATURAL = "natural"  # The recordings have this name, as a system and as a build's folder.
_NOT_TEXT = ("Cc", "Cs")  # These are control characters, and bytes that could not be decoded.
_LEVEL_RMS = 0.05  # This usual level of speech leaves room for its peaks.
# Silence is what lies 40 dB below the loudest 20 ms, which is less than any frame that is scored.
_SILENT_POWER, _LEVEL_SECONDS = 1e-4, 0.02
Sound = tuple[Signal, int]


class Sample(NamedTuple):
    """A sample is one sentence of one system. Messages name it by its `origin`."""

    origin: str
    read: Callable[[], Sound]
    file: Path | None = None


System = dict[str, Sample]  # The keys are the names of the sentences.


def audio_in(folder: Path) -> list[Path]:
    return files_of_kind(folder, AUDIO_SUFFIXES) if folder.is_dir() else []


def system_of(files: Iterable[Path]) -> System:
    system: System = {}
    for path in files:
        if (name := id_of(path)) in system:
            raise InputError(f"{path}: is the same sentence as {system[name].origin}. Remove one.")
        if any(category(letter) in _NOT_TEXT for letter in name):
            raise InputError(f"{path}: has a name that is not plain text. Rename it.")
        system[name] = Sample(str(path), partial(read_audio, path), path)
    return system


def file_digests(system: System) -> dict[str, str]:
    """Return the digest of each sentence's file. A sample that is yet to be spoken has none."""
    return {name: digest(each.file.read_bytes()) for name, each in system.items() if each.file}


def audible_span(samples: Signal, sample_rate: int) -> slice:
    """Return the part of a sound that lies between the silences at its ends."""
    width = min(round(_LEVEL_SECONDS * sample_rate), len(samples))
    energies = np.cumsum(np.pad(samples**2, (width, width)))
    powers = energies[width:] - energies[:-width]
    first, last = np.flatnonzero(powers > _SILENT_POWER * powers.max())[[0, -1]]
    return slice(max(0, first - width), last)


def levelled(samples: Signal, sample_rate: int) -> Signal:
    """Bring a sound to the common level, however much silence there is around it."""
    return samples * _LEVEL_RMS / np.sqrt(np.mean(samples[audible_span(samples, sample_rate)] ** 2))
