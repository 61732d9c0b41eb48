"""`Speech` holds samples, and the times at which its words, phones and marks are heard."""

import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import names_folder
from pulsewright.dsp.wavfile import write_wav
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.text.phrasing.utterances import Utterance

TIERS = ("words", "phones", "marks")


@dataclass(frozen=True)
class Timing:
    """The times are in seconds from the start of the whole speech."""

    text: str
    start: float
    end: float


@dataclass(frozen=True)
class WordTiming(Timing):
    span: tuple[int, int]
    """These are the word's first character in the given text, and the one after its last."""
    written: str
    """This has the punctuation and the space around the word, so that words join into sentences."""


class _Sound(NamedTuple):
    samples: Signal
    """The samples are mono, and lie between -1 and 1."""
    sample_rate: int


class Speech(_Sound):
    """Speech unpacks as `samples, sample_rate`. A piece of a stream lists what starts within it."""

    words: Sequence[WordTiming] = ()
    phones: Sequence[Timing] = ()
    """These include the pauses, and so cover the whole speech."""
    marks: Sequence[Timing] = ()
    """These are the marks of SSML, each with its name as its text."""

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write a 16-bit WAV file."""
        if names_folder(path):
            raise InputError(f"{os.fspath(path)}: is a folder. Give the name of a WAV file.")
        write_wav(Path(path), self.samples, self.sample_rate)


def joined(pieces: Iterable[Speech]) -> Speech:
    every = [*pieces]
    whole = Speech(np.concatenate([piece.samples for piece in every]), every[0].sample_rate)
    for tier in TIERS:
        setattr(whole, tier, [item for piece in every for item in getattr(piece, tier)])
    return whole


class Clock:
    """A clock counts the samples of one speech, to give each piece what starts within it."""

    def __init__(self, sample_rate: int) -> None:
        self._sample_rate, self._count = sample_rate, 0

    def timed(
        self, utterance: Utterance, gap: int, pieces: Iterable[Signal], phone_ends: Floats
    ) -> Iterator[Speech]:
        """Yield `gap` samples of silence, and then the pieces, within which `phone_ends` count."""
        boundaries = self._count + np.append(0, gap + phone_ends)
        times = (boundaries / self._sample_rate).round(6).tolist()
        names = map(phone_of, utterance.labels.contexts)
        phones = [Timing(name, times[at], times[at + 1]) for at, name in enumerate(names)]
        marks = [Timing(name, times[at], times[at]) for name, at in utterance.marks]
        words: list[Timing] = [
            WordTiming(text, times[first], times[stop], span, written)
            for (text, span, written), first, stop in utterance.words
        ]
        # An utterance without phones still needs a piece, which carries its marks.
        for samples in chain([np.zeros(gap)] if gap or not phones else [], pieces):
            piece = Speech(samples, self._sample_rate)
            self._count += len(samples)
            until = self._count / self._sample_rate if self._count < boundaries[-1] else np.inf
            for tier, waiting in zip(TIERS, (words, phones, marks), strict=True):
                count = sum(item.start < until for item in waiting)
                setattr(piece, tier, waiting[:count])
                del waiting[:count]
            yield piece
