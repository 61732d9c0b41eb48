"""Each word's phones are shared out among its letters, by expectation maximisation (EM).

A graphone is a letter with its phones, and is known by its slot, which is a hash of the two. Some
scripts have too many graphones for a table, and a rare collision does no harm.
"""

from collections.abc import Iterator

import numpy as np

from pulsewright.base.arrays import Floats, Ints

_SLOTS = 1_048_573  # A prime spreads the hashes, and this one is near 2 ** 20.
# These two bound the time that learning takes, however large the lexicon is.
_ROUNDS, _WORDS_TO_LEARN_FROM = 6, 20_000
_UNSEEN = 1e-12  # This floor lets a word be aligned though its graphones were not in the sample.


def phones_per_letter(letters: Ints, letter_edges: Ints, phones: Ints, phone_edges: Ints) -> Ints:
    """Return how many phones each letter stands for. Words lie end to end, between their edges."""
    lengths, sizes = np.diff(letter_edges), np.diff(phone_edges)
    most = np.maximum(2, -(-sizes // lengths))  # One letter of a word has at most so many phones.

    def lattices(words: Ints) -> Iterator[tuple[Ints, list[Ints]]]:
        """Yield words of one length, with `slots[k][letter, first phone, word]` for k phones."""
        kinds = lengths[words] * (most.max() + 1) + most[words]
        for group in (words[kinds == kind] for kind in set(kinds.tolist())):
            own_letters = letters[letter_edges[group] + np.arange(lengths[group[0]])[:, None]]
            # A path into the phones past a word's own never reaches its end, so any will do there.
            places = phone_edges[group] + np.arange(sizes[group].max())[:, None]
            own = phones.take(places, mode="clip")
            slots = [(own_letters * 7919 % _SLOTS)[:, None].repeat(len(own) + 1, axis=1)]
            for k in range(min(most[group[0]], len(own))):
                slots.append((slots[k][:, :-1] * 613 + (own[k:] + 1) * 104_729) % _SLOTS)
            yield group, slots

    def weights(slots: list[Ints]) -> list[Floats]:
        # One phone for one letter is favoured, or silent letters would soak up the probability.
        return [chances[each] * (100.0 if k == 1 else 20.0) for k, each in enumerate(slots)]

    sample = [*lattices(np.arange(0, len(lengths), -(-len(lengths) // _WORDS_TO_LEARN_FROM)))]
    chances = np.full(_SLOTS, 0.1)
    for _ in range(_ROUNDS):
        counts = np.zeros(_SLOTS)
        for group, slots in sample:
            for k, posterior in enumerate(_posteriors(weights(slots), sizes[group])):
                np.add.at(counts, slots[k].ravel(), posterior.ravel())
        chances = counts / counts.sum() + _UNSEEN
    shares = np.zeros(len(letters), np.int64)
    for group, slots in lattices(np.arange(len(lengths))):
        for at, taken in _best_path(weights(slots), sizes[group]):
            shares[letter_edges[group] + at] = taken
    return shares


def _posteriors(weights: list[Floats], sizes: Ints) -> Iterator[Floats]:
    """Yield the probability of each graphone in a lattice, by the forward-backward algorithm."""
    length, places, words = weights[0].shape
    forward, backward = np.zeros((2, length + 1, places, words))
    forward[0, 0] = backward[length, sizes, np.arange(words)] = 1.0
    for at in range(length):
        for k, weight in enumerate(weights):
            forward[at + 1, k:] += forward[at, : places - k] * weight[at]
            backward[-at - 2, : places - k] += weight[-at - 1] * backward[-at - 1, k:]
    forward /= backward[0, 0] + 1e-300
    for k, weight in enumerate(weights):
        yield forward[:-1, : places - k] * weight * backward[1:, k:]


def _best_path(weights: list[Floats], sizes: Ints) -> Iterator[tuple[int, Ints]]:
    """Yield each letter's place and its count of phones in every word, by Viterbi's algorithm."""
    length, places, words = weights[0].shape
    best, taken = np.full((length + 1, places, words), -1.0), np.zeros(weights[0].shape, np.int64)
    best[0, 0] = 1.0
    for at in range(length):
        for k in reversed(range(len(weights))):
            before, after = best[at, : places - k], best[at + 1, k:]
            chance = before * weights[k][at]
            # The margin settles the tie between the two halves of a double letter.
            is_better = (before >= 0) & (chance > after * 1.000001)
            np.copyto(after, chance, where=is_better)
            np.copyto(taken[at, k:], k, where=is_better)
    for at in reversed(range(length)):
        yield at, (count := taken[at, sizes, np.arange(words)])
        sizes = sizes - count
