"""Characters that are to be named, as for a screen reader, are replaced by their names."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Literal, NamedTuple, Protocol

from pulsewright.base.records import frozen
from pulsewright.speaking.text.document import STAND_IN, Document, Traced
from pulsewright.speaking.text.languages import script_of
from pulsewright.speaking.text.reading import characters
from pulsewright.speaking.text.reading.normaliser import Normaliser
from pulsewright.speaking.text.words import Token, look_up

Punctuation = Literal["none", "some", "most", "all"]

_SOME = "_#%&*/@\\\u2022"
_MOST = _SOME + '()[]{}"`:;-\u201c\u201d\u201e\u00ab\u00bb\u2013\u2014'
# An apostrophe within a word, and a point or a comma within a number, are heard already.
_MARK = r"(?!(?<=\w)['\u2019]\w|(?<=\d)[.,]\d)(?:[^\w\s\ufffc]|_)"
_DRAWING = "[\u2500-\u259f]*"  # These lines and blocks draw tables and progress bars.


class Verbosity(NamedTuple):
    """The user of a screen reader may ask to hear these."""

    punctuation: Punctuation = "none"
    capitals: bool = False  # A word or a letter that has a capital is announced.
    unreadable: bool = False  # What cannot be read is described, since no warning would be seen.


class Speaker(Protocol):
    """A speaker tells how well one voice says a token. Pronunciation, a later step, provides it."""

    def can_say(self, spelling: str) -> bool: ...
    def says_exactly(self, spelling: str) -> bool: ...
    def says_something(self, spelling: str) -> bool: ...
    def is_own_letter(self, letter: str) -> bool: ...
    def in_english(self, text: str) -> list[Token]: ...


@frozen
class Namer:
    """A name may leave a token that the voice cannot say, which is then reported as any other."""

    normaliser: Normaliser
    speaker: Speaker
    document: Document
    verbosity: Verbosity

    def tokens(self, sentence: Traced) -> list[Token]:
        tokens: list[Token] = []
        capitals = self._capitals(sentence) if self.verbosity.capitals else set()
        if self.verbosity.punctuation != "none":
            sentence = sentence.sub(_MARK, lambda found: self._punctuation(sentence, found))
        for token in self.normaliser.placed_tokens(sentence):
            if self._is_plain_word(token.spelling) and not capitals:
                tokens.append(token)
                continue
            named = [*self._named(token)] or [Token("")]
            if token.span and token.span[0] in capitals:
                capitals.remove(token.span[0])
                named[:0] = self._read(characters.word_for_capital(self.normaliser.pack))
            tokens += [each._replace(span=token.span) for each in named]
            tokens[-1] = tokens[-1]._replace(punctuation=token.punctuation)
        return tokens

    def _is_plain_word(self, spelling: str) -> bool:
        return len(spelling) > 1 and spelling.isalpha() and not self.verbosity.unreadable

    def _capitals(self, sentence: Traced) -> set[int]:
        written = enumerate(self.document.characters(sentence))
        return {sentence.span(at)[0] for at, each in written if each[:1].isupper()}

    def _punctuation(self, sentence: Traced, found: re.Match[str]) -> str | Traced:
        level, mark = self.verbosity.punctuation, sentence[found]
        is_any = level == "all" and unicodedata.category(mark.text)[0] == "P"
        if not (is_any or mark.text in (_SOME if level == "some" else _MOST)):
            return mark.text
        name = self.document.named(mark)
        pauses = mark.text in ",;:.?!" and sentence.text[found.end() :][:1] in ("", " ", "\n")
        return Traced.joined([name, mark]) if pauses else name

    def _named(self, token: Token) -> Iterator[Token]:
        spelling, verbatim = token.spelling, self.document.verbatim
        if spelling == STAND_IN and token.span and (given := verbatim.get(token.span[0])):
            if given.phones:
                yield Token("_".join(given.text.strip("[]").split()), phones=given.phones)
            else:
                yield from self._character(unicodedata.normalize("NFC", given.text))
        elif self.normaliser.is_unread_symbol(spelling):
            if self.verbosity.punctuation == "all" or not re.fullmatch(_DRAWING, spelling):
                for symbol, name in characters.symbol_names(spelling, self.normaliser.pack):
                    yield from self._read(name) if name else self._unreadable(symbol)
            elif not self.verbosity.unreadable:
                yield Token(spelling[0])
        elif len(spelling) == 1 and not self.speaker.can_say(spelling):
            named = self._read(self._own_name(spelling))
            is_said = named and all(self.speaker.can_say(each.spelling) for each in named)
            yield from named if is_said else self._unreadable(spelling)
        else:
            yield from self._unreadable(spelling) if self.verbosity.unreadable else [token]

    def _own_name(self, character: str) -> str:
        pack = self.normaliser.pack
        if name := pack["letters"].get(character.lower()):
            return character if look_up(self.normaliser.entries, character) else name
        if character[0].isalpha():
            return self.normaliser.letter_name(character)
        if character.isdecimal():
            return character
        name = characters.symbol_name(character, pack) or characters.key_name(character, pack)
        return name or characters.on_a_consonant(character) or ""

    def _character(self, character: str) -> list[Token]:
        """Name a character by the lexicon or the pack, or else by the best means at hand."""
        character = character.rstrip("\ufe0f") or character
        is_listed = bool(look_up(self.normaliser.entries, character))
        name = self._read(self._own_name(character))
        if unicodedata.category(character[0])[0] not in "LM":
            own = name or [Token(character)] * is_listed
            return own or self.speaker.in_english(characters.description(character))
        if is_listed or character.lower() in self.normaliser.pack["letters"]:
            return name or [Token(character)]
        is_sayable = all(self.speaker.can_say(token.spelling) for token in name)
        return self._letter(character, name if is_sayable else [])

    def _letter(self, letter: str, name: list[Token]) -> list[Token]:
        """Return a letter's own `name`. Where that would sound like another's, English helps."""
        speaker, front_end = self.speaker, self.normaliser.reading.front_end
        is_exact = bool(name) and all(speaker.says_exactly(token.spelling) for token in name)
        if name and (front_end == "english" or (front_end == "espeak" and is_exact)):
            return name
        is_own = bool(name) if front_end == "espeak" else speaker.is_own_letter(letter)
        described = speaker.in_english(characters.description(letter, is_own))
        if is_own and characters.has_own_name(letter):
            # The letter alone would be a bare consonant, but tells like names apart.
            return [*name, *described] if is_exact else described
        if is_exact and speaker.says_exactly(letter):
            return name
        if script_of(letter) == "LATIN":
            return [*described, *self._code_word(letter.upper(), described)]
        return [*name, *described]

    def _code_word(self, letter: str, name: list[Token]) -> list[Token]:
        """Add `bravo` to B if the voice says the same for P, and `echo` to the mere vowel of E."""
        if not (name and name[0].phones and letter in characters.CODE_WORDS):
            return []
        names = (self.speaker.in_english(other) for other in characters.CODE_WORDS)
        alike = sum(other[0].phones == name[0].phones for other in names if other)
        # K sounds like a vowel sign that is said on the letter ka.
        is_unclear = alike > 1 or len(name[0].phones) == 1 or letter == "K"
        return self.speaker.in_english(characters.CODE_WORDS[letter]) * is_unclear

    def _unreadable(self, text: str) -> list[Token]:
        """Describe for a screen reader's user what would otherwise be left out."""
        if not self.verbosity.unreadable or not text or self.speaker.says_something(text):
            return [Token(text)]
        if len(text) > 1 and text[0].isalpha():
            return self.speaker.in_english(characters.script_description(text))
        return self.speaker.in_english(characters.description(text))

    def _read(self, name: str) -> list[Token]:
        """Return the tokens of a name, in which a first `A` is the letter and no article."""
        first, _, rest = name.partition(" ")
        if first == "A":
            return [Token(first), *self._read(rest)]
        return [Token(token.spelling) for token in self.normaliser.sentence_tokens(name)]
