"""The phones that a voice has heard, and which of them stand in for others."""

import unicodedata
from collections.abc import Collection
from functools import cached_property

from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.text.pronunciation.alphabets import alphabet_of
from pulsewright.speaking.text.pronunciation.english.phones import from_arpabet
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.lexicon.entries import segments
from pulsewright.speaking.text.words import BOUNDARY, Marked, bare


class HeardPhones:
    def __init__(self, front_end: FrontEnd, phones: Collection[str]) -> None:
        self._front_end, self.phones = front_end, frozenset(phones)

    def has(self, phone: str) -> bool:
        return self.own_name(phone) in self.phones

    def own_name(self, phone: str) -> str:
        """A phone that was never heard may have been, by another name or without its accent."""
        if phone in self.phones:
            return phone
        letters = unicodedata.normalize("NFD", phone)
        base = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Lm"))
        others = (self._front_end.former_name(phone), base)
        return next((other for other in others if other in self.phones), phone)

    def unheard(self, phones: Marked) -> list[str]:
        return [bare(phone) for phone in phones if phone != BOUNDARY and not self.has(bare(phone))]

    def for_entry(self, phones: Marked) -> Marked:
        """Return the nearest that the voice can say to a lexicon's entry in any symbols."""
        named = [phone if phone == BOUNDARY else from_arpabet(phone) for phone in phones]
        if all(named) and not all(phone.islower() for phone in self.unheard(phones)):
            return self.translated(tuple(filter(None, named)), "arpabet")
        found: list[str] = []
        for phone in phones:
            found += self._stand_ins(phone) if self.unheard((phone,)) else [phone]
        return tuple(found)

    def translated(self, phones: Marked, alphabet: Alphabet) -> Marked:
        """Replace each phone by the heard one that is made most alike, if its sound is known."""
        nearest = nearest_phones({*map(bare, phones)}, alphabet, self.phones, self._alphabet)
        return tuple(
            phone.removesuffix(bare(phone)) + nearest.get(bare(phone), bare(phone))
            for phone in phones
        )

    def _stand_ins(self, phone: str) -> Marked:
        """A symbol such as `ts` or `ai` may be a row of phones that the voice has."""
        name = bare(phone).lower()
        parts = [part.rstrip(":") for part in segments(name) if part[0].isalpha()]
        if not parts or self.unheard(tuple(parts)):
            parts = [*self.translated((name,), "ipa")]
        return (phone.removesuffix(bare(phone)) + parts[0], *parts[1:])

    @cached_property
    def _alphabet(self) -> Alphabet:
        return alphabet_of(self._front_end.reading, self.phones)
