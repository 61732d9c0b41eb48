"""Words and their syllables.

A pronunciation is written as phones, of which a stressed one starts with `PRIMARY` or `SECONDARY`,
with `BOUNDARY` between syllables where these are known.
"""

import unicodedata
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

PRIMARY, SECONDARY, BOUNDARY = "ˈ", "ˌ", "."
STRESS_MARKS = PRIMARY + SECONDARY
CONTENT = "content"

Marked = tuple[str, ...]

_VOWELS = frozenset("aeiouæøœıɐɑɒɔəɘɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻᵿ@аеиоуыэюяіієөүұәαεηιουω")
_GLIDES = frozenset("йў")
_SYLLABIC = "\u0329"


class Token(NamedTuple):
    """A word as it is to be read. A single capital is the name of a letter."""

    spelling: str
    punctuation: str = ""
    """What follows it: nothing, `,` within a sentence, or one of `.?!` at its end."""
    span: tuple[int, int] | None = None
    """Where it is written in the text that is being spoken. `$5` is the span of two tokens."""
    phones: Marked = ()
    """If the text gives them."""


class Syllable(NamedTuple):
    phones: tuple[str, ...]
    vowel: str
    """Empty if it has none."""
    stress: int = 0
    """1 for primary and 2 for secondary."""


Pronunciation = tuple[Syllable, ...]


class Word(NamedTuple):
    spelling: str
    pronunciations: tuple[Pronunciation, ...]
    """The first is spoken. In a recording, alignment chooses."""
    punctuation: str = ""
    word_class: str = CONTENT
    accented: bool = True
    paused: bool = False
    """Whether a pause follows."""
    span: tuple[int, int] | None = None

    @property
    def phones(self) -> list[str]:
        return phones_of(self.pronunciations[0])

    @property
    def ends_sentence(self) -> bool:
        return self.punctuation in (".", "?", "!")

    @classmethod
    def from_json(cls, row: Sequence[Any]) -> "Word":
        pronunciations = tuple(
            tuple(Syllable(tuple(phones), *rest) for phones, *rest in each) for each in row[1]
        )
        return cls(row[0], pronunciations, *row[2:])


def phones_of(pronunciation: Pronunciation) -> list[str]:
    return [phone for syllable in pronunciation for phone in syllable.phones]


def bare(phone: str) -> str:
    return phone.lstrip(STRESS_MARKS)


def marked(pronunciation: Pronunciation) -> Marked:
    """The phones, with each syllable's stress on its vowel."""
    phones: list[str] = []
    for syllable in pronunciation:
        at = len(phones) + (syllable.phones.index(syllable.vowel) if syllable.vowel else 0)
        phones += syllable.phones
        phones[at] = ("", PRIMARY, SECONDARY)[syllable.stress] + phones[at]
    return tuple(phones)


def looks_like_vowel(phone: str) -> bool:
    """A guess from the letter. A wrong one is made in training too, and so does little harm."""
    first = phone[0].lower()
    name = unicodedata.name(first, "")
    return first not in _GLIDES and (
        unicodedata.normalize("NFD", first)[0] in _VOWELS
        or _SYLLABIC in phone
        or "VOWEL" in name
        or "JUNGSEONG" in name
    )


def syllabify(
    phones: Sequence[str],
    coda_length: Callable[[Sequence[str]], int] = lambda cluster: max(0, len(cluster) - 1),
) -> Pronunciation:
    """Divide at the marked boundaries, or else after the coda among the consonants of each gap."""
    if BOUNDARY in phones:
        edges = [-1, *(at for at, phone in enumerate(phones) if phone == BOUNDARY), len(phones)]
        return tuple(_syllable(phones[a + 1 : b]) for a, b in pairwise(edges) if b > a + 1)
    plain = tuple(map(bare, phones))
    vowels = [at for at, phone in enumerate(plain) if looks_like_vowel(phone)]
    starts = [0]
    for previous, vowel in pairwise(vowels):
        between = range(previous + 1, vowel)
        marks = (at for at in between if phones[at] != plain[at])
        starts.append(next(marks, previous + 1 + coda_length(plain[previous + 1 : vowel])))
    return tuple(_syllable(phones[a:b]) for a, b in pairwise([*starts, len(phones)]))


def _syllable(phones: Sequence[str]) -> Syllable:
    plain, marks = tuple(map(bare, phones)), {phone[0] for phone in phones}
    stress = 1 if PRIMARY in marks else 2 if SECONDARY in marks else 0
    return Syllable(plain, next(filter(looks_like_vowel, plain), ""), stress)
