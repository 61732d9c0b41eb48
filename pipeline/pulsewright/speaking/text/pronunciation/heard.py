"""Words are said with the phones that a voice has heard, and the nearest stand in for others."""

import unicodedata
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.labels.phonetable import fitting_phone_table
from pulsewright.speaking.text import words
from pulsewright.speaking.text.languages import has_han
from pulsewright.speaking.text.pronunciation.english.phones import from_arpabet, from_lexicon
from pulsewright.speaking.text.pronunciation.pronouncer import Pronouncer
from pulsewright.speaking.text.reading.normaliser import Normaliser
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import BOUNDARY, Marked, Syllable, Token, Word, bare

# No real word is longer than these, and they bound the work on one that is not real.
_MOST_LETTERS, _MOST_PHONES = 200, 100
_ALPHABETS: dict[str, Alphabet] = {"english": "arpabet", "graphemes": "letters", "espeak": "ipa"}


def alphabet_of(reading: Reading | None, phones: Iterable[str]) -> Alphabet:
    """Return the alphabet of a voice's phones. That of a lexicon or of labels is judged by them."""
    if reading and reading.front_end in _ALPHABETS:
        return _ALPHABETS[reading.front_end]
    return "arpabet" if fitting_phone_table(p for p in phones if not is_silence(p)) else "ipa"


@dataclass
class Omissions:
    """A voice left out these words of one text, and said something else for these phones."""

    unread: set[str] = field(default_factory=set)
    unheard: set[str] = field(default_factory=set)
    cure: str = ""


