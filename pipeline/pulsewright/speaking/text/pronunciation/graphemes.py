"""The front end that needs nothing: every letter is a phone."""

import unicodedata
from collections.abc import Callable, Sequence

from pulsewright.speaking.text.locales import standard_language
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.reading.english import normalise
from pulsewright.speaking.text.reading.tokens import Rule
from pulsewright.speaking.text.script import has_digits, has_han
from pulsewright.speaking.text.settings import base_language, is_english
from pulsewright.speaking.text.words import STRESS_MARKS, Marked, Token

_DOTTED_I = str.maketrans({"I": "\u0131", "\u0130": "i"})
_DIACRITICS = ("\u0300", "\u036f")
_HANGUL = ("\uac00", "\ud7a3")


class Graphemes(FrontEnd):
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        return [self.listed(t.spelling) or [letters(t.spelling, self.language)] for t in tokens]

    def can_read(self, spelling: str) -> bool:
        return bool(self.listed(spelling)) or shows_its_sounds(spelling, self.language)

    def can_say(self, spelling: str, is_heard: Callable[[str], bool]) -> bool:
        return bool(self.listed(spelling)) or has_heard_letters(spelling, self.language, is_heard)

    def rules(self, sentence: str) -> Sequence[Rule]:
        if is_english(self.reading.language):
            return normalise.rules(sentence)
        return super().rules(sentence)

    def is_abbreviation(self, before: str, after: str) -> bool:
        if is_english(self.reading.language):
            return normalise.is_abbreviation(before, after)
        return super().is_abbreviation(before, after)


def letters(spelling: str, language: str | None) -> Marked:
    """Return a word's letters as phones, each with its accents."""
    if base_language(language) in ("tr", "az"):
        spelling = spelling.translate(_DOTTED_I)
    found: list[str] = []
    for character in spelling.lower():
        if found and _DIACRITICS[0] <= character <= _DIACRITICS[1]:
            found[-1] += character
        elif _HANGUL[0] <= character <= _HANGUL[1]:
            found += unicodedata.normalize("NFD", character)
        elif unicodedata.category(character)[0] in "LM" and character not in STRESS_MARKS:
            found.append(character)
    return tuple(found)


def shows_its_sounds(spelling: str, language: str | None) -> bool:
    """Whether a word can be read by its letters, which digits and kanji cannot."""
    has_kanji = has_han(spelling) and standard_language(language) == "ja"
    return not (has_kanji or has_digits(spelling))


def has_heard_letters(spelling: str, language: str | None, is_heard: Callable[[str], bool]) -> bool:
    """A voice that takes letters for sounds says those that it heard, and no other script."""
    known = map(is_heard, letters(spelling, language))
    if shows_its_sounds(spelling, language):
        return any(known)
    return all(known) and not has_digits(spelling)
