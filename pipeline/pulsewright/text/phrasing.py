"""Where a speaker would pause."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from pulsewright.text.words import CONTENT, Word

_LONGEST_PHRASE_SYLLABLES = 24
_LONGEST_UTTERANCE_SYLLABLES = 80
# How good a place to breathe it is before a word of each class, in syllables off the middle.
_BREAK_BEFORE = {"cc": 8, "wp": 7, "in": 5, "to": 4, "md": 4, "aux": 4, "det": 3}


def with_pauses(words: Sequence[Word]) -> list[Word]:
    """Pause at punctuation, and in long stretches without any."""
    phrased: list[Word] = []
    start = 0
    for stop, word in enumerate(words, start=1):
        if word.punctuation or stop == len(words):
            for *others, last in _halved(words[start:stop]):
                phrased += [*others, last._replace(paused=True)]
            start = stop
    return phrased


def utterances(words: Sequence[Word]) -> Iterator[list[Word]]:
    """A phrased sentence in pieces, so that one of any length takes little memory to speak."""
    piece: list[Word] = []
    for word in words:
        piece.append(word)
        if word.paused and _syllables(piece) >= _LONGEST_UTTERANCE_SYLLABLES:
            yield piece
            piece = []
    if piece:
        yield piece


def _syllables(words: Sequence[Word]) -> int:
    return sum(len(word.pronunciations[0]) for word in words)


def _halved(words: Sequence[Word]) -> list[Sequence[Word]]:
    total = _syllables(words)
    if total <= _LONGEST_PHRASE_SYLLABLES or len(words) < 2:
        return [words]
    merits, passed = [], 0
    for before, after in pairwise(words):
        passed += _syllables([before])
        is_apt = before.word_class == CONTENT and after.spelling.lower() != "of"
        merits.append(is_apt * _BREAK_BEFORE.get(after.word_class, 0) - abs(passed - total / 2))
    cut = 1 + merits.index(max(merits))
    return _halved(words[:cut]) + _halved(words[cut:])
