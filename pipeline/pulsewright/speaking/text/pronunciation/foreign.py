"""Text in another language than the voice's, as SSML's `xml:lang` marks it.

Its numbers and symbols are read in that language, and it is said with the voice's own phones.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress

from pulsewright.base.errors import InputError
from pulsewright.speaking.text.locales import decimal_separator, standard_language
from pulsewright.speaking.text.pronunciation.alphabets import alphabet_of
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.heard import HeardPhones
from pulsewright.speaking.text.pronunciation.phonetic import MAX_PHONES
from pulsewright.speaking.text.pronunciation.registry import make_front_end
from pulsewright.speaking.text.settings import Reading, is_english
from pulsewright.speaking.text.words import Token


def is_same_language(one: str | None, other: str | None) -> bool:
    return standard_language(one) == standard_language(other)


def is_written_alike(one: str | None, other: str | None) -> bool:
    """Whether text is read in the same way. `1,000` is a thousand in Mexico, but not in Spain."""
    has_same_numbers = is_english(one) or decimal_separator(one) == decimal_separator(other)
    return is_same_language(one, other) and has_same_numbers


class ForeignReader:
    def __init__(
        self, own: FrontEnd, language: str, heard: HeardPhones, own_can_say: Callable[[str], bool]
    ) -> None:
        self.front_end = _front_end_for(own, language)
        self._heard, self._own_can_say = heard, own_can_say

    def can_say(self, spelling: str) -> bool:
        return not self.front_end.is_unread_symbol(spelling) and self.front_end.can_read(spelling)

    def with_phones(self, tokens: Sequence[Token]) -> list[Token]:
        """Give tokens their phones. Those that get none are left to the voice's own front end."""
        reading, said = self.front_end.reading, [*tokens]
        places = [at for at, token in enumerate(tokens) if self._is_for_it(token)]
        found = self.front_end.pronounce([tokens[at] for at in places])
        for at, pronunciations in zip(places, found, strict=True):
            phones = self._heard.translated(pronunciations[0], alphabet_of(reading, ()))
            if 2 * len(self._heard.unheard(phones)) < len(phones):
                said[at] = said[at]._replace(phones=phones)
        return said

    def _is_for_it(self, token: Token) -> bool:
        """Letters are a last resort, for a script that the voice's own front end cannot read."""
        spelling = token.spelling
        if token.phones or not 0 < len(spelling) <= MAX_PHONES or not self.can_say(spelling):
            return False
        return self.front_end.reading.front_end != "graphemes" or not self._own_can_say(spelling)


def _front_end_for(own: FrontEnd, language: str) -> FrontEnd:
    """A voice that needs no espeak-ng never uses it, and so speaks alike wherever it is."""
    if is_english(language):
        return make_front_end(Reading("english", language))
    if own.reading.front_end == "espeak":
        lexicon = own.lexicon if is_same_language(own.language, language) else None
        with suppress(InputError):
            return make_front_end(Reading("espeak", language), lexicon)
    return make_front_end(Reading("graphemes", language), own.lexicon)
