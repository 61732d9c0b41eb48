"""English: the user's lexicon, then the dictionary, then letter-to-sound."""

import re
from collections.abc import Iterable, Sequence

from pulsewright.speaking.text.pronunciation.english import (
    capitals,
    dictionary,
    grammar,
    interjections,
    phones,
)
from pulsewright.speaking.text.pronunciation.english.endings import stems, with_ending
from pulsewright.speaking.text.pronunciation.english.homographs import Clause, by_likelihood
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.reading.english import normalise
from pulsewright.speaking.text.reading.letters import english_letter_name
from pulsewright.speaking.text.reading.tokens import Rule
from pulsewright.speaking.text.words import (
    Marked,
    Pronunciation,
    Token,
    bare,
    looks_like_vowel,
    syllabify,
)

_READABLE = re.compile(r"[a-z']+")
_LETTER_A: Marked = ("ˈey",)
_THE_BEFORE_A_VOWEL: Marked = ("dh", "iy")
_ALONE = Clause()
_REACH = 8


class English(FrontEnd):
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        found = [self._pronunciations(tokens, at) for at in range(len(tokens))]
        for at, token in enumerate(tokens):
            if token.spelling != "the" or token.punctuation or self.listed("the"):
                continue
            following = found[at + 1][0] if at + 1 < len(found) and found[at + 1] else ()
            before_vowel = bool(following) and looks_like_vowel(bare(following[0]))
            found[at] = [_THE_BEFORE_A_VOWEL, found[at][0]][:: 1 if before_vowel else -1]
        return found

    def _pronunciations(self, tokens: Sequence[Token], at: int) -> list[Marked]:
        token = tokens[at]
        found = (
            [token.phones] if token.phones else self._look_up(token.spelling, _clause(tokens, at))
        )
        # No weak form ends a phrase: "what is it for?"
        if token.punctuation and not self.listed(token.spelling):
            found = sorted(found, key=lambda each: [*map(bare, each)] == [*each])
        return found

    def _look_up(self, spelling: str, clause: Clause = _ALONE) -> list[Marked]:
        if listed := self.listed(spelling):
            return listed
        if spelling == "A":
            return [_LETTER_A]
        if sound := interjections.sound_of(spelling):
            return [sound]
        # A possessive follows its owner, who may be in the user's lexicon or be a letter.
        owner = spelling.removesuffix("'s")
        is_owned = owner != spelling and (self.listed(owner) or owner.isupper())
        if not is_owned and (entries := dictionary.entries(spelling)):
            return [each.phones for each in by_likelihood(spelling, entries, clause)]
        for stem, ending in stems(spelling):
            if self._knows(stem):
                return [with_ending(each, ending) for each in self._look_up(stem)]
        if shortened := interjections.shortened(spelling):
            return self._look_up(shortened, clause)
        if not self.can_read(spelling):
            return []
        return [dictionary.g2p_model().guess(dictionary.folded(spelling))]

    def can_read(self, spelling: str) -> bool:
        stem = spelling.removesuffix("'s")
        return bool(self.listed(stem) or _READABLE.fullmatch(dictionary.folded(spelling)))

    def must_guess(self, spelling: str) -> bool:
        return not any(map(self._knows, [spelling, *(stem for stem, _ in stems(spelling))]))

    def _knows(self, spelling: str) -> bool:
        is_sound = interjections.sound_of(spelling) is not None
        return bool(self.listed(spelling)) or dictionary.has(spelling) or is_sound

    @property
    def language(self) -> str:
        return self.reading.language or "en"

    def letter_name(self, letter: str) -> str:
        return english_letter_name(letter) or letter

    def is_another_word(self, written: str, phones: Marked) -> bool:
        return capitals.is_another_word(written, phones)

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        known = dictionary.entries(spelling)
        return bool(known) and [*map(bare, known[0].phones)] != [*map(bare, phones)]

    def inventory(self, texts: Iterable[str]) -> set[str]:
        return set(phones.PHONES)

    def own_phone(self, phone: str) -> str:
        return phones.from_arpabet(phone) or phone

    def rules(self, sentence: str) -> Sequence[Rule]:
        return normalise.rules(sentence, self.entries)

    def is_abbreviation(self, before: str, after: str) -> bool:
        return normalise.is_abbreviation(before, after)

    def syllables(self, sounds: Sequence[str]) -> Pronunciation:
        return syllabify(sounds, phones.coda_length)

    def role(self, tokens: Sequence[Token], at: int) -> tuple[str, bool]:
        spelling, punctuation, *_ = tokens[at]
        return grammar.word_class(spelling), grammar.is_accented(spelling, bool(punctuation))

    is_initialism = staticmethod(capitals.is_initialism)
    entry = staticmethod(phones.from_lexicon)


def _clause(tokens: Sequence[Token], at: int) -> Clause:
    first, stop = at, at + 1
    while first > max(0, at - _REACH) and not tokens[first - 1].punctuation:
        first -= 1
    while stop < min(len(tokens), at + _REACH) and not tokens[stop - 1].punctuation:
        stop += 1
    words = [token.spelling.lower() for token in tokens[first:stop]]
    return Clause(words[: at - first], words[at - first + 1 :])
