"""A pronouncer gives tokens their phones. The two here need no knowledge of the language."""

import unicodedata
from collections.abc import Callable, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import groupby, takewhile
from typing import TYPE_CHECKING

from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text import words
from pulsewright.speaking.text.languages import (
    JOINED_FORMS,
    OKINA,
    has_han,
    script_of,
    standard_language,
)
from pulsewright.speaking.text.letters import NON_JOINER
from pulsewright.speaking.text.packs.language import language_of
from pulsewright.speaking.text.pronunciation.romanisation import is_sign, is_virama
from pulsewright.speaking.text.pronunciation.sound_rules import SoundRule, SoundRules
from pulsewright.speaking.text.reading.abbreviations import divided
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Lexicon, Marked, Pronunciation, Token, Word, bare

if TYPE_CHECKING:
    from pulsewright.speaking.text.pronunciation.g2p.model import G2p

_LONGEST_INITIALISM = 3  # Longer entries in capitals are likelier to be ordinary words.
# An entry may lack the okina's own letter, or have been stored when joiners were left out.
_AS_TYPED, _UNJOINED = str.maketrans({OKINA: "'", NON_JOINER: ""}), str.maketrans(JOINED_FORMS)
# A stem loses its virama before a vowel sign. Indic scripts have it at this place of a block.
_BLOCK_SIZE, _VIRAMA_PLACE = 0x80, 0x4D


