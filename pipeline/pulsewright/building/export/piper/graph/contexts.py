"""Each phone and pause gets the fields of its full-context label, as `label_words` writes them.

A graph has no strings. A field holds a count, or a negative number that stands for a name.
"""

from collections.abc import Sequence
from typing import NamedTuple

from pulsewright.building.export.piper.graph import tensors as tx
from pulsewright.building.export.piper.graph.phrasing import are_vowels
from pulsewright.building.export.piper.graph.pronunciation import WORD_CLASSES, Words
from pulsewright.building.export.piper.graph.sequences import Groups, indices, offsets, previous
from pulsewright.building.export.piper.graph.tensors import Tensor, tensor
from pulsewright.building.export.piper.symbols import Role
from pulsewright.speaking.labels.context import NOTHING, PAUSE, spell
from pulsewright.speaking.text.phrasing.contexts import TONES

_QUINPHONE = "{p1}^{p2}-{p3}+{p4}={p5}"
# The fields have the names that they have in HTS's description of the format.
TEMPLATES = {
    "words": _QUINPHONE + "@{p6}_{p7}/A:{a1}_{a2}_{a3}"
    "/B:{b1}-{b2}-{b3}@{b4}-{b5}&{b6}-{b7}#{b8}-{b9}${b10}-{b11}!{b12}-{b13};{b14}-{b15}|{b16}"
    "/C:{c1}+{c2}+{c3}/D:{d1}_{d2}/E:{e1}+{e2}@{e3}+{e4}&{e5}+{e6}#{e7}+{e8}/F:{f1}_{f2}"
    "/G:{g1}_{g2}/H:{h1}={h2}^{h3}={h4}|{h5}/I:{i1}={i2}/J:{j1}+{j2}-{j3}",
    "phones": _QUINPHONE + "@{from_pause}_{to_pause}/P:{phrase}+{phrases_left}",
}
_NO_VOWEL = "novowel"
_TONE_AFTER = {Role.SPACE: "", Role.COMMA: ",", Role.STOP: ".", Role.QUESTION: "?"}


class Names:
    """These are all the names that a label of this voice can hold."""

    def __init__(self, phones: Sequence[str]) -> None:
        self.phones = [*map(spell, phones)]
        tones = [*dict.fromkeys(TONES.values())]
        self.every = [
            *dict.fromkeys([NOTHING, PAUSE, _NO_VOWEL, *WORD_CLASSES, *tones, *self.phones])
        ]
        self._by_field = {
            **{f"p{at}": [*self.phones, PAUSE] for at in range(1, 6)},
            **{field: [*WORD_CLASSES] for field in ("d1", "e1", "f1")},
            **{"b16": [*self.phones, _NO_VOWEL], "h5": tones},
        }

    def code(self, name: str) -> int:
        return ~self.every.index(name)

    def codes(self, names: Sequence[str]) -> Tensor:
        return tensor([*map(self.code, names)])

    def in_field(self, field: str) -> list[str]:
        """Return the names that a field may hold. If it has more than `x`, its one count is 0."""
        return [NOTHING, *self._by_field.get(field, ())]


class Labels(NamedTuple):
    fields: dict[str, Tensor]
    spoken: Tensor  # This is false for a pause.
    origins: Tensor  # Each label comes from the id at this place.
    sentences: Groups
    rises: Tensor  # This tells which sentences are questions whose pitch is to rise.


