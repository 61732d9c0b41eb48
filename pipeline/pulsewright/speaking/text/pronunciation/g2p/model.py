"""A joint-sequence n-gram model converts graphemes to phonemes (G2P; Bisani and Ney 2008).

benchmarks/g2p.py measures it beside decision trees.
"""

import json
import os
import shutil
import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np

from pulsewright.base.arrays import offsets
from pulsewright.base.atomic import write_json
from pulsewright.base.digest import digest
from pulsewright.base.version import VERSION
from pulsewright.speaking.text.pronunciation.g2p.ngrams import EDGE, Ngrams
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, Marked, bare

_ORDER, _BEAM = 7, 40  # The accuracy in docs/benchmarks.md was measured with these.
_STRESS_PENALTY = 8.0  # A word loses this log probability unless it has one main stress.
_LEAST_CACHED_WORDS = 2000  # A smaller lexicon is learned in a fraction of a second.
_MOST_CACHED_MODELS = 8  # This bounds the size of the user's cache folder.
_HEADER = "graphones.json"


class G2p:
    """Words are read from the end, because that is where stress is usually decided.

    The model's symbols after `EDGE` are the `graphones`, which each have a letter and its phones.
    """

    def __init__(self, graphones: list[list[str]], marks_stress: bool, model: Ngrams) -> None:
        self._graphones, self._marks_stress, self._model = graphones, marks_stress, model
        self._sounds = [[], *(each[1:] for each in graphones)]
        self._stresses = np.array([sum(p[0] == PRIMARY for p in each) for each in self._sounds])
        self._readings: dict[str, list[int]] = defaultdict(list)
        for symbol, (letter, *_) in enumerate(graphones, start=1):
            self._readings[letter].append(symbol)

    def save(self, folder: Path) -> None:
        write_json(folder / _HEADER, [self._graphones, self._marks_stress])
        self._model.save(folder)

    @classmethod
    def load(cls, folder: Path) -> "G2p":
        graphones, marks_stress = json.loads((folder / _HEADER).read_bytes())
        return cls(graphones, marks_stress, Ngrams.load(folder, _ORDER))

    @classmethod
    def learn(cls, entries: Iterable[tuple[str, Marked]]) -> "G2p":
        from pulsewright.speaking.text.pronunciation.g2p.graphones import phones_per_letter

        words, phones, phone_counts = [], [], []
        for word, sounds in entries:
            words.append(word.lower()[::-1])
            phones += (own := [phone for phone in sounds[::-1] if phone != BOUNDARY])
            phone_counts.append(len(own))
        letters = np.frombuffer("".join(words).encode("utf-32-le"), np.uint32).astype(np.int64)
        letter_edges = offsets([len(word) for word in words])
        names, numbered = np.unique(phones, return_inverse=True)
        unstressed = np.unique([*map(bare, names)], return_inverse=True)[1][numbered]
        shares = phones_per_letter(letters, letter_edges, unstressed, offsets(phone_counts))

        # Graphones are numbered by adding one phone at a time to their letters.
        starts, pairs = offsets(shares), letters
        for k in range(shares.max()):
            kth = np.where(shares > k, numbered.take(starts[:-1] + k, mode="clip") + 1, 0)
            pairs = np.unique(pairs * (len(names) + 1) + kth, return_inverse=True)[1]
        examples = np.zeros(pairs.max() + 1, dtype=np.int64)
        examples[pairs] = np.arange(len(pairs))
        graphones = [[chr(letters[n]), *phones[starts[n] : starts[n + 1]][::-1]] for n in examples]
        marks_stress = sum(phone[0] == PRIMARY for phone in phones) > 0.8 * len(words)
        model = Ngrams.learn(np.insert(pairs + 1, letter_edges, EDGE), _ORDER)
        return cls(graphones, marks_stress, model)

    def guess(self, word: str) -> Marked:
        """Return the likeliest phones. A letter that the lexicon lacks loses its accents."""
        states, scores, stresses = self._model.start(), np.zeros(1), np.zeros(1, dtype=np.int64)
        steps = []
        known = self._readings
        forms = (c if c in known else unicodedata.normalize("NFKD", c) for c in word.lower())
        for letter in filter(known.__contains__, "".join(forms)[::-1]):
            choices = np.array(self._readings[letter])
            parents = np.arange(len(scores)).repeat(len(choices))
            symbols = np.tile(choices, len(scores))
            gains, states = self._model.advance(states[parents], symbols)
            again = (stresses[parents] > 0) & (self._stresses[symbols] > 0)
            scores = scores[parents] + gains - _STRESS_PENALTY * again
            kept = np.argsort(-scores, kind="stable")[:_BEAM]
            stresses = (stresses[parents] + self._stresses[symbols])[kept]
            states, scores = states[kept], scores[kept]
            steps.append((parents[kept], symbols[kept]))
        scores += self._model.advance(states, np.full(len(scores), EDGE))[0]
        if self._marks_stress:
            scores -= _STRESS_PENALTY * (stresses == 0)
        best, phones = scores.argmax(), []
        for parents, symbols in reversed(steps):
            phones += self._sounds[symbols[best]]
            best = parents[best]
        return tuple(phones)


stored_g2p = cache(G2p.load)


def cached_g2p(entries: Sequence[tuple[str, Marked]]) -> G2p:
    """Learn a lexicon's model once, and keep it in the user's cache folder if that is writable."""
    if len(entries) < _LEAST_CACHED_WORDS:
        return G2p.learn(entries)
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")  # noqa: PTH111
    folder = Path(home, "pulsewright", "g2p", digest([VERSION, entries]))
    with suppress(OSError, ValueError, EOFError, LookupError):
        return G2p.load(folder)
    model = G2p.learn(entries)
    with suppress(OSError):
        folder.parent.mkdir(parents=True, exist_ok=True)
        by_age = sorted(folder.parent.iterdir(), key=lambda each: -each.stat().st_mtime)
        for stale in (folder, *by_age[_MOST_CACHED_MODELS - 1 :]):
            shutil.rmtree(stale, ignore_errors=True)
        with TemporaryDirectory(dir=folder.parent) as scratch:
            model.save(Path(scratch, "model"))
            Path(scratch, "model").rename(folder)
    return model
