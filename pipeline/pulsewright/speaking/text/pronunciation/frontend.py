"""What every front end does: sentences, tokens, and then each token's pronunciations."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cached_property

from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text.locales import standard_language
from pulsewright.speaking.text.pronunciation.lexicon.entries import Lexicon
from pulsewright.speaking.text.reading.characters import is_symbol
from pulsewright.speaking.text.reading.letters import letter_name
from pulsewright.speaking.text.reading.numerals import Numerals
from pulsewright.speaking.text.reading.orthography import standard_spelling
from pulsewright.speaking.text.reading.symbols import measure_rule, symbol_rules
from pulsewright.speaking.text.reading.tokens import Rule, scan, traced_plain
from pulsewright.speaking.text.reading.unspaced import divided
from pulsewright.speaking.text.script import SPELLING, has_han
from pulsewright.speaking.text.sentences.splitting import (
    Sentence,
    after_an_initial,
    finished_length,
    sentences,
)
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.traced import Traced
from pulsewright.speaking.text.words import (
    CONTENT,
    Marked,
    Pronunciation,
    Token,
    Word,
    bare,
    syllabify,
)

_LONGEST_INITIALISM = 3


class FrontEnd(ABC):
    def __init__(self, reading: Reading, lexicon: Lexicon) -> None:
        self.reading = reading
        self.lexicon = lexicon
        """The user's own words. They come before every rule."""

    def extended(self, added: Lexicon) -> "FrontEnd":
        """Return this front end with further entries, which change no other word."""
        return type(self)(self.reading, self.lexicon | added)

    @property
    def pronouncer(self) -> "FrontEnd":
        return self

    splitter = normaliser = pronouncer

    def for_bare_phones(self) -> "FrontEnd":
        """Return this front end for a voice that knows nothing of syllables and words."""
        other = copy(self)
        other.reading = replace(self.reading, contexts="phones")
        return other

    def read(self, text: str) -> list[Word]:
        """Return the words of a transcript."""
        return self.words(self.tokens(text))

    @property
    def language(self) -> str | None:
        return self.reading.language

    def sentences(self, pieces: Iterable[str], source: object) -> Iterator[Sentence]:
        return sentences(pieces, self._goes_on, source)

    def tokens(self, text: str) -> list[Token]:
        found = self.sentences([text], "The text")
        return [token for sentence in found for token in self.sentence_tokens(sentence.text)]

    def finished_length(self, text: str) -> int:
        """How much of a text that is still arriving is whole sentences."""
        return finished_length(text, self._goes_on)

    def sentence_tokens(self, sentence: str) -> list[Token]:
        """As a person reads it aloud, who passes over symbols that have no usual reading."""
        tokens: list[Token] = []
        for token in self.placed_tokens(Traced.of(sentence)):
            if not self.is_unread_symbol(token.spelling):
                tokens.append(token._replace(span=None))
            elif tokens and token.punctuation:
                tokens[-1] = tokens[-1]._replace(punctuation=token.punctuation)
        return tokens

    def placed_tokens(self, sentence: Traced) -> list[Token]:
        """With their spans, and with the symbols that no rule reads."""
        text = standard_spelling(traced_plain(sentence), self.language)
        tokens = scan(text, self.rules(text.text), self.entries)
        return [piece for token in tokens for piece in divided(token, self.entries)]

    def is_unread_symbol(self, spelling: str) -> bool:
        return all(map(is_symbol, spelling)) and not self.listed(spelling)

    def words(self, tokens: Sequence[Token]) -> list[Word]:
        """The tokens that can be pronounced. The others hand their punctuation back."""
        words: list[Word] = []
        for at, (token, guessed) in enumerate(zip(tokens, self.pronounce(tokens), strict=True)):
            known = [token.phones] if token.phones else guessed
            if sounds := [each for each in known if each and not _is_silent(each)]:
                choices = tuple(dict.fromkeys(map(self.syllables, sounds)))
                role = self.role(tokens, at)
                words.append(
                    Word(token.spelling, choices, token.punctuation, *role, span=token.span)
                )
            elif words and token.punctuation:
                words[-1] = words[-1]._replace(punctuation=token.punctuation)
        return words

    def letter_name(self, letter: str) -> str:
        """How to write a letter so that its name is said."""
        return letter if self.listed(letter) else letter_name(letter, self.reading.language)

    def listed(self, spelling: str) -> list[Marked]:
        return self.entries.get(spelling) or self.entries.get(spelling.lower(), [])

    @cached_property
    def entries(self) -> Lexicon:
        """The lexicon, in which `Tomato` also stands for a missing `tomato`."""
        entries = dict(self.lexicon)
        for word, sounds in self.lexicon.items():
            if word.lower() not in entries and not self.is_another_word(word, sounds[0]):
                entries[word.lower()] = sounds
        return entries

    def is_another_word(self, written: str, phones: Marked) -> bool:
        """Whether an entry with capitals is unlikely to be meant for the same letters without."""
        is_short = written.isupper() and len(written) <= _LONGEST_INITIALISM
        return is_short or written.endswith(".")

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        """Whether `spelling` may be a word that is known here, and not said with `phones`."""
        return True

    @staticmethod
    def is_initialism(written: str, phones: Marked, /) -> bool:
        """Whether the phones show that an entry is the `US` beside a known word `us`."""
        return False

    def _goes_on(self, before: str, after: str) -> bool:
        last = before.split()[-1].lstrip("\"'([") if before.strip() else ""
        return bool(self.listed(f"{last}.")) or self.is_abbreviation(before, after)

    @abstractmethod
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        """Each token's pronunciations, the likeliest first; none if it cannot be read."""

    @abstractmethod
    def can_read(self, spelling: str) -> bool:
        """Whether every part of a token has a sound."""

    def can_say(self, spelling: str, is_heard: Callable[[str], bool]) -> bool:
        """Whether a voice has something to say for a token, given which phones it has heard."""
        return self.can_read(spelling)

    def cure_for(self, spelling: str) -> str:
        """Why a token cannot be read and what to do about it, as sentences for the user."""
        if not has_han(spelling):
            return "Write it out, add it to the lexicon, or set text.language."
        if standard_language(self.reading.language) == "ja":
            return "Kanji do not show their sounds. Write them in kana, or add them to the lexicon."
        return (
            "Chinese characters need a lexicon, or the espeak front end with the language cmn or "
            "yue."
        )

    def former_name(self, phone: str) -> str:
        """What voices from earlier releases call one of its phones."""
        return phone

    def must_guess(self, spelling: str) -> bool:
        """Whether a token is missing from a dictionary that the user could add it to."""
        return False

    def inventory(self, texts: Iterable[str]) -> set[str]:
        """Its phones, as far as the lexicon and `texts` show them."""
        heard = {p for text in texts for word in self.words(self.tokens(text)) for p in word.phones}
        return heard | {
            bare(p) for each in self.lexicon.values() for sounds in each for p in sounds
        }

    def own_phone(self, phone: str) -> str:
        """This front end's name for a phone in someone else's labels, with any stress mark."""
        return phone

    def rules(self, sentence: str) -> Sequence[Rule]:
        language = self.reading.language
        numerals = Numerals(language).rules()
        return [*numerals, *symbol_rules(language), measure_rule(language), SPELLING]

    def is_abbreviation(self, before: str, after: str) -> bool:
        """Whether the full stop between two pieces of text leaves the sentence open."""
        return after_an_initial(before, after)

    def syllables(self, sounds: Sequence[str]) -> Pronunciation:
        return syllabify(sounds)

    def role(self, tokens: Sequence[Token], at: int) -> tuple[str, bool]:
        """A token's word class, and whether it is accented."""
        return CONTENT, True

    @staticmethod
    def entry(phones: Marked, /) -> Marked:
        """A lexicon file's pronunciation in this front end's phones, or a `ValueError`."""
        return phones


def _is_silent(sounds: Marked) -> bool:
    return all(is_silence(bare(phone)) for phone in sounds)
