"""This n-gram model has interpolated Kneser-Ney smoothing, and is kept in sorted arrays."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints

EDGE = 0  # This symbol comes before and after every sequence.
# Modified Kneser-Ney takes so much off an n-gram that was seen never, once, twice, or more often.
_DISCOUNTS = np.array([0.0, 0.75, 1.15, 1.5])


class _Level(NamedTuple):
    keys: Ints  # A key is its history's index a level below, times the symbol count, plus its end.
    shares: Floats
    leftovers: Floats  # Each history leaves this probability to the level below.


class Ngrams:
    def __init__(self, levels: list[_Level]) -> None:
        self._levels, self._size = levels, len(levels[0].keys)

    @classmethod
    def learn(cls, symbols: Ints, order: int) -> "Ngrams":
        """Learn from sequences that lie end to end, with one `EDGE` around and between them."""
        size, levels = int(symbols.max()) + 1, []
        is_edge = symbols == EDGE
        keys, grams = np.arange(size), symbols
        history_count = 1
        for level in range(order):
            counts = np.bincount(grams[grams >= 0], minlength=len(keys))
            # After an edge the history is the edge alone, so longer n-grams do not exist there.
            history = np.where(is_edge & (level > 0), -1, grams)[:-1]
            extended = np.flatnonzero(history >= 0) + 1 if level < order - 1 else np.arange(0)
            extensions = history[extended - 1] * size + symbols[extended]
            longer, inverse = np.unique(extensions, return_inverse=True)
            suffixes = np.zeros(len(longer), dtype=np.int64)
            suffixes[inverse] = grams[extended]
            continuations = np.bincount(suffixes, minlength=len(keys))
            counts = np.where(continuations > 0, continuations, counts)
            levels.append(_smoothed(keys, counts, history_count, size))
            history_count, keys, grams = len(keys), longer, np.full(len(symbols), -1)
            grams[extended] = inverse
        return cls(levels)

    def save(self, folder: Path) -> None:
        for n, level in enumerate(self._levels):
            for name, array in level._asdict().items():
                np.save(folder / f"{name}{n}", array)

    @classmethod
    def load(cls, folder: Path, order: int) -> "Ngrams":
        """Map the files into memory, so that a guess reads only the few pages that it needs."""
        paths = ([folder / f"{name}{n}.npy" for name in _Level._fields] for n in range(order))
        return cls([_Level(*(np.asarray(np.load(path, "r")) for path in each)) for each in paths])

    def start(self) -> Ints:
        """Return the state (1, order) that starts a sequence: its history's index in each level."""
        return np.array([[0, EDGE, *[-1] * (len(self._levels) - 2)]])

    def advance(self, states: Ints, symbols: Ints) -> tuple[Floats, Ints]:
        """Return the log probability of each symbol in its state, and the states that follow."""
        chances, following = np.full(len(symbols), 1 / self._size), np.zeros_like(states)
        for n, level in enumerate(self._levels):
            if len(level.keys) == 0:
                following[:, n + 1 :] = -1
                break
            wanted = states[:, n] * self._size + symbols
            # If it had another type than the keys, they would all be converted.
            at = np.searchsorted(level.keys, wanted.astype(level.keys.dtype))
            at = at.clip(max=len(level.keys) - 1)
            seen = level.keys[at] == wanted
            chances = chances * level.leftovers[states[:, n]] + seen * level.shares[at]
            following[:, n + 1 : n + 2] = np.where(seen, at, -1)[:, None]
        return np.log(chances), following


def _smoothed(keys: Ints, counts: Ints, history_count: int, size: int) -> _Level:
    histories, discounts = keys // size, _DISCOUNTS[np.minimum(counts, 3)]
    totals = np.bincount(histories, counts, history_count + 1)
    spared = np.bincount(histories, discounts, history_count + 1)
    # The extra history at the end is where -1, for one that was never seen, finds a 1.
    leftovers = np.divide(spared, totals, out=np.ones(len(totals)), where=totals > 0)
    shares = (counts - discounts) / totals[histories]
    narrow: Ints = keys.astype(np.int32 if history_count * size < 2**31 else np.int64)
    return _Level(narrow, shares.astype(np.float16), leftovers.astype(np.float16))
