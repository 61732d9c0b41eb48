"""Letter-to-sound for any lexicon: an n-gram model of letters paired with their phones.

benchmarks/letter_to_sound.py measures it beside decision trees.
"""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable

import numpy as np

from pulsewright.base.arrays import offsets
from pulsewright.text.graphones import phones_per_letter
from pulsewright.text.ngrams import EDGE, Ngrams
from pulsewright.text.words import BOUNDARY, PRIMARY, Marked, bare

_ORDER = 7
_BEAM = 40
_STRESS_PENALTY = 8.0


class LetterToSound:
    """Words are read from the end, because that is where stress is usually decided."""

    def __init__(self, entries: Iterable[tuple[str, Marked]]) -> None:
        words: list[str] = []
        phones: list[str] = []
        phone_counts = []
        for word, sounds in entries:
            before = len(phones)
            words.append(word.lower()[::-1])
            phones += (
                [p for p in sounds[::-1] if p != BOUNDARY] if BOUNDARY in sounds else sounds[::-1]
            )
            phone_counts.append(len(phones) - before)
        letters = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32).astype(np.int64)
        letter_edges = offsets([len(word) for word in words])
        numbers = {phone: number for number, phone in enumerate(sorted(set(phones)))}
        qualities = {phone: n for n, phone in enumerate(sorted(set(map(bare, numbers))))}
        numbered = np.array([numbers[phone] for phone in phones])
        unstressed = np.array([qualities[bare(phone)] for phone in numbers])[numbered]
        shares = phones_per_letter(letters, letter_edges, unstressed, offsets(phone_counts))

        starts, pairs = offsets(shares), letters
        for k in range(shares.max()):
            kth = np.where(
                shares > k, numbered[np.minimum(starts[:-1] + k, len(phones) - 1)] + 1, 0
            )
            pairs = np.unique(pairs * (len(numbers) + 1) + kth, return_inverse=True)[1]
        examples = np.zeros(pairs.max() + 1, dtype=np.int64)
        examples[pairs] = np.arange(len(pairs))
        self._sounds = [[], *(phones[starts[at] : starts[at + 1]][::-1] for at in examples)]
        self._stresses = np.array([sum(p[0] == PRIMARY for p in each) for each in self._sounds])
        self._marks_stress = self._stresses[pairs + 1].sum() > 0.8 * len(words)
        self._readings: dict[str, list[int]] = defaultdict(list)
        for symbol, at in enumerate(examples, start=1):
            self._readings[chr(letters[at])].append(symbol)
        self._model = Ngrams(np.insert(pairs + 1, letter_edges, EDGE), _ORDER)

    def guess(self, word: str) -> Marked:
        """The likeliest phones. A letter that the lexicon lacks is read without its accents."""
        states, scores, stresses = self._model.start(), np.zeros(1), np.zeros(1, dtype=np.int64)
        steps = []
        for letter in self._known_letters(word)[::-1]:
            choices = np.array(self._readings[letter])
            parents, symbols = (
                np.arange(len(scores)).repeat(len(choices)),
                np.tile(choices, len(scores)),
            )
            gains, states = self._model.advance(states[parents], symbols)
            again = (stresses[parents] > 0) & (self._stresses[symbols] > 0)
            scores = scores[parents] + gains - _STRESS_PENALTY * again
            kept = np.argsort(-scores, kind="stable")[:_BEAM]
            stresses = (stresses[parents] + self._stresses[symbols])[kept]
            states, scores = states[kept], scores[kept]
            steps.append((parents[kept], symbols[kept]))
        scores += self._model.advance(states, np.full(len(scores), EDGE))[0]
        scores -= _STRESS_PENALTY * self._marks_stress * (stresses == 0)
        best, phones = scores.argmax(), []
        for parents, symbols in reversed(steps):
            phones += self._sounds[symbols[best]]
            best = parents[best]
        return tuple(phones)

    def _known_letters(self, word: str) -> list[str]:
        pieces = (
            c if c in self._readings else unicodedata.normalize("NFKD", c) for c in word.lower()
        )
        return [letter for letter in "".join(pieces) if letter in self._readings]
