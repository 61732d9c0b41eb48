"""Test letter-to-sound on held-out dictionary entries, beside scikit-learn's decision trees.

python benchmarks/g2p.py

One word in twenty is held out by a hash of its first five letters, so that a word's plural and
possessive are held out with it.
"""

import time
from collections.abc import Callable, Sequence
from itertools import pairwise

import numpy as np
from sklearn.tree import DecisionTreeClassifier

from pulsewright.base.arrays import offsets
from pulsewright.base.digest import digest
from pulsewright.speaking.text.english import every_word
from pulsewright.speaking.text.pronunciation.g2p.graphones import phones_per_letter
from pulsewright.speaking.text.pronunciation.g2p.model import G2p
from pulsewright.speaking.text.words import Marked, bare

ONE_IN = 20
REACH = 4
ALPHABET = np.array([*map(ord, " 'abcdefghijklmnopqrstuvwxyz")])
Entries = Sequence[tuple[str, Marked]]


def ngrams(entries: Entries) -> Callable[[str], Marked]:
    return G2p.learn(entries).guess


def trees(entries: Entries) -> Callable[[str], Marked]:
    """Grow a tree for each letter that asks about four on either side, as Festival's trees do."""
    phones = [phone for _, sounds in entries for phone in sounds]
    letters = np.array([ord(letter) for word, _ in entries for letter in word])
    numbered = np.unique([*map(bare, phones)], return_inverse=True)[1]
    edges = [offsets([len(entry[side]) for entry in entries]) for side in (0, 1)]
    starts = offsets(phones_per_letter(letters, edges[0], numbered, edges[1]))
    sounds = np.array([" ".join(phones[a:b]) for a, b in pairwise(starts)])

    def windows(word: str) -> np.ndarray:
        padded = np.array([*map(ord, f"{'':{REACH}}{word}{'':{REACH}}")])
        seen = np.lib.stride_tricks.sliding_window_view(padded, 2 * REACH + 1)
        return (seen[:, :, None] == ALPHABET).reshape(len(word), -1)

    rows = np.concatenate([windows(word) for word, _ in entries])
    fitted = {
        chr(code): DecisionTreeClassifier(criterion="entropy", random_state=0).fit(
            rows[letters == code], sounds[letters == code]
        )
        for code in np.unique(letters)
    }

    def guess(word: str) -> Marked:
        pairs = zip(word, windows(word), strict=True)
        return tuple(
            " ".join(fitted[c].predict([row])[0] for c, row in pairs if c in fitted).split()
        )

    return guess


def edits(one: Sequence[str], other: Sequence[str]) -> int:
    row = list(range(len(other) + 1))
    for i, a in enumerate(one, start=1):
        before, row = row, [i]
        for j, b in enumerate(other):
            row.append(min(before[j] + (a != b), before[j + 1] + 1, row[j] + 1))
    return row[-1]


def main() -> None:
    training: list[tuple[str, Marked]] = []
    held_out: list[tuple[str, Marked]] = []
    for entry in every_word():
        (training if int(digest(entry[0][:5]), 16) % ONE_IN else held_out).append(entry)
    print(f"{len(training)} words to learn from, {len(held_out)} held out")
    for learn in (ngrams, trees):
        started = time.process_time()
        guess = learn(training)
        seconds = time.process_time() - started
        pairs = [(guess(word), right) for word, right in held_out]
        plain = [([*map(bare, guessed)], [*map(bare, right)]) for guessed, right in pairs]
        errors = sum(edits(*pair) for pair in plain) / sum(len(right) for _, right in plain)
        print(
            f"{learn.__name__}: words right {np.mean([a == b for a, b in plain]):.1%}, with stress "
            f"{np.mean([a == b for a, b in pairs]):.1%}; phone errors {errors:.1%}; "
            f"learns in {seconds:.1f} s"
        )


if __name__ == "__main__":
    main()
