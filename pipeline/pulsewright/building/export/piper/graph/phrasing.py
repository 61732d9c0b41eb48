"""Words are divided into syllables, and get their pauses, as in `speaking/text/`."""

from collections.abc import Sequence
from itertools import product

import numpy as np

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.pronunciation import WORD_CLASSES, Words
from pulsewright.building.export.piper.graph.sequences import Groups, following, offsets, previous
from pulsewright.building.export.piper.graph.tensors import Tensor, tensor
from pulsewright.building.export.piper.symbols import Role
from pulsewright.speaking.text.phrasing import pauses
from pulsewright.speaking.text.pronunciation.english.phones import coda_length
from pulsewright.speaking.text.words import Word, looks_like_vowel

_NEVER = -1e9  # No sum of a pause model's weights comes near this merit.
# These weights halve a long stretch, rather before a function word, as the rule for pauses does.
_BY_RULE = pauses.PauseModel(
    {"always": -1000}
    | {f"after={name}": bonus for name, bonus in pauses.BREAK_BEFORE.items()}
    | {f"{side}>{edge}": 5 for side in ("spoken", "left") for edge in pauses.LENGTH_EDGES},
    pauses.LONGEST_PHRASE_SYLLABLES,
)


def are_vowels(words: Words, phones: Sequence[str]) -> Tensor:
    return tensor([*map(looks_like_vowel, phones)])[words.phones]


def syllabify(words: Words, phones: Sequence[str], is_english: bool) -> Groups:
    """Group the phones into syllables. A syllable starts at the first place where one may."""
    is_vowel, of_phones = are_vowels(words, phones), words.of_phones
    if is_english:
        falls = tensor([coda_length(two) == 2 for two in product(phones, repeat=2)])
        is_falling = falls[previous(words.phones, 0) * len(phones) + words.phones]
        may_start = is_vowel | ~(is_falling | previous(is_vowel, False))
    else:
        may_start = is_vowel | following(is_vowel, False)
    is_first = Groups.ending_at(is_vowel).before(may_start).equals(0)
    is_inner = (of_phones.before(is_vowel) > 0) & (is_vowel | (of_phones.after(is_vowel) > 0))
    return Groups.starting_at(of_phones.position.equals(0) | (may_start & is_first & is_inner))


def with_pauses(words: Words, syllables: Groups, model: pauses.PauseModel | None) -> Tensor:
    """Tell which words a pause follows. A word's phones stand in for its letters.

    Each round cuts every stretch between two pauses at its best juncture, if it is to be cut.
    """
    model = model or _BY_RULE
    passed = offsets(words.of_phones.sums(syllables.position.equals(0)))
    letters = words.of_phones.sizes.at_most(pauses.MOST_LETTERS)
    kinds = words.classes * (pauses.MOST_LETTERS + 1) + letters
    before, after, by_spoken, by_left = map(tensor, _merits(model))
    junctures = previous(before[kinds], 0) + after[kinds]
    most_told = pauses.LENGTH_EDGES[-1] + 1

    def cut(_: Tensor, paused: Tensor) -> tuple[Tensor, Tensor]:
        stretches = Groups.ending_at(paused > 0)
        start, stop = stretches.firsts[:, None], stretches.stops[:, None]
        steps = tensor(1 + np.arange(max(1, model.longest_syllables)))
        at = (start + steps).at_most(stop - 1)
        spoken, left = passed[at] - passed[start], passed[stop] - passed[at]
        is_allowed = (start + steps < stop) & ((spoken <= model.longest_syllables) | (steps < 2))
        merits = junctures[at] + by_spoken[spoken.at_most(most_told)]
        merits = tx.where(is_allowed, merits + by_left[left.at_most(most_told)], _NEVER)
        is_long = (spoken + left)[:, 0] > model.longest_syllables
        is_cut = is_allowed[:, 0] & (is_long | (merits.max(axis=1) > 0))
        last_words = stretches.firsts + merits.argmax(axis=1)
        return is_cut.sum() > 0, tx.add_at(paused, last_words, is_cut.ints())

    return tx.loop(cut, (words.marks > Role.SPACE).ints()) > 0


def _merits(model: pauses.PauseModel) -> list[list[float]]:
    """Split a juncture's merit into the parts for its two words and for its two counts."""
    sizes, counts = range(pauses.MOST_LETTERS + 1), range(pauses.LENGTH_EDGES[-1] + 2)
    kinds = [Word("#" * size, (), word_class=name) for name in WORD_CLASSES for size in sizes]
    plain = kinds[0]
    least = model.merit(plain, plain, 0, 0)
    return [
        [float(model.merit(each, plain, 0, 0)) for each in kinds],
        [float(model.merit(plain, each, 0, 0) - least) for each in kinds],
        [float(model.merit(plain, plain, count, 0) - least) for count in counts],
        [float(model.merit(plain, plain, 0, count) - least) for count in counts],
    ]