class Pronouncer:
    """This pronouncer looks a word up in the user's lexicon, and else takes its letters for phones.

    The lexicon is a voice's `own`, with entries `added` that change no other word.
    """

    def __init__(self, reading: Reading, own: Lexicon, added: Lexicon) -> None:
        self.reading, self._examples = reading, own or added
        self.entries = own | added
        self.pack = language_of(reading.language, reading.pack)
        self.sound_rules = SoundRules.of(self.pack)
        # The entry `Tomato` also stands for a missing `tomato`.
        for word, sounds in (own | added).items():
            if word.lower() not in self.entries and not self.is_another_word(word, sounds[0]):
                self.entries[word.lower()] = sounds
            if NON_JOINER in word:  # Typists often leave it out.
                self.entries.setdefault(word.replace(NON_JOINER, ""), sounds)

    def listed(self, spelling: str) -> list[Marked]:
        """Return the lexicon's pronunciations of a word, or of its stem with the pack's affixes."""
        if not self.entries:
            return []
        for before, stem, after in divided(spelling, self.pack):
            for form in self._forms(stem, after):
                if found := words.look_up(self.entries, form):
                    if not (before or after):
                        return found
                    return [self._with_affixes(each, before, stem, after) for each in found]
        return []

    def _forms(self, stem: str, suffix: str) -> list[str]:
        """Return the spellings under which the lexicon may have a stem."""
        forms = [stem]
        if stem and suffix and is_sign(suffix):
            closed = stem + chr(ord(stem[-1]) // _BLOCK_SIZE * _BLOCK_SIZE + _VIRAMA_PLACE)
            finals = [new for new, old in JOINED_FORMS.items() if closed.endswith(old)]
            forms += [closed, *(stem[:-1] + final for final in finals)]
        if not stem.isascii():
            forms += [form.translate(self._older_spellings) for form in forms]
        return forms

    @cached_property
    def _older_spellings(self) -> dict[int, str]:
        # A lexicon that has a chillu means another word by the consonant with a virama.
        is_modern = not JOINED_FORMS.keys().isdisjoint("".join(self._examples))
        return {**_AS_TYPED, **({} if is_modern else _UNJOINED)}

    def _with_affixes(self, phones: Marked, before: str, stem: str, after: str) -> Marked:
        """Add to a stem's phones what each affix adds to a guess at the stem."""
        alone = [*map(bare, self.guess(stem))]
        start = self.guess(before + stem)[: -len(alone) or None] if before else ()
        whole = self.guess(stem + after)
        pairs = zip(alone, map(bare, whole), strict=False)
        shared = len([*takewhile(lambda pair: pair[0] == pair[1], pairs)])
        # A suffix may replace the stem's last sound, as a vowel sign does an unwritten vowel.
        end = whole[max(shared, len(alone) - is_sign(after)) :] if after else ()
        if end and is_sign(end[0]):
            phones = (*phones[:-1], *JOINED_FORMS.get(phones[-1], phones[-1:]))
            phones = phones[:-1] if is_virama(phones[-1]) else phones
        return (*map(bare, start), *phones, *map(bare, end))

    def keeping(self, is_kept: Callable[[SoundRule], bool]) -> "Pronouncer":
        """Return this pronouncer with only some of the pack's letter-to-sound rules."""
        other = copy(self)
        other.sound_rules = self.sound_rules.keeping(is_kept)
        return other

    def words(self, tokens: Sequence[Token]) -> list[Word]:
        """Return the tokens that can be pronounced. The others hand their punctuation back."""
        said: list[Word] = []
        for token, guessed in zip(tokens, self.pronounce(tokens), strict=True):
            known = [token.phones] if token.phones else guessed
            if choices := _in_syllables(self.syllables, tuple(known)):
                word_class, accented = self.role(token)
                spelling, punctuation, span, _ = token
                said.append(Word(spelling, choices, punctuation, word_class, accented, span=span))
            elif said and token.punctuation:
                said[-1] = said[-1]._replace(punctuation=token.punctuation)
        return said

    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        """Return each token's pronunciations, the likeliest first."""
        return [self.listed(token.spelling) or [self.guess(token.spelling)] for token in tokens]

    def can_read(self, spelling: str, is_heard: Callable[[str], bool] | None = None) -> bool:
        """Tell whether a token has sounds, and with `is_heard`, whether a voice has any of them."""
        if self.listed(spelling):
            return True
        if any(unicodedata.category(character)[0] == "N" for character in spelling):
            return False
        has_kanji = has_han(spelling) and standard_language(self.reading.language) == "ja"
        if is_heard is None:
            return not has_kanji
        return (all if has_kanji else any)(map(is_heard, self._letters(spelling)))

    def cure_for(self, spelling: str) -> str:
        """Tell the user why a token cannot be read, and what to do about it."""
        if not has_han(spelling):
            return "Write it out, add it to the lexicon, or set text.language."
        if standard_language(self.reading.language) == "ja":
            return "Kanji do not show their sounds. Write them in kana, or add them to the lexicon."
        cure = "a lexicon, or the espeak front end with the language cmn or yue"
        return f"Chinese characters need {cure}."

    def must_guess(self, spelling: str) -> bool:
        """Tell whether a token is missing from a dictionary that the user could add it to."""
        return False

    def is_another_word(self, written: str, phones: Marked) -> bool:
        """Tell whether an entry with capitals is unlikely to be meant for its lower case too."""
        return (written.isupper() and len(written) <= _LONGEST_INITIALISM) or written.endswith(".")

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        """Tell whether `spelling` may be a word that is known here, and not said with `phones`."""
        return True

    def own_phone(self, phone: str) -> str:
        """Return the name for a phone in someone else's labels, with any stress mark."""
        return phone

    @staticmethod
    def syllables(sounds: Sequence[str]) -> Pronunciation:
        return words.syllabify(sounds)

    def role(self, token: Token) -> tuple[str, bool]:
        """Return a token's word class, and whether it is accented."""
        return words.CONTENT, True

    def _letters(self, spelling: str) -> Marked:
        return self.sound_rules.phones(spelling)

    def guess(self, spelling: str) -> Marked:
        """Return the phones of a word by itself, without the lexicon's entry for it."""
        return self._letters(spelling)


@lru_cache(maxsize=4096)
def _in_syllables(
    divide: Callable[[Marked], Pronunciation], known: Sequence[Marked]
) -> tuple[Pronunciation, ...]:
    """Return the distinct pronunciations that are more than silence."""
    sounds = [each for each in known if not all(map(is_silence, map(bare, each)))]
    return tuple(dict.fromkeys(map(divide, sounds)))


class Lookup(Pronouncer):
    """This pronouncer guesses from the lexicon. A letter that it never shows is its own phone."""

    def can_read(self, spelling: str, is_heard: Callable[[str], bool] | None = None) -> bool:
        if is_heard and not any(map(self._is_shown, filter(str.isalpha, spelling))):
            return super().can_read(spelling, is_heard)
        return all(map(self._is_shown, spelling)) or super().can_read(spelling)

    def must_guess(self, spelling: str) -> bool:
        return not self.listed(spelling)

    def is_another_word(self, written: str, phones: Marked) -> bool:
        return not written.istitle() and super().is_another_word(written, phones)

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        return False

    def guess(self, spelling: str) -> Marked:
        phones: list[str] = []
        older = self._older_spellings
        spelling = "".join(c if c in self._alphabet else c.translate(older) for c in spelling)
        for is_shown, run in groupby(spelling, self._is_shown):
            phones += (self._guesser.guess if is_shown else self._letters)("".join(run))
        return tuple(phones) or self._letters(spelling)

    def _is_shown(self, character: str) -> bool:
        """Tell whether the lexicon has a character, with or without its accent."""
        forms = {character.lower(), unicodedata.normalize("NFKD", character.lower())[0]}
        return character in "'\u00b7" or not forms.isdisjoint(self._alphabet)

    @cached_property
    def scripts(self) -> set[str]:
        return {*map(script_of, self._alphabet)}

    @cached_property
    def _alphabet(self) -> set[str]:
        return set("".join(self._examples).lower())

    @cached_property
    def _guesser(self) -> "G2p":
        from pulsewright.speaking.text.pronunciation.g2p.model import cached_g2p

        pairs = [(word, each[0]) for word, each in self._examples.items()]
        # Initialisms would teach it to spell words out.
        return cached_g2p([pair for pair in pairs if not self.is_another_word(*pair)] or pairs)
