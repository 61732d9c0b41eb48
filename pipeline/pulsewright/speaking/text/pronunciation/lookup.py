"""The front end for a language with a lexicon: words that it lacks are guessed from it."""

import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from typing import TYPE_CHECKING

from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.graphemes import (
    has_heard_letters,
    letters,
    shows_its_sounds,
)
from pulsewright.speaking.text.pronunciation.lexicon.entries import Lexicon
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import Marked, Token

if TYPE_CHECKING:
    from pulsewright.speaking.text.pronunciation.g2p.model import G2p


class Lookup(FrontEnd):
    """A letter that the lexicon never shows is its own phone, as it is without a lexicon."""

    def __init__(self, reading: Reading, lexicon: Lexicon, examples: Lexicon | None = None) -> None:
        """Letter-to-sound is learned from `examples`, or else from the whole lexicon."""
        super().__init__(reading, lexicon)
        self._examples = examples or lexicon

    def extended(self, added: Lexicon) -> FrontEnd:
        return Lookup(self.reading, self.lexicon | added, self._examples)

    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        return [self.listed(t.spelling) or [self._guess(t.spelling)] for t in tokens]

    def is_another_word(self, written: str, phones: Marked) -> bool:
        return not written.istitle() and super().is_another_word(written, phones)

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        return False

    def can_read(self, spelling: str) -> bool:
        is_known = bool(self.listed(spelling)) or all(map(self._is_shown, spelling))
        return is_known or shows_its_sounds(spelling, self.language)

    def can_say(self, spelling: str, is_heard: Callable[[str], bool]) -> bool:
        if self.listed(spelling) or any(map(self._is_shown, filter(str.isalpha, spelling))):
            return self.can_read(spelling)
        return has_heard_letters(spelling, self.language, is_heard)

    def must_guess(self, spelling: str) -> bool:
        return not self.listed(spelling)

    def _guess(self, spelling: str) -> Marked:
        phones: list[str] = []
        for is_shown, run in groupby(spelling, self._is_shown):
            part = "".join(run)
            phones += self._guesser.guess(part) if is_shown else letters(part, self.language)
        return tuple(phones) or letters(spelling, self.language)

    def _is_shown(self, character: str) -> bool:
        """Whether the lexicon has a character, with or without its accent."""
        forms = {character.lower(), unicodedata.normalize("NFKD", character.lower())[0]}
        return character in "'\u00b7" or not forms.isdisjoint(self._alphabet)

    @cached_property
    def _alphabet(self) -> set[str]:
        return set("".join(self._examples).lower())

    @cached_property
    def _guesser(self) -> "G2p":
        from pulsewright.speaking.text.pronunciation.g2p.cache import cached_g2p

        pairs = [(word, each[0]) for word, each in self._examples.items()]
        # Initialisms would teach it to spell words out.
        return cached_g2p([pair for pair in pairs if not self.is_another_word(*pair)] or pairs)
