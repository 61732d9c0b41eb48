"""A graph that is given letters has no lexicon, and says each letter as the lexicon mostly does."""

from collections import Counter, defaultdict

import numpy as np

from pulsewright.base.arrays import offsets
from pulsewright.speaking.text.pronunciation.g2p.graphones import phones_per_letter
from pulsewright.speaking.text.words import BOUNDARY, Lexicon, Marked, bare

# A pair that varies more, as `as` does before `h`, would take a letter from a true digraph.
_LEAST_SHARE = 0.8


def usual_sounds(lexicon: Lexicon) -> dict[str, Marked]:
    """Return each letter's commonest phones, and those of pairs such as `sh` that mostly differ."""
    words = [word.lower() for word in lexicon]
    sounds = [[bare(phone) for phone in each[0] if phone != BOUNDARY] for each in lexicon.values()]
    letters, phones = "".join(words), [phone for each in sounds for phone in each]
    letter_edges, phone_edges = (offsets([*map(len, each)]) for each in (words, sounds))
    numbered = np.array([*map(ord, letters)]), np.unique(phones, return_inverse=True)[1]
    starts = offsets(phones_per_letter(numbered[0], letter_edges, numbered[1], phone_edges))
    counts: dict[str, Counter[Marked]] = defaultdict(Counter)
    for word, edge in zip(words, letter_edges.tolist(), strict=False):
        for size in (1, 2):
            for at in range(edge, edge + len(word) - size + 1):
                if (said := phones[starts[at] : starts[at + size]]) or size == 2:
                    counts[letters[at : at + size]][tuple(said)] += 1
    usual = {spelling: each.most_common(1)[0][0] for spelling, each in counts.items()}

    def is_exception(pair: str) -> bool:
        apart = usual.get(pair[0], ()) + usual.get(pair[1], ())
        is_steady = counts[pair][usual[pair]] >= _LEAST_SHARE * counts[pair].total()
        return is_steady and usual[pair] not in (apart, ())

    return {s: usual[s] for s in usual if s.isalpha() and (len(s) == 1 or is_exception(s))}
