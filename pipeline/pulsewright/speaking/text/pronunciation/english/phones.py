"""English phones: lower-case ARPAbet with `ax` for schwa, as in Festival's labels."""

import re
from collections.abc import Sequence

from pulsewright.speaking.text.words import (
    BOUNDARY,
    PRIMARY,
    SECONDARY,
    Marked,
    bare,
    looks_like_vowel,
)

FROM_IPA = dict(
    pair.split(":")
    for pair in (
        "ɑ:aa ɒ:aa æ:ae ʌ:ah ɐ:ah ɔ:ao aʊ:aw ə:ax aɪ:ay ɛ:eh e:eh ɚ:er ɝ:er ɜ:er eɪ:ey ɪ:ih i:iy "
        "oʊ:ow əʊ:ow o:ow ɔɪ:oy ʊ:uh u:uw a:aa p:p b:b t:t d:d k:k ɡ:g g:g tʃ:ch ʧ:ch dʒ:jh ʤ:jh "
        "f:f v:v θ:th ð:dh s:s z:z ʃ:sh ʒ:zh h:hh m:m n:n ŋ:ng l:l ɹ:r r:r w:w j:y ɾ:t"
    ).split()
)
PHONES = frozenset(FROM_IPA.values())

_ALLOPHONES = {"axr": "er", "ix": "ih", "dx": "t", "hv": "hh", "nx": "n", "ux": "uw"}
_ARPABET = re.compile(r"([ˈˌ]?)([A-Za-z]{1,3})([012]?)")
_IPA = re.compile(f"([ˈˌ]?)({'|'.join(sorted(FROM_IPA, key=len, reverse=True))})")
_IPA_DETAIL = str.maketrans("", "", "ːˑʰ\u0361\u035c\u032f.")
_SONORITY = {"l": 3, "m": 2, "n": 2, "ng": 2} | dict.fromkeys("p t k ch f th s sh hh".split(), 0)
_VOICED = 1


def coda_length(cluster: Sequence[str]) -> int:
    """How many of the consonants between two vowels go with the first: those of falling sonority.

    A phonetician would give more to the second. But the HTS demo's labels do this, and voices that
    were trained on them are harder to understand with any other division.
    """
    levels = [_SONORITY.get(phone, _VOICED) for phone in cluster]
    return next((at for at in range(1, len(levels)) if levels[at] >= levels[at - 1]), len(levels))


def from_arpabet(phone: str) -> str | None:
    """`ˈaa` for `AA1`, and None for what is not ARPAbet."""
    if not (found := _ARPABET.fullmatch(phone)):
        return None
    name = _ALLOPHONES.get(found[2].lower(), found[2].lower())
    if name not in PHONES:
        return None
    mark = found[1] or {"1": PRIMARY, "2": SECONDARY}.get(found[3], "")
    return mark + ("ax" if (name, found[3]) == ("ah", "0") else name)


def from_ipa(ipa: str) -> Marked | None:
    plain = ipa.translate(_IPA_DETAIL)
    if _IPA.sub("", plain):
        return None
    return tuple(mark + FROM_IPA[symbol] for mark, symbol in _IPA.findall(plain))


def from_lexicon(cells: Marked, /) -> Marked:
    """From ARPAbet or IPA. With no stress marked, the first full vowel has it."""
    sounds = [cell for cell in cells if cell != BOUNDARY]
    if not sounds:
        raise ValueError("has no phones.")
    named = [from_arpabet(cell) for cell in sounds]
    phones = [*filter(None, named)] if all(named) else [*(from_ipa("".join(sounds)) or ())]
    if not phones:
        wrong = next(cell for cell, name in zip(sounds, named, strict=True) if not name)
        raise ValueError(
            f"has '{wrong[:20]}', which is no English phone. Use ARPAbet, such as `HH AH0 L OW1`, "
            "or IPA; for another language, set text.language."
        )
    vowels = [at for at, phone in enumerate(phones) if looks_like_vowel(bare(phone))]
    full = [at for at in vowels if phones[at] != "ax"]
    if full and phones == [*map(bare, phones)] and not any("0" in cell for cell in sounds):
        phones[full[0]] = PRIMARY + phones[full[0]]
    return tuple(phones)
