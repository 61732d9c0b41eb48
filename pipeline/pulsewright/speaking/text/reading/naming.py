"""Characters that are to be named, as for a screen reader, are replaced by their names."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Literal, NamedTuple

from pulsewright.speaking.text.document import STAND_IN, Document, Traced
from pulsewright.speaking.text.reading import characters
from pulsewright.speaking.text.reading.normaliser import Normaliser
from pulsewright.speaking.text.words import Token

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


@dataclass(frozen=True)
class Namer:
    """A name may leave a token that the voice cannot say, which is then reported as any other."""

    normaliser: Normaliser
    can_say: Callable[[str], bool]
    document: Document
    verbosity: Verbosity

    def tokens(self, sentence: Traced) -> list[Token]:
        tokens: list[Token] = []
        capitals = self._capitals(sentence) if self.verbosity.capitals else set()
        if self.verbosity.punctuation != "none":
            sentence = sentence.sub(_MARK, lambda found: self._punctuation(sentence, found))
        for token in self.normaliser.placed_tokens(sentence):
            named = [*self._named(token)] or [Token("")]
            if token.span and token.span[0] in capitals:
                capitals.remove(token.span[0])
                named[:0] = self._read(characters.word_for_capital(self.normaliser.pack))
            tokens += [each._replace(span=token.span) for each in named]
            tokens[-1] = tokens[-1]._replace(punctuation=token.punctuation)
        return tokens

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
        elif (len(spelling) == 1 or self.verbosity.unreadable) and not self.can_say(spelling):
            yield from (self._character if len(spelling) == 1 else self._unreadable)(spelling)
        else:
            yield token

    def _character(self, character: str) -> list[Token]:
        name = character = character.rstrip("\ufe0f") or character
        if character[0].isalpha():
            name = self.normaliser.letter_name(character)
        elif not character.isdecimal():
            name = characters.symbol_name(character, self.normaliser.pack) or ""
        tokens = self._read(name)
        is_said = tokens and all(self.can_say(token.spelling) for token in tokens)
        return tokens if is_said else self._unreadable(character)

    def _unreadable(self, text: str) -> list[Token]:
        if not self.verbosity.unreadable:
            return [Token(text)]
        parts = text if any(map(str.isdecimal, text)) else [text]
        return [token for part in parts for token in self._read(characters.last_resort(part))]

    def _read(self, name: str) -> list[Token]:
        """Return the tokens of a name, in which a first `A` is the letter and no article."""
        first, _, rest = name.partition(" ")
        if first == "A":
            return [Token(first), *self._read(rest)]
        return [Token(token.spelling) for token in self.normaliser.sentence_tokens(name)]
