"""Samples, and when each word, phone and mark in them is heard."""

import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import names_folder
from pulsewright.dsp.wavfile import write_wav


@dataclass(frozen=True)
class Timing:
    text: str
    start: float
    end: float
    """In seconds from the start of the whole speech, as is `start`."""


@dataclass(frozen=True)
class WordTiming(Timing):
    span: tuple[int, int]
    """The word's first character in the text that was given, and the one after its last."""
    written: str
    """With the punctuation and the space around it, so that words join into sentences."""


class _Sound(NamedTuple):
    samples: Signal
    """Mono, between -1 and 1."""
    sample_rate: int


class Speech(_Sound):
    """Unpacks as `samples, sample_rate`. A piece of a stream lists what starts within it."""

    @cached_property
    def words(self) -> list[WordTiming]:
        return []

    @cached_property
    def phones(self) -> list[Timing]:
        """With the pauses, so that they cover the whole speech."""
        return []

    @cached_property
    def marks(self) -> list[Timing]:
        """Those of SSML, by name."""
        return []

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a 16-bit WAV file."""
        if names_folder(path):
            raise InputError(f"{os.fspath(path)}: is a folder. Give the name of a WAV file.")
        write_wav(Path(path), self.samples, self.sample_rate)


def joined(pieces: Iterable[Speech]) -> Speech:
    every = [*pieces]
    whole = Speech(np.concatenate([piece.samples for piece in every]), every[0].sample_rate)
    for piece in every:
        add_timings(whole, piece)
    return whole


def add_timings(speech: Speech, later: Speech) -> None:
    speech.words.extend(later.words)
    speech.phones.extend(later.phones)
    speech.marks.extend(later.marks)
