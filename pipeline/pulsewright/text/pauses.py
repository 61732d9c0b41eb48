"""A speaker's own habits of pausing: logistic regression on the junctures between words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from pulsewright.text.words import Word

# Function words are short in most languages, and few words are long.
_MOST_LETTERS = 6
_LENGTH_EDGES = (2, 4, 6, 9, 13, 18)


@dataclass(frozen=True)
class PauseModel:
    weights: Mapping[str, float]
    """What each of a juncture's `features` adds to its merit. Above 0, the speaker would pause."""
    longest_syllables: int
    """Of a stretch without a pause."""

    def merit(self, before: Word, after: Word, spoken: int, left: int) -> float:
        return sum(self.weights.get(name, 0) for name in features(before, after, spoken, left))


def features(before: Word, after: Word, spoken: int, left: int) -> list[str]:
    """Given the syllables `spoken` since the last pause, and those `left` until punctuation."""
    names = ["always"]
    for side, word in (("before", before), ("after", after)):
        letters = min(len(word.spelling), _MOST_LETTERS)
        names += [
            f"{side} {word.spelling.lower()}",
            f"{side}={word.word_class}",
            f"{side}#{letters}",
        ]
    for side, count in (("spoken", spoken), ("left", left)):
        names += [f"{side}>{edge}" for edge in _LENGTH_EDGES if count > edge]
    return names


def syllable_count(words: Sequence[Word]) -> int:
    return sum(len(word.pronunciations[0]) for word in words)
