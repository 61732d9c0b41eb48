"""A speaker's own habits of pausing: logistic regression on the junctures between words."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from types import SimpleNamespace

from pulsewright.speaking.text.words import Word

# Function words are short in most languages, and few words are long.
_MOST_LETTERS = 6
_LENGTH_EDGES = (2, 4, 6, 9, 13, 18)


@dataclass(frozen=True)
class PauseModel:
    weights: Mapping[str, float]
    """What each of a juncture's `features` adds to its merit. Above 0, the speaker would pause."""
    longest_syllables: int
    """Of a stretch without a pause."""
    word_weights: Mapping[str, float] = field(default_factory=dict)
    """These are added for single words, under keys such as `before la` and `after pero`."""

    def merit(self, before: Word, after: Word, spoken: int, left: int) -> float:
        words = f"before {before.spelling.lower()}", f"after {after.spelling.lower()}"
        names = *features(before, after, spoken, left), *words
        return sum(self.weights.get(name, self.word_weights.get(name, 0)) for name in names)

    def without_words(self) -> SimpleNamespace:
        """Drop the weights of single words, which a voice of format 2 may have."""
        weights = {n: each for n, each in self.weights.items() if " " not in n}
        return SimpleNamespace(weights=weights, longest_syllables=self.longest_syllables)


def features(before: Word, after: Word, spoken: int, left: int) -> list[str]:
    """Describe a juncture without naming its words.

    `spoken` counts the syllables since the last pause, and `left` those until punctuation.
    """
    names = ["always"]
    for side, word in (("before", before), ("after", after)):
        letters = min(len(word.spelling), _MOST_LETTERS)
        names += [f"{side}={word.word_class}", f"{side}#{letters}"]
    for side, count in (("spoken", spoken), ("left", left)):
        names += [f"{side}>{edge}" for edge in _LENGTH_EDGES if count > edge]
    return names


def syllable_count(words: Sequence[Word]) -> int:
    return sum(len(word.pronunciations[0]) for word in words)
