"""Pauses go at punctuation, and between it where the voice's speaker would make them."""

from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import field
from functools import lru_cache
from itertools import accumulate, pairwise, repeat

from pulsewright.base.records import frozen
from pulsewright.speaking.text.words import CONTENT, Word, syllable_count

MOST_LETTERS = 6  # Function words are short in most languages, and few words are long.
LENGTH_EDGES = (2, 4, 6, 9, 13, 18)  # Stored voices name their weights by these syllable counts.
LONGEST_PHRASE_SYLLABLES = 24  # Without a model, a longer stretch is cut for a breath.
# A pause before a word of each class is worth being so many syllables off the middle.
BREAK_BEFORE = {"cc": 8, "wp": 7, "in": 5, "to": 4, "md": 4, "aux": 4, "det": 3}


@frozen
class PauseModel:
    """A speaker's habits of pausing are a logistic regression on the junctures between words.

    `weights` are those of a juncture's `features`, and `word_weights` those of the words beside it,
    with keys such as `after pero`. No stretch without a pause has more than `longest_syllables`.
    """

    weights: Mapping[str, float]
    longest_syllables: int
    word_weights: Mapping[str, float] = field(default_factory=dict)

    def merit(self, before: Word, after: Word, spoken: int, left: int) -> float:
        """Return the sum of a juncture's weights. Above 0, the speaker would pause there."""
        merit = sum(map(self.weights.get, features(before, after, spoken, left), repeat(0)))
        if self.word_weights:
            words = f"before {before.spelling.lower()}", f"after {after.spelling.lower()}"
            merit += sum(self.word_weights.get(name, 0) for name in words)
        return merit


def features(before: Word, after: Word, spoken: int, left: int) -> list[str]:
    """Describe a juncture without naming its words.

    `spoken` counts the syllables since the last pause, and `left` those until punctuation.
    """
    names = ["always", *_of_word("before", before.word_class, len(before.spelling))]
    names += _of_word("after", after.word_class, len(after.spelling))
    return names + _passed("spoken", spoken) + _passed("left", left)


@lru_cache(maxsize=256)
def _of_word(side: str, word_class: str, letters: int) -> list[str]:
    return [f"{side}={word_class}", f"{side}#{min(letters, MOST_LETTERS)}"]


@lru_cache(maxsize=256)
def _passed(side: str, syllables: int) -> list[str]:
    return [f"{side}>{edge}" for edge in LENGTH_EDGES if syllables > edge]


def with_pauses(words: Sequence[Word], model: PauseModel | None = None) -> list[Word]:
    """Pause at punctuation; and between it as the `model` has it, or else in long stretches."""
    phrased: list[Word] = []
    for stop, word in enumerate(words, start=1):
        if word.punctuation or stop == len(words):
            clause = words[len(phrased) : stop]
            for *others, last in _as_learned(clause, model) if model else _halved(clause):
                phrased += [*others, last._replace(paused=True)]
    return phrased


def _as_learned(words: Sequence[Word], model: PauseModel) -> Iterator[Sequence[Word]]:
    """Cut at the best juncture within reach, and then likewise before it and after it."""
    passed = [0, *accumulate(len(word.pronunciations[0]) for word in words)]
    waiting = [(0, len(words))]
    while waiting:
        start, stop = waiting.pop()
        reach = bisect_right(passed, passed[start] + model.longest_syllables)
        merits = {}
        for at in range(start + 1, min(max(reach, start + 2), stop)):
            spoken, left = passed[at] - passed[start], passed[stop] - passed[at]
            merits[at] = model.merit(words[at - 1], words[at], spoken, left)
        if merits and (reach <= stop or max(merits.values()) > 0):
            cut = max(merits, key=merits.__getitem__)
            waiting += [(cut, stop), (start, cut)]
        else:
            yield words[start:stop]


def _halved(words: Sequence[Word]) -> list[Sequence[Word]]:
    total = syllable_count(words)
    if total <= LONGEST_PHRASE_SYLLABLES or len(words) < 2:
        return [words]
    merits, passed = [], 0
    for before, after in pairwise(words):
        passed += syllable_count([before])
        is_apt = before.word_class == CONTENT and after.spelling.lower() != "of"
        bonus = BREAK_BEFORE.get(after.word_class, 0) if is_apt else 0
        merits.append(bonus - abs(passed - total / 2))
    cut = 1 + merits.index(max(merits))
    return _halved(words[:cut]) + _halved(words[cut:])
