"""Graphone alignment for G2P: sharing out each word's phones among its letters, by EM."""

import numpy as np

from pulsewright.base.arrays import Ints
from pulsewright.speaking.text.pronunciation.g2p.graphones_kernels import (
    best_shares,
    expected_counts,
)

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
        counts = expected_counts(*words, chances, step)
        chances = counts / counts.sum() + _UNSEEN
    return best_shares(*words, chances)
