"""Sharing out each word's phones among its letters, by expectation-maximisation."""

from typing import Any

import numpy as np

from pulsewright.base.arrays import Floats, Ints, kernel

# The chance of each pair of a letter and its phones is kept at a hash of the pair. Scripts with
# thousands of letters have too many pairs for a table, and a rare collision does no harm.
_SLOTS = 1_048_573
_ROUNDS = 6
_WORDS_TO_LEARN_FROM = 20_000
_UNSEEN = 1e-12


def phones_per_letter(letters: Ints, letter_edges: Ints, phones: Ints, phone_edges: Ints) -> Ints:
    """How many phones each letter stands for. Words lie end to end, between their `edges`."""
    words = (letters, letter_edges, phones, phone_edges)
    step = -(-(len(letter_edges) - 1) // _WORDS_TO_LEARN_FROM)
    chances = np.full(_SLOTS, 0.1)
    for _ in range(_ROUNDS):
        counts = _expected_counts(*words, chances, step)
        chances = counts / counts.sum() + _UNSEEN
    return _best_shares(*words, chances)


@kernel
def _slots(letters: Ints, phones: Ints) -> Ints:
    """For each letter, first phone and number of phones; -1 past the word's end."""
    most = max(2, -(-len(phones) // len(letters)))
    slots = np.full((len(letters), len(phones) + 1, most + 1), -1)
    for i in range(len(letters)):
        for j in range(len(phones) + 1):
            slots[i, j, 0] = slot = letters[i] * 7919 % _SLOTS
            for k in range(1, min(most, len(phones) - j) + 1):
                slots[i, j, k] = slot = (slot * 613 + (phones[j + k - 1] + 1) * 104_729) % _SLOTS
    return slots


@kernel
def _chance(chances: Floats, slot: Any, count: int) -> float:
    """One phone for one letter is favoured, or silent letters would soak up the probability."""
    return 0.0 if slot < 0 else chances[slot] * (100.0 if count == 1 else 20.0)


@kernel
def _expected_counts(
    letters: Ints, letter_edges: Ints, phones: Ints, phone_edges: Ints, chances: Floats, step: int
) -> Floats:
    counts = np.zeros(len(chances))
    for word in range(0, len(letter_edges) - 1, step):
        slots = _slots(
            letters[letter_edges[word] : letter_edges[word + 1]],
            phones[phone_edges[word] : phone_edges[word + 1]],
        )
        length, places, sizes = slots.shape
        forward, backward = np.zeros((2, length + 1, places + sizes))
        forward[0, 0] = backward[length, places - 1] = 1.0
        for i, j, k in np.ndindex(length, places, sizes):
            forward[i + 1, j + k] += forward[i, j] * _chance(chances, slots[i, j, k], k)
        total = forward[length, places - 1] + 1e-300
        for i in range(length - 1, -1, -1):
            for j, k in np.ndindex(places, sizes):
                onward = _chance(chances, slots[i, j, k], k) * backward[i + 1, j + k]
                backward[i, j] += onward
                counts[slots[i, j, k]] += forward[i, j] * onward / total
    return counts


@kernel
def _best_shares(
    letters: Ints, letter_edges: Ints, phones: Ints, phone_edges: Ints, chances: Floats
) -> Ints:
    shares = np.zeros(len(letters), dtype=np.int64)
    for word in range(len(letter_edges) - 1):
        first = letter_edges[word]
        slots = _slots(
            letters[first : letter_edges[word + 1]],
            phones[phone_edges[word] : phone_edges[word + 1]],
        )
        length, places, sizes = slots.shape
        best = np.full((length + 1, places + sizes), -1.0)
        taken = np.zeros(best.shape, dtype=np.int64)
        best[0, 0] = 1.0
        for i, j, k in np.ndindex(length, places, sizes):
            chance = best[i, j] * _chance(chances, slots[i, j, k], k)
            # The margin settles the tie between the two halves of a double letter.
            if best[i, j] >= 0 and slots[i, j, k] >= 0 and chance > best[i + 1, j + k] * 1.000001:
                best[i + 1, j + k], taken[i + 1, j + k] = chance, k
        place = places - 1
        for i in range(length, 0, -1):
            shares[first + i - 1] = taken[i, place]
            place -= taken[i, place]
    return shares
