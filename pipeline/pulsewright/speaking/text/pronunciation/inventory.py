"""Any sounds are said with a voice's nearest phones, which may be the letters of a script."""

import unicodedata
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property, lru_cache

from pulsewright.speaking.labels.articulation import Alphabet, as_ipa, distance
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text.languages import main_script, script_of
from pulsewright.speaking.text.pronunciation.romanisation import (
    ASPIRATED,
    LONG,
    drops_final_vowel,
    is_final,
    is_in_abugida,
    is_sign,
    is_virama,
    letter_sounds,
)
from pulsewright.speaking.text.words import Marked, bare, looks_like_vowel, segments

# Languages that lack these sounds borrow words with the first of the others that they have.
_IN_LOANS = {
    "f": "ɸ pʰ p",
    "v": "ʋ β w b",
    "w": "ʋ u v",
    "j": "i ɪ",
    "θ": "tʰ t",
    "ð": "d",
    "z": "s",
    "x": "kʰ h k",
    "ɣ": "ɡ",
    "ɹ": "r ɾ ʁ ʀ l",
    "r": "ɾ ɹ ʁ ʀ l",
    "ɾ": "r ɹ ʁ ʀ l",
    "ʁ": "ʀ r ɾ ɹ",
    "ŋ": "n",
    "ɲ": "n",
    "ʌ": "ɐ a",
    "ə": "ɐ a",
    "ɪ": "i",
    "ʊ": "u",
}
_UNWRITTEN_VOWELS = ("a", "ə", "ʌ", "ɐ", "ɜ")
_WEAKEST_VOWEL = "ɯ"  # A syllabary writes a lone consonant with the vowel that is nearest to this.
_WRITTEN_FIRST = "เแโใไເແໂໃໄ"  # Thai and Lao put these vowels before their consonant.
# A diphthong or an affricate is divided if no phone is within two vowel heights of it.
_FARTHEST_WHOLE = 1.0
# Length and aspiration count for less than any step in the IPA's charts.
_DETAIL_COST = 0.1
_MISSING_COST = 10.0  # This is more than the distance between any two consonants.


def sounds_of(phone: str, alphabet: Alphabet) -> tuple[str, ...]:
    """Return a phone's sounds in the IPA. A letter of any script gets its usual ones."""
    is_letter = alphabet == "letters" and len(unicodedata.normalize("NFC", phone)) == 1
    if is_letter or not (
        ipa := as_ipa(phone if alphabet == "arpabet" else phone.lower(), alphabet)
    ):
        return tuple(sound for letter in phone.lower() for sound in letter_sounds(letter))
    return (ipa + "".join(mark for mark in (ASPIRATED, LONG) if mark in phone.replace(":", LONG)),)


