"""Someone else's bare phones are given the syllables and words that full-context labels need."""

from collections.abc import Sequence
from dataclasses import replace
from difflib import SequenceMatcher
from itertools import groupby

from pulsewright.speaking.labels.context import PAUSE, is_silence, phone_contexts, phone_of
from pulsewright.speaking.labels.labelfile import Labels
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.text.phrasing.contexts import label_words
from pulsewright.speaking.text.pronunciation.pronouncer import Pronouncer
from pulsewright.speaking.text.words import Word, bare, marked


def label_phones(
    labels: Labels, words: Sequence[Word], front_end: FrontEnd
) -> tuple[Labels, list[Word]]:
    """Return the labels in the front end's terms, and any `words` as the phones say them."""
    phones, pronouncer = [*map(phone_of, labels.contexts)], front_end.pronouncer
    if front_end.reading.contexts == "phones" or all(map(is_silence, phones)):
        own = [PAUSE if is_silence(p) else bare(pronouncer.own_phone(p)) or p for p in phones]
        return replace(labels, contexts=tuple(phone_contexts(own))), []
    said = _map_phones(phones, words, pronouncer) if words else _as_words(phones, pronouncer)
    contexts = label_words(said, front_end.reading, is_silence(phones[0]), is_silence(phones[-1]))
    return replace(labels, contexts=contexts), said if words else []


def agreement(phones: Sequence[str], words: Sequence[Word], front_end: FrontEnd) -> float:
    """Return how alike the labelled phones are to those of the words, from 0 to 1."""
    given = [bare(front_end.pronouncer.own_phone(p)) for p in phones if not is_silence(p)]
    expected = [phone for word in words for phone in word.phones]
    return SequenceMatcher(None, given, expected, autojunk=False).ratio()


def _map_phones(phones: Sequence[str], words: Sequence[Word], pronouncer: Pronouncer) -> list[Word]:
    """Return `words`, pronounced with exactly `phones` and paused where those are silent.

    A word with no phone of its own is left out, and one with a pause inside it becomes two.
    """
    spoken = [at for at, phone in enumerate(phones) if not is_silence(phone)]
    given = [pronouncer.own_phone(phones[at]) for at in spoken]
    expected = [(n, p) for n, word in enumerate(words) for p in marked(word.pronunciations[0])]
    matcher = SequenceMatcher(None, [*map(bare, given)], [bare(p) for _, p in expected], False)
    has_stress = any(phone != bare(phone) for phone in given)
    owners: list[tuple[int, int]] = []  # Each phone has its word's number, and the pauses so far.
    for _, first, last, start, stop in matcher.get_opcodes():
        for at in range(first, last):
            partner = start + (at - first) * (stop - start) // (last - first)
            number, phone = expected[partner if stop > start else max(start - 1, 0)]
            owners.append((number, spoken[at] - at))
            if not has_stress and last - first == stop - start:
                given[at] = phone.removesuffix(bare(phone)) + given[at]

    adopted: list[Word] = []
    for (number, pauses), group in groupby(range(len(given)), owners.__getitem__):
        places = list(group)
        following = owners[places[-1] + 1] if places[-1] + 1 < len(owners) else (len(words), -1)
        marks = "".join(word.punctuation for word in words[number : following[0]])
        sounds = pronouncer.syllables([given[at] for at in places])
        word = words[number]._replace(pronunciations=(sounds,), punctuation=marks[-1:])
        adopted.append(word._replace(paused=following[1] != pauses))
    return adopted


def _as_words(phones: Sequence[str], pronouncer: Pronouncer) -> list[Word]:
    """Let each stretch between pauses stand in for a word, where phones have no text."""
    stretches = (list(group) for silent, group in groupby(phones, is_silence) if not silent)
    sounds = (pronouncer.syllables([*map(pronouncer.own_phone, each)]) for each in stretches)
    words = [Word("", (each,), ",", paused=True) for each in sounds]
    return [*words[:-1], words[-1]._replace(punctuation=".")]
