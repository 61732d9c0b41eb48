"""A sentence's tokens, with names in place of the characters that are to be named."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from typing import Literal, NamedTuple

from pulsewright.speaking.text.markup.document import Document
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.reading import characters
from pulsewright.speaking.text.reading.tokens import STAND_IN
from pulsewright.speaking.text.traced import Traced
from pulsewright.speaking.text.words import Token

Punctuation = Literal["none", "some", "most", "all"]

_SOME = "_#%&*/@\\\u2022"
_MOST = _SOME + '()[]{}"`:;-\u201c\u201d\u201e\u00ab\u00bb\u2013\u2014'
# An apostrophe within a word, and a point or a comma within a number, are heard already.
_MARK = re.compile(r"(?!(?<=\w)['\u2019]\w|(?<=\d)[.,]\d)(?:[^\w\s\ufffc]|_)")
_PAUSING = ",;:.?!"


class Verbosity(NamedTuple):
    """What the user of a screen reader may ask to hear."""

    punctuation: Punctuation = "none"
    capitals: bool = False
    """Whether a word or a letter that has one is announced."""
    unreadable: bool = False
    """Whether what the voice cannot read is described, for someone who would see no warning."""


class Namer:
    """A name may leave a token that cannot be read, which is then to be reported as any other."""

    def __init__(
        self,
        front_end: FrontEnd,
        document: Document,
        verbosity: Verbosity,
        can_say: Callable[[str], bool],
    ) -> None:
        self._front_end, self._document, self._verbosity = front_end, document, verbosity
        self._can_say, self._language = can_say, front_end.language

    def tokens(self, sentence: Traced) -> list[Token]:
        tokens: list[Token] = []
        capitals = self._capitals(sentence)
        for token in self._front_end.placed_tokens(self._with_punctuation_named(sentence)):
            named = [*self._named(token)] or [Token("")]
            if token.span and token.span[0] in capitals:
                capitals.remove(token.span[0])
                named[:0] = self._read(characters.word_for_capital(self._language))
            tokens += [each._replace(span=token.span) for each in named]
            tokens[-1] = tokens[-1]._replace(punctuation=token.punctuation)
        return tokens

    def _capitals(self, sentence: Traced) -> set[int]:
        if not self._verbosity.capitals:
            return set()
        starts, literals = sentence.origins[:, 0].tolist(), self._document.literals
        return {
            at
            for at, written in zip(starts, sentence.text, strict=True)
            if (literals[at].text if at in literals else written)[:1].isupper()
        }

    def _with_punctuation_named(self, sentence: Traced) -> Traced:
        level = self._verbosity.punctuation
        if level == "none":
            return sentence

        def named(found: re.Match[str]) -> str | Traced:
            mark = sentence[found.start() : found.end()]
            is_any = level == "all" and unicodedata.category(mark.text)[0] == "P"
            if not (is_any or mark.text in (_SOME if level == "some" else _MOST)):
                return mark.text
            pauses = mark.text in _PAUSING and sentence.text[found.end() :][:1] in ("", " ", "\n")
            return Traced.joined([self._document.named(mark), *[mark] * pauses])

        return sentence.sub(_MARK, named)

    def _named(self, token: Token) -> Iterator[Token]:
        spelling, literals = token.spelling, self._document.literals
        if spelling == STAND_IN and token.span and (literal := literals.get(token.span[0])):
            if literal.phones:
                yield Token("_".join(literal.text.strip("[]").split()), phones=literal.phones)
            else:
                yield from self._character(unicodedata.normalize("NFC", literal.text))
        elif self._front_end.is_unread_symbol(spelling):
            if characters.is_drawing(spelling) and self._verbosity.punctuation != "all":
                yield from [Token(spelling[0])] * (not self._verbosity.unreadable)
            else:
                for symbol, name in characters.symbol_names(spelling, self._language):
                    yield from self._read(name) if name else self._unreadable(symbol)
        elif len(spelling) == 1 and not self._can_say(spelling):
            yield from self._character(spelling)
        else:
            is_described = self._verbosity.unreadable and not self._can_say(spelling)
            yield from self._unreadable(spelling) if is_described else [token]

    def _character(self, character: str) -> list[Token]:
        character = character.rstrip("\ufe0f") or character
        if character[0].isalpha():
            name: str | None = self._front_end.letter_name(character)
        elif character.isdecimal():
            name = character
        else:
            name = characters.symbol_name(character, self._language)
        tokens = self._read(name or "")
        is_said = tokens and all(self._can_say(token.spelling) for token in tokens)
        return tokens if is_said else self._unreadable(character)

    def _unreadable(self, text: str) -> list[Token]:
        if not self._verbosity.unreadable:
            return [Token(text)]
        is_number = any(map(str.isdecimal, text))
        parts = text if is_number else [text]
        return [token for part in parts for token in self._read(characters.last_resort(part))]

    def _read(self, name: str) -> list[Token]:
        """A name that starts with the letter A does not start with an article."""
        first, _, rest = name.partition(" ")
        if first == "A":
            return [Token(first), *self._read(rest)]
        return [Token(token.spelling) for token in self._front_end.sentence_tokens(name)]
