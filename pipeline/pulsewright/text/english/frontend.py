"""English: the user's lexicon, then the dictionary, then letter-to-sound."""

import re
from collections.abc import Iterable, Sequence

from pulsewright.text.english import dictionary, grammar, normalise, phones
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.tokens import Rule
from pulsewright.text.words import (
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
_SIBILANTS = frozenset({"s", "z", "sh", "zh", "ch", "jh"})
_VOICELESS = frozenset({"p", "t", "k", "f", "th"})
_CLITICS = {"d": ("d",), "ll": ("ax", "l"), "ve": ("ax", "v"), "re": ("er",)}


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
        before = tokens[at - 1].spelling if at and not tokens[at - 1].punctuation else ""
        after = tokens[at + 1].spelling if at + 1 < len(tokens) and not token.punctuation else ""
        found = self._look_up(token.spelling, before, after)
        # No weak form ends a phrase: "what is it for?"
        if token.punctuation and not self.listed(token.spelling):
            found = sorted(found, key=lambda each: [*map(bare, each)] == [*each])
        return found

    def _look_up(self, spelling: str, before: str = "", after: str = "") -> list[Marked]:
        if listed := self.listed(spelling):
            return listed
        if spelling == "A":
            return [_LETTER_A]
        stem, _, ending = spelling.rpartition("'")
        if not (ending == "s" and (self.listed(stem) or stem.isupper())) and (
            entries := dictionary.entries(spelling)
        ):
            return [
                entry.phones for entry in grammar.by_likelihood(spelling, entries, before, after)
            ]
        if stem and (ending == "s" or ending in _CLITICS):
            stems = [each for each in self._look_up(stem) if each]
            return [each + (_CLITICS.get(ending) or _possessive(each[-1])) for each in stems]
        if not self.can_read(spelling):
            return []
        return [dictionary.letter_to_sound().guess(dictionary.folded(spelling))]

    def can_read(self, spelling: str) -> bool:
        stem = spelling.removesuffix("'s")
        return bool(self.listed(stem) or _READABLE.fullmatch(dictionary.folded(spelling)))

    def must_guess(self, spelling: str) -> bool:
        forms = (spelling, spelling.rpartition("'")[0])
        return not any(self.listed(form) or dictionary.has(form) for form in forms)

    def inventory(self, texts: Iterable[str]) -> set[str]:
        return set(phones.PHONES)

    def own_phone(self, phone: str) -> str:
        return phones.from_arpabet(phone) or phone

    def rules(self, sentence: str) -> Sequence[Rule]:
        return normalise.rules(sentence, self.lexicon)

    def is_abbreviation(self, before: str, after: str) -> bool:
        return normalise.is_abbreviation(before, after)

    def syllables(self, sounds: Sequence[str]) -> Pronunciation:
        return syllabify(sounds, phones.is_onset)

    def role(self, tokens: Sequence[Token], at: int) -> tuple[str, bool]:
        spelling, punctuation = tokens[at]
        return grammar.word_class(spelling), grammar.is_accented(spelling, bool(punctuation))

    entry = staticmethod(phones.from_lexicon)


def _possessive(last: str) -> Marked:
    return ("ih", "z") if last in _SIBILANTS else ("s",) if last in _VOICELESS else ("z",)
