"""Where a speaker would pause."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise, zip_longest

from pulsewright.speaking.text.phrasing.pauses import PauseModel, syllable_count
from pulsewright.speaking.text.words import CONTENT, Word

_LONGEST_PHRASE_SYLLABLES = 24
_LONGEST_UTTERANCE_SYLLABLES = 80
# How good a place to breathe it is before a word of each class, in syllables off the middle.
_BREAK_BEFORE = {"cc": 8, "wp": 7, "in": 5, "to": 4, "md": 4, "aux": 4, "det": 3}


def with_pauses(words: Sequence[Word], model: PauseModel | None = None) -> list[Word]:
    """Pause at punctuation; and between it as the `model` has it, or else in long stretches."""
    phrased: list[Word] = []
    start = 0
    for stop, word in enumerate(words, start=1):
        if word.punctuation or stop == len(words):
            clause = words[start:stop]
            for *others, last in _as_learned(clause, model) if model else _halved(clause):
                phrased += [*others, last._replace(paused=True)]
            start = stop
    return phrased


def utterances(words: Sequence[Word]) -> Iterator[list[Word]]:
    """A phrased sentence in pieces, so that one of any length takes little memory to speak."""
    piece: list[Word] = []
    for word, following in zip_longest(words, words[1:]):
        piece.append(word)
        # A long number or a date is cut only if it must be.
        is_within = following is not None and word.span is not None and word.span == following.span
        if word.paused and syllable_count(piece) >= (1 + is_within) * _LONGEST_UTTERANCE_SYLLABLES:
            yield piece
            piece = []
    if piece:
        yield piece


def _as_learned(words: Sequence[Word], model: PauseModel) -> Iterator[Sequence[Word]]:
    """Cut at the best juncture within reach, and then likewise before it and after it."""
    passed = [0, *accumulate(syllable_count([word]) for word in words)]
    waiting = [(0, len(words))]
    while waiting:
        start, stop = waiting.pop()
        reach = bisect_right(passed, passed[start] + model.longest_syllables)
        merits = {
            at: model.merit(
                words[at - 1], words[at], passed[at] - passed[start], passed[stop] - passed[at]
            )
            for at in range(start + 1, min(max(reach, start + 2), stop))
        }
        if merits and (reach <= stop or max(merits.values()) > 0):
            cut = max(merits, key=merits.__getitem__)
            waiting += [(cut, stop), (start, cut)]
        else:
            yield words[start:stop]


def _halved(words: Sequence[Word]) -> list[Sequence[Word]]:
    total = syllable_count(words)
    if total <= _LONGEST_PHRASE_SYLLABLES or len(words) < 2:
        return [words]
    merits, passed = [], 0
    for before, after in pairwise(words):
        passed += syllable_count([before])
        is_apt = before.word_class == CONTENT and after.spelling.lower() != "of"
        merits.append(is_apt * _BREAK_BEFORE.get(after.word_class, 0) - abs(passed - total / 2))
    cut = 1 + merits.index(max(merits))
    return _halved(words[:cut]) + _halved(words[cut:])
