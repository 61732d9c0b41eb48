"""The front end for a language with a lexicon: words that it lacks are guessed from it."""

import unicodedata
from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from pulsewright.text.frontend import FrontEnd
from pulsewright.text.words import Marked, Token

if TYPE_CHECKING:
    from pulsewright.text.g2p import G2p


class Lookup(FrontEnd):
    def pronounce(self, tokens: Sequence[Token]) -> list[list[Marked]]:
        return [self.listed(t.spelling) or [self._guesser.guess(t.spelling)] for t in tokens]

    def is_another_word(self, written: str, phones: Marked) -> bool:
        return not written.istitle() and super().is_another_word(written, phones)

    def may_differ(self, spelling: str, phones: Marked) -> bool:
        return False

    def can_read(self, spelling: str) -> bool:
        return bool(self.listed(spelling)) or all(
            {letter, unicodedata.normalize("NFKD", letter)[0]} & self._alphabet
            for letter in spelling.lower().replace("'", "").replace("\u00b7", "")
        )

    def must_guess(self, spelling: str) -> bool:
        return not self.listed(spelling)

    @cached_property
    def _alphabet(self) -> set[str]:
        return set("".join(self.lexicon).lower())

    @cached_property
    def _guesser(self) -> "G2p":
        from pulsewright.text.g2p_cache import cached_g2p

        pairs = [(word, each[0]) for word, each in self.lexicon.items()]
        # Initialisms would teach it to spell words out.
        return cached_g2p([pair for pair in pairs if not self.is_another_word(*pair)] or pairs)
