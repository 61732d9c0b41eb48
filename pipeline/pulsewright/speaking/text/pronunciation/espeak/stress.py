"""Stress that a Cyrillic text marks, which espeak-ng does not heed."""

import re

from pulsewright.speaking.text.words import PRIMARY, Marked, bare

ACUTE = "\u0301"
_LETTERS = "аеёиоуыэюяієї"
_PLUS = re.compile(rf"\+([{_LETTERS}])", re.IGNORECASE)
_VOWEL = re.compile('(j?)[aeiouyøɑɐɔəɛɨɪɵʊʌ]"?')
# espeak-ng's Russian vowels: under stress by their letters, and without it.
_FULL = {"а": "ɑ", "я": "ɑ", "о": "o", "ё": "o", "е": "e", "э": "ɛ", "и": "i", "ы": "y"}
_REDUCED = {"o": "ʌ", "ɑ": "a", "e": "i"}


def with_acutes(written: str) -> str:
    """`вол+ос` as a dictionary marks it, with an accent after the vowel."""
    return _PLUS.sub(rf"\1{ACUTE}", written).replace("+", "")


def restressed(phones: Marked, spelling: str, reduces: bool) -> Marked:
    """With the stress on the marked vowel. If the language `reduces` the others, so does this."""
    letters = [c for c in spelling.lower() if c in _LETTERS + ACUTE]
    vowels = [at for at, phone in enumerate(phones) if _VOWEL.fullmatch(bare(phone))]
    if ACUTE not in letters[1:] or len(vowels) != len(letters) - 1:
        return phones
    number = letters.index(ACUTE) - 1
    if phones[vowels[number]].startswith(PRIMARY):
        return phones
    changed = [*map(bare, phones)]
    for at in vowels:
        glide, vowel = ("j", changed[at][1:]) if changed[at][0] == "j" else ("", changed[at])
        if at == vowels[number]:
            changed[at] = (
                PRIMARY + glide + (_FULL.get(letters[number], vowel) if reduces else vowel)
            )
        elif reduces:
            changed[at] = glide + _REDUCED.get(vowel, vowel)
    return tuple(changed)
