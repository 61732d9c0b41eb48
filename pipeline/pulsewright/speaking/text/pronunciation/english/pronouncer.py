"""An English word is sought in the user's lexicon, then in the dictionary, and then guessed."""

import re
from collections.abc import Callable, Iterator, Sequence

from pulsewright.speaking.text import english, words
from pulsewright.speaking.text.pronunciation.english import phones as arpabet
from pulsewright.speaking.text.pronunciation.english.homographs import Clause, by_likelihood
from pulsewright.speaking.text.pronunciation.pronouncer import Pronouncer
from pulsewright.speaking.text.words import Marked, Pronunciation, Token, bare

# These are pronounced in one way as a name, and in another as a common word.
_CAPITONYMS = english.word_set(
    "august begin colon concord degas ewe guy herb job levy lima mobile natal nice polish "
    "rainier ravel reading said scone slough tangier tours worms"
)
_ARTICLES = ("a", "an", "the")  # Their weak and strong forms are no homographs.
_SIBILANTS = english.word_set("s z sh zh ch jh")
_VOICELESS = english.word_set("p t k f th s sh ch")
_FIXED = {"'d": ("d",), "'ll": ("ax", "l"), "'ve": ("ax", "v"), "'re": ("er",), "ing": ("ih", "ng")}
_SHORTEST_STEM = 3  # Shorter stems are too often in the dictionary by chance.


class English(Pronouncer):
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        found = []
        for at, (spelling, punctuation, _, phones) in enumerate(tokens):
            choices = [phones] if phones else self._look_up(spelling, tokens, at)
            # No weak form ends a phrase, as in "what is it for?"
            if punctuation and len(choices) > 1 and not self.listed(spelling):
                choices = sorted(choices, key=lambda each: [*map(bare, each)] == [*each])
            found.append(choices)
        for at, token in enumerate(tokens):
            if token.spelling == "the" and not token.punctuation and not self.listed("the"):
                following = found[at + 1][0] if at + 1 < len(found) and found[at + 1] else ()
                found[at] = [found[at][0], ("dh", "iy")]
                if following and words.looks_like_vowel(bare(following[0])):
                    found[at].reverse()
        return found

    def _look_up(self, spelling: str, tokens: Sequence[Token] = (), at: int = 0) -> list[Marked]:
        if listed := self.listed(spelling):
            return listed
        if sound := ("ˈey",) if spelling == "A" else english.interjection(spelling):
            return [sound]
        # A possessive follows its owner, who may be in the user's lexicon or be a letter.
        owner = spelling.removesuffix("'s")
        is_owned = owner != spelling and (self.listed(owner) or owner.isupper())
        if not is_owned and (entries := english.entries(spelling)):
            if len(entries) > 1 and spelling not in _ARTICLES:
                entries = by_likelihood(spelling, entries, Clause.around(tokens, at))
            return [each.phones for each in entries]
        for stem, ending in _stems(spelling):
            if self._knows(stem):
                return [_with_ending(each, ending) for each in self._look_up(stem)]
        if shortened := english.shortened(spelling):
            return self._look_up(shortened, tokens, at)
        if not self.can_read(spelling):
            return []
        return [self.guess(spelling)]

    def guess(self, spelling: str) -> Marked:
        from pulsewright.speaking.text.pronunciation.g2p.model import stored_g2p

        return stored_g2p(english.G2P).guess(english.folded(spelling))

    def _knows(self, spelling: str) -> bool:
        is_word = english.is_word(spelling)
        return is_word or bool(self.listed(spelling) or english.interjection(spelling))

    def can_read(self, spelling: str, is_heard: Callable[[str], bool] | None = None) -> bool:
        if spelling.isascii() and spelling.isalpha():
            return True
        stem = spelling.removesuffix("'s")
        return bool(self.listed(stem) or re.fullmatch("[a-z']+", english.folded(spelling)))

    def must_guess(self, spelling: str) -> bool:
        return not any(map(self._knows, [spelling, *(stem for stem, _ in _stems(spelling))]))

    def is_another_word(self, written: str, phones: Marked) -> bool:
        if written.endswith("."):
            return english.is_word(written.rstrip("."))
        return written.lower() in _CAPITONYMS or arpabet.is_initialism(written, phones)

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        known = english.entries(spelling)
        return bool(known) and [*map(bare, known[0].phones)] != [*map(bare, phones)]

    def own_phone(self, phone: str) -> str:
        return arpabet.from_arpabet(phone) or phone

    @staticmethod
    def syllables(sounds: Sequence[str]) -> Pronunciation:
        return words.syllabify(sounds, arpabet.coda_length)

    def role(self, token: Token) -> tuple[str, bool]:
        word_class = english.word_class(token.spelling)
        stands_out = word_class in (words.CONTENT, "wp") or bool(token.punctuation)
        return word_class, stands_out and token.spelling not in english.UNACCENTED


def _stems(spelling: str) -> Iterator[tuple[str, str]]:
    """Yield each way in which a word may be a stem and a regular ending, the likeliest first."""
    stem, apostrophe, clitic = spelling.rpartition("'")
    if stem and (clitic == "s" or apostrophe + clitic in _FIXED):
        yield stem, apostrophe + clitic
    for ending in ("s", "es", "ed", "ing"):
        stem = spelling.removesuffix(ending)
        if stem != spelling and len(stem) >= _SHORTEST_STEM:
            if ending in ("ed", "ing"):
                yield stem[:-1] if stem[-1] == stem[-2] else f"{stem}e", ending
            if ending != "es" or stem.endswith(("s", "x", "z", "ch", "sh")):
                yield stem, ending


def _with_ending(stem: Marked, ending: str) -> Marked:
    last = bare(stem[-1])
    if ending in _FIXED:
        return stem + _FIXED[ending]
    if ending == "ed":
        return stem + (("ih", "d") if last in ("t", "d") else ("t" if last in _VOICELESS else "d",))
    return stem + (("ih", "z") if last in _SIBILANTS else ("s" if last in _VOICELESS else "z",))
