"""`Speech` holds samples, and the times at which its words, phones and marks are heard."""

import os
from base64 import b64encode
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import names_folder
from pulsewright.dsp.wavfile import wav_bytes, write_wav
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.labels.timings import Timing, WordTiming, state_label
from pulsewright.speaking.text.phrasing.utterances import Utterance

TIERS = ("words", "phones", "marks")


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

    def _repr_html_(self) -> str:
        """A notebook shows speech as a player."""
        content = b64encode(wav_bytes(self.samples, self.sample_rate)).decode()
        return f'<audio controls src="data:audio/wav;base64,{content}"></audio>'


class Schedule(NamedTuple):
    """This says when one utterance is heard, in samples from the start of the whole speech."""

    utterance: Utterance
    boundaries: Floats
    """These bound its states. The first state includes the silence before the utterance."""
    sample_rate: int

    def tiers(self) -> dict[str, list[Timing]]:
        utterance, names = self.utterance, [*map(phone_of, self.utterance.labels.contexts)]
        times = self._seconds[:: self._states_per_phone]
        words: list[Timing] = [
            WordTiming(text, times[first], times[stop], span, written)
            for (text, span, written), first, stop in utterance.words
        ]
        phones = [Timing(name, times[at], times[at + 1]) for at, name in enumerate(names)]
        marks = [Timing(name, times[at], times[at]) for name, at in utterance.marks]
        return dict(zip(TIERS, (words, phones, marks), strict=True))

    def states(self) -> list[Timing]:
        phones, times = map(phone_of, self.utterance.labels.contexts), self._seconds
        names = (state_label(p, state) for p in phones for state in range(self._states_per_phone))
        return [Timing(name, times[at], times[at + 1]) for at, name in enumerate(names)]

    def timed(self, pieces: Iterable[Signal]) -> Iterator[Speech]:
        """Give each piece of the utterance's waveform what starts within it."""
        tiers, reached = self.tiers(), self.boundaries[0]
        for samples in pieces:
            piece = Speech(samples, self.sample_rate)
            reached += len(samples)
            until = reached / self.sample_rate if reached < self.boundaries[-1] else np.inf
            for tier, waiting in tiers.items():
                count = sum(item.start < until for item in waiting)
                setattr(piece, tier, waiting[:count])
                del waiting[:count]
            yield piece

    @property
    def _seconds(self) -> list[float]:
        return (self.boundaries / self.sample_rate).round(6).tolist()

    @property
    def _states_per_phone(self) -> int:
        phone_count = len(self.utterance.labels.contexts)
        return (len(self.boundaries) - 1) // phone_count if phone_count else 1
