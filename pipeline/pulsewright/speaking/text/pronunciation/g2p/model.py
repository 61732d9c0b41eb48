"""Grapheme-to-phoneme conversion (G2P) by a joint-sequence n-gram model (Bisani and Ney 2008).

benchmarks/g2p.py measures it beside decision trees.
"""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import offsets
from pulsewright.base.atomic import write_json
from pulsewright.speaking.text.pronunciation.g2p.ngrams import EDGE, Ngrams
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, Marked, bare

_ORDER = 7
_HEADER = "graphones.json"
_BEAM = 40
_STRESS_PENALTY = 8.0


class G2p:
    """Words are read from the end, because that is where stress is usually decided."""

    def __init__(
        self, graphones: Sequence[Sequence[str]], marks_stress: bool, model: Ngrams
    ) -> None:
        """The model's symbols after `EDGE` are the `graphones`: a letter, and then its phones."""
        self._graphones, self._marks_stress, self._model = graphones, marks_stress, model
        self._sounds = [[], *(each[1:] for each in graphones)]
        self._stresses = np.array([sum(p[0] == PRIMARY for p in each) for each in self._sounds])
        self._readings: dict[str, list[int]] = defaultdict(list)
        for symbol, (letter, *_) in enumerate(graphones, start=1):
            self._readings[letter].append(symbol)

    def save(self, folder: Path) -> None:
        write_json(folder / _HEADER, [self._graphones, self._marks_stress])
        for name, array in self._model.to_arrays().items():
            np.save(folder / name, array)

    @classmethod
    def load(cls, folder: Path) -> "G2p":
        """A guess reads only the few pages of it that it needs."""
        arrays = {path.stem: np.asarray(np.load(path, "r")) for path in folder.glob("*.npy")}
        graphones, marks_stress = json.loads((folder / _HEADER).read_bytes())
        return cls(graphones, marks_stress, Ngrams.from_arrays(arrays))

    @classmethod
    def learn(cls, entries: Iterable[tuple[str, Marked]]) -> "G2p":
        from pulsewright.speaking.text.pronunciation.g2p.graphones import phones_per_letter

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
        graphones = [
            [chr(letters[at]), *phones[starts[at] : starts[at + 1]][::-1]] for at in examples
        ]
        marks_stress = sum(phone[0] == PRIMARY for phone in phones) > 0.8 * len(words)
        model = Ngrams.learn(np.insert(pairs + 1, letter_edges, EDGE), _ORDER)
        return cls(graphones, marks_stress, model)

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
