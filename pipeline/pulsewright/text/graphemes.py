"""The front end that needs nothing: every letter is a phone."""

import unicodedata
from collections.abc import Sequence

from pulsewright.text.english import normalise
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.locales import standard_language
from pulsewright.text.script import has_digits, has_han
from pulsewright.text.settings import base_language, is_english
from pulsewright.text.tokens import Rule
from pulsewright.text.words import STRESS_MARKS, Marked, Token

_DOTTED_I = str.maketrans({"I": "\u0131", "\u0130": "i"})
_DIACRITICS = ("\u0300", "\u036f")
_HANGUL = ("\uac00", "\ud7a3")


class Graphemes(FrontEnd):
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        return [self.listed(token.spelling) or [self._letters(token.spelling)] for token in tokens]

    def can_read(self, spelling: str) -> bool:
        has_kanji = has_han(spelling) and standard_language(self.reading.language) == "ja"
        return bool(self.listed(spelling)) or not (has_kanji or has_digits(spelling))

    def rules(self, sentence: str) -> Sequence[Rule]:
        if is_english(self.reading.language):
            return normalise.rules(sentence)
        return super().rules(sentence)

    def is_abbreviation(self, before: str, after: str) -> bool:
        if is_english(self.reading.language):
            return normalise.is_abbreviation(before, after)
        return super().is_abbreviation(before, after)

    def _letters(self, spelling: str) -> Marked:
        if base_language(self.reading.language) in ("tr", "az"):
            spelling = spelling.translate(_DOTTED_I)
        letters: list[str] = []
        for character in spelling.lower():
            if letters and _DIACRITICS[0] <= character <= _DIACRITICS[1]:
                letters[-1] += character
            elif _HANGUL[0] <= character <= _HANGUL[1]:
                letters += unicodedata.normalize("NFD", character)
            elif unicodedata.category(character)[0] in "LM" and character not in STRESS_MARKS:
                letters.append(character)
        return tuple(letters)
