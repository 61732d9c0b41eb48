"""A phone that a voice never heard is replaced by its pack's choice, or else by the nearest."""

import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

from pulsewright.speaking.labels.articulation import Alphabet
from pulsewright.speaking.text.languages import JOINED_FORMS, OKINA
from pulsewright.speaking.text.pronunciation.inventory import Inventory, sounds_of
from pulsewright.speaking.text.words import BOUNDARY, Marked, bare

_GLOTTAL_STOPS = (OKINA, "\u02bc", "ʔ")  # Nothing at all is nearer to these than any consonant.
# The Latin letters j and w have too many readings to stand for a glide, and an abjad writes its
# middle vowels as the high ones.
_RAISED = {"ɛ": "i", "e": "i", "o": "u", "ɔ": "u", "ɔː": "u"}
_AS_SPELLED = {"LATIN": {"j": "i", "w": "u"}, "ARABIC": _RAISED, "HEBREW": _RAISED}


class StandIns:
    """A voice has heard these `phones`, some under `aliases`. None stands for every phone.

    `chosen` is a pack's section `stand-ins`. The phones `by_rules` are in the IPA, and no letters.
    """

    def __init__(
        self,
        phones: Collection[str] | None,
        alphabet: Alphabet,
        aliases: Mapping[str, str],
        chosen: Mapping[str, str],
        by_rules: Collection[str],
    ) -> None:
        self._phones, self._aliases, self._by_rules = phones, aliases, by_rules
        self._alphabet = alphabet
        self._chosen = {phone: said.split() for phone, said in chosen.items()}

    def has(self, phone: str) -> bool:
        return self._phones is None or phone in self._phones

    def name(self, phone: str) -> str:
        """Return the voice's name for a phone, which may be an alias or lack the phone's accent."""
        letters = unicodedata.normalize("NFD", phone)
        base = "".join(c for c in letters if unicodedata.category(c) not in ("Mn", "Lm"))
        names = (phone, self._aliases.get(phone, phone), phone if phone in self._chosen else base)
        return next(filter(self.has, names), phone)

    def unheard(self, phones: Sequence[str]) -> list[str]:
        return [p for p in map(bare, phones) if p != BOUNDARY and not self.has(self.name(p))]

    def is_chosen(self, phone: str) -> bool:
        return phone in self._chosen

    def replaced(self, phones: Sequence[str]) -> Marked:
        """Return only phones that the voice has. A mark with no sound of its own is left out."""
        said: list[str] = []
        for phone in phones:
            name = bare(phone)
            wanted = self._chosen.get(name, [name]) if self.unheard([name]) else [name]
            own = [each for one in wanted for each in self._nearest(one)]
            said += [phone.removesuffix(name) + each for each in own[:1]] + own[1:]
        return tuple(said)

    def for_sounds(self, sounds: Sequence[str]) -> Marked:
        """Return the voice's phones for a word in the IPA."""
        if self._phones is None:
            return tuple(sounds)
        if self._alphabet == "letters":
            spelled = _AS_SPELLED.get(self._inventory.script, {})
            sounds = [spelled.get(sound, sound) for sound in map(bare, sounds)]
        elif self._alphabet == "arpabet":  # The flap is nearer to a trill, but is heard as a t.
            sounds = [sound.replace("r", "ɹ") for sound in sounds]
        return self._inventory.said(sounds)

    def _nearest(self, phone: str) -> Marked:
        if not self.unheard([phone]):
            return (self.name(phone),)
        if phone in JOINED_FORMS and not self.unheard(JOINED_FORMS[phone]):
            return tuple(JOINED_FORMS[phone])
        if phone in _GLOTTAL_STOPS:
            return tuple(filter(self.has, _GLOTTAL_STOPS))[:1]
        return self._inventory.stand_ins(phone, self._sounds(phone))

    def _sounds(self, phone: str) -> tuple[str, ...]:
        return sounds_of(phone, "ipa" if phone in self._by_rules else self._alphabet)

    @cached_property
    def _inventory(self) -> Inventory:
        sounds = {phone: self._sounds(phone) for phone in self._phones or ()}
        usable = {p: said for p, said in self._chosen.items() if all(map(sounds.get, said))}
        return Inventory(sounds, {p: said for p, said in usable.items() if p not in sounds})
