"""Giving someone else's phones the syllables and words that a front end's labels speak of."""

from collections.abc import Sequence
from difflib import SequenceMatcher
from itertools import groupby

from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.words import Word, bare, marked


def agreement(phones: Sequence[str], words: Sequence[Word], front_end: FrontEnd) -> float:
    """From 0 to 1, how alike the labelled phones are to those that the text leads one to expect."""
    given = [bare(front_end.own_phone(phone)) for phone in phones if not is_silence(phone)]
    return _matcher(given, [phone for word in words for phone in word.phones]).ratio()


def map_phones(phones: Sequence[str], words: Sequence[Word], front_end: FrontEnd) -> list[Word]:
    """`words`, pronounced with exactly `phones` and paused where those are silent.

    A word with no phone of its own is left out, and one with a pause inside it becomes two.
    """
    spoken = [at for at, phone in enumerate(phones) if not is_silence(phone)]
    given = [front_end.own_phone(phones[at]) for at in spoken]
    expected = [(n, p) for n, word in enumerate(words) for p in marked(word.pronunciations[0])]
    matcher = _matcher([*map(bare, given)], [bare(phone) for _, phone in expected])
    has_stress = any(phone != bare(phone) for phone in given)
    owners: list[tuple[int, int]] = []
    for _, first, last, start, stop in matcher.get_opcodes():
        for at in range(first, last):
            partner = start + (at - first) * (stop - start) // (last - first)
            number, phone = expected[partner if stop > start else max(start - 1, 0)]
            owners.append((number, spoken[at] - at))  # the second counts the pauses so far
            if not has_stress and last - first == stop - start:
                given[at] = phone.removesuffix(bare(phone)) + given[at]

    adopted: list[Word] = []
    for (number, pauses), group in groupby(range(len(given)), owners.__getitem__):
        places = list(group)
        following = owners[places[-1] + 1] if places[-1] + 1 < len(owners) else (len(words), -1)
        marks = [word.punctuation for word in words[number : following[0]] if word.punctuation]
        adopted.append(
            words[number]._replace(
                pronunciations=(front_end.syllables([given[at] for at in places]),),
                punctuation=marks[-1] if marks else "",
                paused=following[1] != pauses,
            )
        )
    return adopted


def as_words(phones: Sequence[str], front_end: FrontEnd) -> list[Word]:
    """Phones with no text: each stretch between pauses stands in for a word."""
    stretches = (list(group) for silent, group in groupby(phones, is_silence) if not silent)
    sounds = (front_end.syllables([*map(front_end.own_phone, each)]) for each in stretches)
    words = [Word("", (each,), ",", paused=True) for each in sounds]
    return [*words[:-1], words[-1]._replace(punctuation=".")]


def _matcher(given: list[str], expected: list[str]) -> SequenceMatcher[str]:
    return SequenceMatcher(None, given, expected, autojunk=False)
