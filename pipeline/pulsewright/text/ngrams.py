"""An n-gram model with interpolated Kneser-Ney smoothing, in sorted arrays."""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints

EDGE = 0
"""The symbol before and after every sequence."""
_DISCOUNTS = np.array([0.0, 0.75, 1.15, 1.5])


class _Level(NamedTuple):
    keys: Ints
    """Each n-gram: its history's index a level below, times the symbol count, plus its end."""
    shares: Floats
    leftovers: Floats
    """For each history, the probability that it leaves to the level below."""


class Ngrams:
    def __init__(self, symbols: Ints, order: int) -> None:
        """`symbols` holds sequences end to end, with one `EDGE` around and between them."""
        self._size = int(symbols.max()) + 1
        self._levels: list[_Level] = []
        is_edge = symbols == EDGE
        keys, grams = np.arange(self._size), symbols
        history_count = 1
        for level in range(order):
            counts = np.bincount(grams[grams >= 0], minlength=len(keys))
            # After an edge the history is the edge alone, so longer n-grams do not exist there.
            history = np.where(is_edge & (level > 0), -1, grams)[:-1]
            extended = np.flatnonzero(history >= 0) + 1 if level < order - 1 else np.arange(0)
            longer, inverse = np.unique(
                history[extended - 1] * self._size + symbols[extended], return_inverse=True
            )
            suffixes = np.zeros(len(longer), dtype=np.int64)
            suffixes[inverse] = grams[extended]
            continuations = np.bincount(suffixes, minlength=len(keys))
            counts = np.where(continuations > 0, continuations, counts)
            self._levels.append(self._smoothed(keys, counts, history_count))
            history_count, keys, grams = len(keys), longer, np.full(len(symbols), -1)
            grams[extended] = inverse

    def _smoothed(self, keys: Ints, counts: Ints, history_count: int) -> _Level:
        histories, discounts = keys // self._size, _DISCOUNTS[np.minimum(counts, 3)]
        totals = np.bincount(histories, counts, history_count + 1)
        spared = np.bincount(histories, discounts, history_count + 1)
        # The extra history at the end is where -1, for one that was never seen, finds a 1.
        leftovers = np.divide(spared, totals, out=np.ones(len(totals)), where=totals > 0)
        shares = (counts - discounts) / totals[histories]
        return _Level(keys, shares.astype(np.float32), leftovers.astype(np.float32))

    def start(self) -> Ints:
        """The state (1, order) at the start of a sequence: its history's index in each level."""
        return np.array([[0, EDGE, *[-1] * (len(self._levels) - 2)]])

    def advance(self, states: Ints, symbols: Ints) -> tuple[Floats, Ints]:
        """The log probability of each symbol in its state, and the states that follow."""
        chances, following = np.full(len(symbols), 1 / self._size), np.zeros_like(states)
        for n, level in enumerate(self._levels):
            if len(level.keys) == 0:
                following[:, n + 1 :] = -1
                break
            wanted = states[:, n] * self._size + symbols
            at = np.searchsorted(level.keys, wanted).clip(max=len(level.keys) - 1)
            seen = level.keys[at] == wanted
            chances = chances * level.leftovers[states[:, n]] + seen * level.shares[at]
            following[:, n + 1 : n + 2] = np.where(seen, at, -1)[:, None]
        return np.log(chances), following
