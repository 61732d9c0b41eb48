"""Giving each piece of speech the words, phones and marks that start within it."""

from collections.abc import Iterable, Iterator, Sequence
from typing import TypeVar

from pulsewright.base.arrays import Floats, Signal
from pulsewright.speaking.engine.speech import Speech, Timing, WordTiming
from pulsewright.speaking.labels.context import phone_of
from pulsewright.speaking.text.phrasing.utterances import Utterance

_Timed = TypeVar("_Timed", bound=Timing)
_DIGITS = 6


class Clock:
    """Counts the samples of one speech."""

    def __init__(self, sample_rate: int) -> None:
        self._sample_rate, self._count = sample_rate, 0

    def timed(
        self, pieces: Iterable[Signal], utterance: Utterance, boundaries: Floats
    ) -> Iterator[Speech]:
        """`boundaries` are those of its phones, in samples from the start of its first piece."""
        times = ((self._count + boundaries) / self._sample_rate).round(_DIGITS).tolist()
        names = map(phone_of, utterance.labels.contexts)
        phones = [Timing(name, times[at], times[at + 1]) for at, name in enumerate(names)]
        marks = [Timing(name, times[at], times[at]) for name, at in utterance.marks]
        words = [
            WordTiming(text, times[first], times[stop], span, written)
            for (text, span, written), first, stop in utterance.words
        ]
        last = self._count + int(boundaries[-1])
        for samples in pieces:
            piece, self._count = Speech(samples, self._sample_rate), self._count + len(samples)
            until = self._count / self._sample_rate if self._count < last else float("inf")
            piece.words, words = _divided(words, until)
            piece.phones, phones = _divided(phones, until)
            piece.marks, marks = _divided(marks, until)
            yield piece


def _divided(items: Sequence[_Timed], seconds: float) -> tuple[list[_Timed], list[_Timed]]:
    count = sum(item.start < seconds for item in items)
    return [*items[:count]], [*items[count:]]