@dataclass(frozen=True)
class HeardPhones:
    """A voice has heard these `phones`, some under `aliases`. None stands for every phone."""

    normaliser: Normaliser
    pronouncer: Pronouncer
    phones: Collection[str] | None = None
    aliases: Mapping[str, str] | None = None

    def can_say(self, spelling: str) -> bool:
        is_heard = None if self.phones is None else lambda phone: not self._unheard([phone])
        is_word = not self.normaliser.is_unread_symbol(spelling)
        return is_word and self.pronouncer.can_read(spelling, is_heard)

    def words(self, tokens: Sequence[Token], omissions: Omissions) -> list[Word]:
        """Pronounce a sentence, and note in `omissions` what could not be said as it is written."""
        tokens = [self._with_entry(each, omissions) for each in self._readable(tokens, omissions)]
        said = self.pronouncer.words(tokens)
        spellings = {"", *(word.spelling for word in said)}
        _note(omissions.unread, (t.spelling for t in tokens if t.spelling not in spellings))
        for at, word in enumerate(said):
            if not all(map(self._has, word.phones)):
                _note(omissions.unheard, self._unheard(word.phones))
                syllables = tuple(
                    Syllable(tuple(map(self.name, phones)), vowel and self.name(vowel), stress)
                    for phones, vowel, stress in word.pronunciations[0]
                )
                said[at] = word._replace(pronunciations=(syllables,))
        return said

    def borrowed(self, tokens: Sequence[Token], foreign: "HeardPhones") -> list[Token]:
        """Give foreign words their nearest phones. Those that get none are read as the voice's."""
        said, reading = [*tokens], foreign.pronouncer.reading
        places = []
        for at, (spelling, _, _, phones) in enumerate(tokens):
            is_word = not phones and 0 < len(spelling) <= _MOST_PHONES and foreign.can_say(spelling)
            # Letters are a last resort, for a script that the voice itself cannot read.
            if is_word and not (reading.front_end == "graphemes" and self.can_say(spelling)):
                places.append(at)
        found = foreign.pronouncer.pronounce([tokens[at] for at in places])
        for at, pronunciations in zip(places, found, strict=True):
            phones = self._nearest(pronunciations[0], alphabet_of(reading, ()))
            if 2 * len(self._unheard(phones)) < len(phones):
                said[at] = said[at]._replace(phones=phones)
        return said

    def read_phones(self, written: str) -> Marked | None:
        """Read phones that a text gives as a lexicon would, if the voice has every one of them.

        Plain letters without spaces are IPA only between slashes, since `[[Main Page]]` is a link.
        """
        cells = written.strip().strip("/").replace("'", "ˈ").split()
        is_ipa = written.strip().startswith("/") or not written.isascii()
        readings = [cells, words.segments("".join(cells))] if is_ipa else [cells]
        if self.phones is None and len(cells) == 1:
            del readings[:-1]  # Nothing would tell a whole word from one phone.
        for phones in map(words.with_marks_attached, readings):
            with suppress(ValueError):
                if self.pronouncer.reading.front_end == "english":
                    if not (is_ipa or all(p == BOUNDARY or from_arpabet(p) for p in phones)):
                        continue
                    phones = from_lexicon(phones)
                sounds = [bare(phone) for phone in phones if phone != BOUNDARY]
                is_known = all(self._has(sound) and not is_silence(sound) for sound in sounds)
                if is_known and 0 < len(sounds) <= _MOST_PHONES:
                    return phones
        return None

    def _readable(self, tokens: Sequence[Token], omissions: Omissions) -> Iterator[Token]:
        """Cut overlong tokens. Those that cannot be said keep only their punctuation."""
        for token in tokens:
            spelling = token.spelling
            if spelling and not token.phones and not self.can_say(spelling):
                _note(omissions.unread, [spelling])
                if has_han(spelling):
                    omissions.cure = f" {self.pronouncer.cure_for(spelling)}"
                spelling = ""
            while len(spelling) > _MOST_LETTERS and not token.phones:
                yield Token(spelling[:_MOST_LETTERS], span=token.span)
                spelling = spelling[_MOST_LETTERS:]
            yield token._replace(spelling=spelling)

    def _with_entry(self, token: Token, omissions: Omissions) -> Token:
        """Give a token the nearest that the voice can say to a lexicon's entry in other symbols."""
        entry = next(iter(self.pronouncer.listed(token.spelling)), ())
        unheard = self._unheard(entry)
        # English entries were converted when they were read.
        if token.phones or not unheard or self.pronouncer.reading.front_end == "english":
            return token
        _note(omissions.unheard, unheard)
        named = [phone if phone == BOUNDARY else from_arpabet(phone) for phone in entry]
        if all(named) and not all(map(str.islower, unheard)):
            return token._replace(phones=self._nearest([*filter(None, named)], "arpabet"))
        return token._replace(phones=tuple(p for phone in entry for p in self._stand_ins(phone)))

    def _stand_ins(self, phone: str) -> Marked:
        """Return the phones to say for a symbol, which may be several, as for `ts` or `ai`."""
        if not self._unheard([phone]):
            return (phone,)
        name = bare(phone).lower()
        parts = [part.rstrip(":") for part in words.segments(name) if part[0].isalpha()]
        first, *rest = parts if parts and not self._unheard(parts) else self._nearest([name], "ipa")
        return (phone.removesuffix(bare(phone)) + first, *rest)

    def _nearest(self, phones: Sequence[str], alphabet: Alphabet) -> Marked:
        """Replace each phone by the heard one that is made most alike, if its sound is known."""
        heard = frozenset(self.phones or ())
        own_alphabet = alphabet_of(self.pronouncer.reading, heard)
        nearest = nearest_phones({*map(bare, phones)}, alphabet, heard, own_alphabet)
        return tuple(p.removesuffix(bare(p)) + nearest.get(bare(p), bare(p)) for p in phones)

    def _has(self, phone: str) -> bool:
        return self.phones is None or phone in self.phones

    def name(self, phone: str) -> str:
        """Return the voice's name for a phone, which may be an alias or lack the phone's accent."""
        letters = unicodedata.normalize("NFD", phone)
        base = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Lm"))
        return next(filter(self._has, (phone, (self.aliases or {}).get(phone, phone), base)), phone)

    def _unheard(self, phones: Sequence[str]) -> list[str]:
        return [p for p in map(bare, phones) if p != BOUNDARY and not self._has(self.name(p))]


def _note(found: set[str], names: Iterable[str]) -> None:
    """Keep one name more than a warning shows, so that an endless text takes no more memory."""
    found.update(name[:20] for name in names if len(found) <= 8)