def label(words: Words, syllables: Groups, paused: Tensor, phones: Sequence[str]) -> Labels:
    """Lay out the phones with a pause before them, and one after each `paused` word."""
    names, in_words = Names(phones), words.of_phones
    word_syllables = Groups.starting_at(in_words.position[syllables.firsts].equals(0))
    phrase_words = Groups.ending_at(paused)
    phrase_of_syllable = phrase_words.of[word_syllables.of]
    phrase_syllables = Groups(phrase_of_syllable, word_syllables.edges[phrase_words.edges])
    marks = words.marks[phrase_words.stops - 1]
    sentence_phrases = Groups.ending_at(marks >= Role.STOP)
    sentence_words = phrase_words.edges[sentence_phrases.edges]
    sentence_syllables = word_syllables.edges[sentence_words]

    # A pause belongs to the phone before it, and the opening pause to the first phone.
    is_followed = paused[in_words.of] & in_words.remaining.equals(1)
    by_phone = Groups.of_sizes(1 + is_followed)
    at, closes = tx.concat([[0], by_phone.of]), tx.concat([[False], by_phone.position > 0])
    opens = indices(at).equals(0)
    spoken = ~(opens | closes)
    syllable, word = syllables.of[at], in_words.of[at]
    phrase = phrase_words.of[word]
    sentence = sentence_phrases.of[phrase]
    fields: dict[str, Tensor] = {}

    def own(prefix: str, first: int, index: Tensor, values: Sequence[Tensor]) -> None:
        for number, each in enumerate(values, start=first):
            fields[f"{prefix}{number}"] = tx.where(spoken, each[index], names.code(NOTHING))

    def beside(prefixes: str, index: Tensor, edges: Tensor, values: Sequence[Tensor]) -> None:
        """Describe the neighbours on either side, as far as they are in the same sentence."""
        for prefix, other in zip(prefixes, (index - 1 + closes, index + 1 - opens), strict=True):
            is_there = (other >= edges[sentence]) & (other < edges[sentence + 1])
            for number, each in enumerate(values, start=1):
                fields[f"{prefix}{number}"] = each[other * is_there] * is_there

    sounds = names.codes(names.phones)[words.phones]
    margin = [names.code(NOTHING)] * 2
    padded = tx.concat([margin, tx.where(spoken, sounds[at], names.code(PAUSE)), margin])
    fields |= {f"p{1 + shift}": padded[shift : shift - 4 or None] for shift in range(5)}
    own("p", 6, at, [syllables.position + 1, syllables.remaining])

    stressed = syllables.sums(words.stresses) > 0
    accented = (syllables.sums(words.stresses.equals(1)) > 0) & words.accented[word_syllables.of]
    shapes = [stressed.ints(), accented.ints(), syllables.sizes]
    beside("ac", syllable, sentence_syllables, shapes)
    is_vowel = are_vowels(words, phones)
    vowels = syllables.sums(sounds * (is_vowel & syllables.before(is_vowel).equals(0)))
    places = [*_places(word_syllables), *_places(phrase_syllables)]
    for marked in (stressed, accented):
        # Festival leaves a phrase's first syllable out of the counts of those before.
        earlier = phrase_syllables.before(marked & (phrase_syllables.position > 0))
        places += [earlier + 1, phrase_syllables.after(marked) + 1]
    places += [*_gaps(stressed, phrase_syllables), *_gaps(accented, phrase_syllables)]
    own("b", 1, syllable, [*shapes, *places, tx.where(vowels < 0, vowels, names.code(_NO_VOWEL))])

    kinds = [names.codes(WORD_CLASSES)[words.classes], word_syllables.sizes]
    beside("df", word, sentence_words, kinds)
    content = words.classes.equals(0)
    counts = [phrase_words.before(content) + 1, phrase_words.after(content)]
    own("e", 1, word, [*kinds, *_places(phrase_words), *counts, *_gaps(content, phrase_words)])

    sizes = [phrase_syllables.sizes, phrase_words.sizes]
    beside("gi", phrase, sentence_phrases.edges, sizes)
    own("h", 1, phrase, sizes)
    # A question that opens with a question word falls, as a statement does.
    is_open = words.classes[sentence_words[:-1]].equals(WORD_CLASSES.index("wp"))
    marks = tx.where(marks.equals(Role.QUESTION) & is_open[sentence_phrases.of], Role.STOP, marks)
    tones = names.codes([TONES[mark] for mark in _TONE_AFTER.values()])[marks - Role.SPACE]
    phrase_count = sentence_phrases.sizes[sentence]
    fields["h3"] = tx.where(spoken, sentence_phrases.position[phrase] + 1, 1)
    fields["h4"] = tx.where(spoken, sentence_phrases.remaining[phrase], phrase_count)
    fields["h5"] = tones[phrase] * spoken
    for name, edges in (("j1", sentence_syllables), ("j2", sentence_words)):
        fields[name] = edges[sentence + 1] - edges[sentence]
    fields["j3"] = phrase_count

    phrase_phones = Groups.ending_at(is_followed)
    places = [*_places(phrase_phones), phrase_phones.of + 1, marks.length() - phrase_phones.of]
    for name, each in zip(
        ("from_pause", "to_pause", "phrase", "phrases_left"), places, strict=True
    ):
        fields[name] = tx.where(spoken, each[at], names.code(NOTHING))

    # A lexical tone among the last two phones leaves no room for a rise.
    tonal = offsets(tensor([phone[-1].isdigit() for phone in phones])[words.phones])
    stops = in_words.edges[sentence_words[1:]]
    is_toneless = tonal[stops].equals(tonal[(stops - 2).at_least(0)])
    rises = marks[sentence_phrases.stops - 1].equals(Role.QUESTION) & is_toneless
    origins = tx.where(closes, words.mark_origins[word], words.phone_origins[at] * spoken)
    sentences = Groups.starting_at(sentence > previous(sentence, -1))
    return Labels(fields, spoken, origins, sentences, rises)


def _places(groups: Groups) -> list[Tensor]:
    """Return each item's place in its group, counted from 1 forwards and backwards."""
    return [groups.position + 1, groups.remaining]


def _gaps(marked: Tensor, groups: Groups) -> list[Tensor]:
    """Return how far it is to the nearest mark before and after, or 0 where the group has none."""
    places, count, own = tx.concat([[0], marked.nonzero(), [0]]), offsets(marked), indices(marked)
    return [
        (own - places[count[:-1]]) * (groups.before(marked) > 0),
        (places[count[1:] + 1] - own) * (groups.after(marked) > 0),
    ]
