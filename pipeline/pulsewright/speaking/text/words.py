"""Tokens, words and syllables are the values that pass from one step of reading to the next.

A pronunciation is written as phones, of which a stressed one starts with `PRIMARY` or `SECONDARY`,
with `BOUNDARY` between syllables where these are known.
"""

import unicodedata
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import compress, count, groupby, pairwise
from typing import Any, NamedTuple

PRIMARY, SECONDARY, BOUNDARY = "ˈ", "ˌ", "."
STRESS_MARKS = PRIMARY + SECONDARY
CONTENT = "content"

Marked = tuple[str, ...]
Lexicon = dict[str, list[Marked]]
Span = tuple[int, int]

_VOWELS = frozenset("aeiouæøœıɐɑɒɔəɘɚɛɜɝɞɤɨɪɯɵɶʉʊʌʏᵻᵿ@аеиоуыэюяіієөүұәαεηιουω")
_GLIDES = frozenset("йў")
_SYLLABIC, _TIES = "\u0329", "\u0361\u035c"


class Token(NamedTuple):
    """A token is a word as it is to be read. A single capital is the name of a letter."""

    spelling: str
    punctuation: str = ""  # This is empty, `,` within a sentence, or one of `.?!` at its end.
    span: Span | None = None  # The source has it here. The two tokens of `$5` share one span.
    phones: Marked = ()  # These are empty unless the text itself gives them.


class Syllable(NamedTuple):
    phones: tuple[str, ...]
    vowel: str  # This is empty if the syllable has none.
    stress: int = 0  # Primary stress is 1, and secondary stress is 2.


Pronunciation = tuple[Syllable, ...]


class Word(NamedTuple):
    spelling: str
    pronunciations: tuple[Pronunciation, ...]  # The first is spoken, but alignment may choose any.
    punctuation: str = ""
    word_class: str = CONTENT
    accented: bool = True
    paused: bool = False  # This is true if a pause follows the word.
    span: Span | None = None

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


def look_up(lexicon: Lexicon, spelling: str) -> list[Marked]:
    """Return the pronunciations of a word as it is written, or else in lower case."""
    return lexicon.get(spelling) or lexicon.get(spelling.lower(), [])


def phones_of(pronunciation: Pronunciation) -> list[str]:
    phones: list[str] = []
    for syllable in pronunciation:
        phones += syllable.phones
    return phones


def syllable_count(words: Sequence[Word]) -> int:
    return sum(len(word.pronunciations[0]) for word in words)


@lru_cache(maxsize=1024)
def bare(phone: str) -> str:
    return phone.lstrip(STRESS_MARKS)


def marked(pronunciation: Pronunciation) -> Marked:
    """Return the phones, with each syllable's stress marked on its vowel."""
    phones: list[str] = []
    for syllable in pronunciation:
        at = len(phones) + (syllable.phones.index(syllable.vowel) if syllable.vowel else 0)
        phones += syllable.phones
        phones[at] = ("", PRIMARY, SECONDARY)[syllable.stress] + phones[at]
    return tuple(phones)


def with_marks_attached(symbols: Sequence[str]) -> Marked:
    """Join each lone stress mark to the phone after it, and take a hyphen for a boundary."""
    phones, mark = [], ""
    for symbol in symbols:
        if not bare(symbol):
            mark = symbol[:1]
        elif symbol in (BOUNDARY, "-"):
            phones.append(BOUNDARY)
        else:
            phones.append(mark + symbol)
            mark = ""
    return tuple(phones)


def segments(ipa: str) -> list[str]:
    """Return the phones of IPA that was written without spaces."""
    phones: list[str] = []
    for character in ipa:
        modifies = unicodedata.category(character) in ("Mn", "Lm") and character not in STRESS_MARKS
        if phones and (modifies or character == ":" or phones[-1][-1] in _TIES):
            phones[-1] += character
        else:
            phones.append(character)
    return phones


@lru_cache(maxsize=1024)
def looks_like_vowel(phone: str) -> bool:
    """Guess from the letter. Training makes the same wrong guesses, so they do little harm."""
    first = phone[0].lower()
    name = unicodedata.name(first, "")
    is_vowel_letter = unicodedata.normalize("NFD", first)[0] in _VOWELS or "VOWEL" in name
    return first not in _GLIDES and (is_vowel_letter or _SYLLABIC in phone or "JUNGSEONG" in name)


def syllabify(
    phones: Sequence[str],
    coda_length: Callable[[Sequence[str]], int] = lambda cluster: max(0, len(cluster) - 1),
) -> Pronunciation:
    """Divide at the marked boundaries, or else after the coda among the consonants of each gap."""
    if BOUNDARY in phones:
        groups = groupby(phones, lambda phone: phone != BOUNDARY)
        return tuple(_syllable(tuple(group)) for is_syllable, group in groups if is_syllable)
    phones, plain = tuple(phones), tuple(map(bare, phones))
    vowels = [*compress(count(), map(looks_like_vowel, plain))]
    syllables, start = [], 0
    for previous, vowel in pairwise(vowels):
        stop = previous + 1 + coda_length(plain[previous + 1 : vowel])
        for at in range(previous + 1, vowel):
            if phones[at] != plain[at]:  # A stress mark on a consonant opens its syllable.
                stop = at
                break
        syllables.append(_syllable(phones[start:stop]))
        start = stop
    return (*syllables, _syllable(phones[start:]))


@lru_cache(maxsize=4096)
def _syllable(phones: Marked) -> Syllable:
    plain, marks = tuple(map(bare, phones)), {phone[0] for phone in phones}
    stress = 1 if PRIMARY in marks else 2 if SECONDARY in marks else 0
    return Syllable(plain, next(filter(looks_like_vowel, plain), ""), stress)