class Inventory:
    """`sounds` has each phone's sounds, and `preferred` a pack's phones for a sound."""

    def __init__(
        self, sounds: Mapping[str, tuple[str, ...]], preferred: Mapping[str, Sequence[str]]
    ) -> None:
        self._preferred = preferred
        self._sounds = {p: own for p, own in sorted(sounds.items()) if own and not is_silence(p)}
        self._viramas = [phone for phone in sorted(sounds, reverse=True) if is_virama(phone)][:1]
        self.script = main_script(self._sounds)
        self._nearest = lru_cache(maxsize=4096)(self._find_nearest)

    def stand_ins(self, phone: str, sounds: Sequence[str]) -> Marked:
        """Return the phones for one that has these sounds. A vowel sign remains a vowel sign."""
        if len(sounds) > 1 and self._is_syllabary:
            return self.said(sounds)
        found: list[str] = []
        for sound in sounds:
            if is_in_abugida(phone) and is_final(phone) and not looks_like_vowel(sound):
                found += self._viramas * (
                    is_sign(phone) and "VOCALIC" in unicodedata.name(phone[0])
                )
                found += self._closing(self._nearest(sound, False, phone))
            else:
                found += self._nearest(sound, is_sign(phone), phone)
        return tuple(found)

    def said(self, marked: Sequence[str]) -> Marked:
        """Return the phones for a word's sounds, as the voice's script would spell them."""
        if self._is_syllabary:
            return self._in_syllables([*map(bare, marked)])
        phones: list[str] = []
        is_open = False  # A consonant has been written, and its vowel has not.
        for each in marked:
            sound = bare(each)
            is_vowel = looks_like_vowel(sound)
            if is_open and is_in_abugida(phones[-1]) and sound in _UNWRITTEN_VOWELS:
                is_open = False
                continue
            for phone in self._nearest(sound, is_open and is_vowel, ""):
                is_consonant = not looks_like_vowel(self._sounds[phone][-1])
                if is_open and is_consonant:
                    phones += self._viramas
                elif is_sign(phone) and not is_open and self._has_abugida:
                    phones += self._nearest("j", False, "")  # A vowel sign needs a consonant.
                at = len(phones) - (is_open and phone in _WRITTEN_FIRST)
                phones.insert(at, each.removesuffix(sound) + phone)
                each, is_open = sound, is_consonant
        if is_open and not drops_final_vowel(bare(phones[-1])):
            phones[-1:] = self._closing(phones[-1:])
        return tuple(phones)

    def _closing(self, phones: Sequence[str]) -> list[str]:
        """Return the form that a consonant has without a vowel."""
        if not phones or bare(phones[-1]) not in self._sounds:
            return [*phones]
        sounds = self._sounds[bare(phones[-1])]
        finals = [p for p, own in self._sounds.items() if own == sounds and is_final(p)]
        return [*phones[:-1], *(finals[-1:] or [phones[-1], *self._viramas])]

    def _find_nearest(self, sound: str, as_sign: bool, like: str) -> Marked:
        """Choose among equals the phone whose name is most `like` that of the one it stands for."""
        from difflib import SequenceMatcher

        if sound in self._preferred:
            return tuple(self._preferred[sound])
        single = {p: own[0] for p, own in self._sounds.items() if len(own) == 1}
        single = single or {p: own[-looks_like_vowel(sound)] for p, own in self._sounds.items()}
        if not single:
            return ()

        def cost(phone: str) -> tuple[float, float]:
            own = single[phone]
            if looks_like_vowel(own):
                is_misplaced = is_sign(phone) != as_sign and (self._has_abugida or not as_sign)
            else:
                is_misplaced = is_final(phone)
            is_misplaced |= script_of(phone) != self.script and self.script != "LATIN"
            likeness = SequenceMatcher(None, _name(like or sound), _name(phone)).ratio()
            return round(_cost(sound, own) + _FARTHEST_WHOLE * is_misplaced, 3), -likeness

        best, parts = min(single, key=cost), segments(sound)
        if len(parts) > 1 and _cost(sound, single[best]) > _FARTHEST_WHOLE:
            signs = [as_sign, *[False] * len(parts)]
            return sum(map(self._nearest, parts, signs, [""] * len(parts)), ())
        return (best,)

    def _in_syllables(self, sounds: Sequence[str]) -> Marked:
        """Write each consonant and its vowel as one letter."""
        syllables: list[list[str]] = []
        for sound in sounds:
            if not looks_like_vowel(sound):
                syllables.append([sound, ""])
                continue
            for vowel in segments(sound):
                if not syllables or syllables[-1][1]:
                    syllables.append(["", ""])
                syllables[-1][1] = vowel
        return tuple(self._syllable(*each) for each in syllables)

    def _syllable(self, onset: str, vowel: str) -> str:
        def cost(shape: tuple[str, str, int]) -> float:
            own_onset, own_vowel, others = shape
            if vowel or not own_vowel:
                return _cost(onset, own_onset) + _cost(vowel, own_vowel) + others
            return _cost(onset, own_onset) + _DETAIL_COST * (1 + _cost(_WEAKEST_VOWEL, own_vowel))

        return self._syllables[min(self._syllables, key=cost)]

    @cached_property
    def _syllables(self) -> dict[tuple[str, str, int], str]:
        """This has a letter for each onset, vowel and number of further sounds."""
        shapes: dict[tuple[str, str, int], str] = {}
        for phone, own in sorted(self._sounds.items(), key=_strangeness):
            onset = "" if looks_like_vowel(own[0]) else own[0]
            vowel = next(filter(looks_like_vowel, own), "")
            if "SMALL" not in unicodedata.name(phone[0], ""):
                shapes.setdefault((onset, vowel, len(own) - bool(onset) - bool(vowel)), phone)
        return shapes

    @cached_property
    def _is_syllabary(self) -> bool:
        syllables = [own for own in self._sounds.values() if any(map(looks_like_vowel, own[1:]))]
        return 2 * len(syllables) > len(self._sounds) and bool(self._syllables)

    @cached_property
    def _has_abugida(self) -> bool:
        return any(map(is_in_abugida, self._sounds))


@lru_cache(maxsize=1 << 15)
def _cost(wanted: str, own: str) -> float:
    """Return how badly one sound stands in for another. An empty one is no sound."""
    if wanted == own or not (wanted and own):
        return _MISSING_COST * (wanted != own)
    if own in (usual := _IN_LOANS.get(wanted, "").split()):
        return _DETAIL_COST * (2 + usual.index(own))
    details: Collection[str] = {*wanted} ^ {*own}
    return distance(wanted, own) + _DETAIL_COST * sum(each in details for each in (LONG, ASPIRATED))


def _strangeness(letter: tuple[str, tuple[str, ...]]) -> tuple[bool, int]:
    """Of letters with one transliteration, the plainest is named by it: KA, and not QA or KXA."""
    name = _name(letter[0]).rpartition(" ")[2].lower()
    return name[0] != letter[1][0][0], len(name)


def _name(phone: str) -> str:
    """Latin letters and the IPA are compared as they are, and other letters by Unicode's names."""
    return phone if script_of(phone) == "LATIN" else unicodedata.name(phone[0], phone)
