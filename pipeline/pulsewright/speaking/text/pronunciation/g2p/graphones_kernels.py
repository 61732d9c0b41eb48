"""Forward-backward and Viterbi over the ways in which letters may share out phones.

Words lie end to end between their edges. A graphone is known by its slot: a hash of the letter and
its phones.
"""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles,
    Doubles2D,
    Index,
    Long,
    Longs,
    Longs2D,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import are_edges, kernel, require, within


def _room(
    letters: Longs, letter_edges: Longs, phones: Longs, phone_edges: Longs
) -> tuple[int, int]:
    """The shape of a table (letters, phones) that holds any of the words."""
    words = len(letter_edges) - 1
    require(words > 0, are_edges(letter_edges, words, len(letters), 1), within(letters, 0))
    require(are_edges(phone_edges, words, len(phones)), within(phones, 0))
    return np.diff(letter_edges).max() + 1, np.diff(phone_edges).max() + 1


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _longest(letters: Index, phones: Index) -> Index:
    """The most phones that one letter of a word may stand for."""
    return max(2, (phones + letters - 1) // letters)


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _longer(slot: Long, phone: Long, slots: Long) -> Long:
    return (slot * 613 + (phone + 1) * 104_729) % slots


@cython.cfunc
@cython.inline
@cython.nogil
@cython.exceptval(check=False)
def _bonus(phones: Index) -> float:
    """One phone for one letter is favoured, or silent letters would soak up the probability."""
    return 100.0 if phones == 1 else 20.0


@kernel
def expected_counts(
    letters: Longs,
    letter_edges: Longs,
    phones: Longs,
    phone_edges: Longs,
    chances: Doubles,
    step: Index,
) -> Floats:
    """Of each slot, in every `step`-th word."""
    shape, slots = _room(letters, letter_edges, phones, phone_edges), chances.shape[0]
    require(slots, within(step, 1))
    counts: Doubles = np.zeros(slots)
    forward: Doubles2D = np.empty(shape)
    backward: Doubles2D = np.empty(shape)
    with cython.nogil:
        for number in range((letter_edges.shape[0] - 2) // step + 1):
            first, start = letter_edges[number * step], phone_edges[number * step]
            length = letter_edges[number * step + 1] - first
            places = phone_edges[number * step + 1] - start
            most = _longest(length, places)
            for i in range(length + 1):
                for j in range(places + 1):
                    forward[i, j] = backward[i, j] = 0.0
            forward[0, 0] = backward[length, places] = 1.0
            for i in range(length):
                for j in range(places + 1):
                    slot = letters[first + i] * 7919 % slots
                    for k in range(min(most, places - j) + 1):
                        slot = _longer(slot, phones[start + j + k - 1], slots) if k else slot
                        forward[i + 1, j + k] += forward[i, j] * chances[slot] * _bonus(k)
            total = forward[length, places] + 1e-300
            for i in range(length - 1, -1, -1):
                for j in range(places + 1):
                    slot = letters[first + i] * 7919 % slots
                    for k in range(min(most, places - j) + 1):
                        slot = _longer(slot, phones[start + j + k - 1], slots) if k else slot
                        onward = chances[slot] * _bonus(k) * backward[i + 1, j + k]
                        backward[i, j] += onward
                        counts[slot] += forward[i, j] * onward / total
    return np.asarray(counts)


@kernel
def best_shares(
    letters: Longs, letter_edges: Longs, phones: Longs, phone_edges: Longs, chances: Doubles
) -> Ints:
    """How many phones each letter stands for."""
    shape, slots = _room(letters, letter_edges, phones, phone_edges), chances.shape[0]
    require(slots)
    shares: Longs = np.zeros(len(letters), np.int64)
    best: Doubles2D = np.empty(shape)
    taken: Longs2D = np.empty(shape, np.int64)
    places: Index
    with cython.nogil:
        for word in range(letter_edges.shape[0] - 1):
            first, start = letter_edges[word], phone_edges[word]
            length, places = letter_edges[word + 1] - first, phone_edges[word + 1] - start
            for i in range(length + 1):
                for j in range(places + 1):
                    best[i, j], taken[i, j] = -1.0, 0
            best[0, 0] = 1.0
            for i in range(length):
                for j in range(places + 1):
                    if best[i, j] < 0:
                        continue
                    slot = letters[first + i] * 7919 % slots
                    for k in range(min(_longest(length, places), places - j) + 1):
                        slot = _longer(slot, phones[start + j + k - 1], slots) if k else slot
                        chance = best[i, j] * chances[slot] * _bonus(k)
                        # The margin settles the tie between the two halves of a double letter.
                        if chance > best[i + 1, j + k] * 1.000001:
                            best[i + 1, j + k], taken[i + 1, j + k] = chance, k
            for i in range(length, 0, -1):
                shares[first + i - 1] = taken[i, places]
                places -= taken[i, places]
    return np.asarray(shares)
