"""English phones are lower-case ARPAbet with `ax` for schwa, as in Festival's labels."""

from collections.abc import Sequence
from itertools import chain

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.english import entries
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, Marked, bare, looks_like_vowel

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
_ARPABET = lazy_regex(r"([ˈˌ]?)([A-Za-z]{1,3})([012]?)")
_IPA = lazy_regex(f"([ˈˌ]?)({'|'.join(sorted(FROM_IPA, key=len, reverse=True))})")
_IPA_DETAIL = str.maketrans("", "", "ːˑʰ\u0361\u035c\u032f.")
# The other consonants, which are voiced, have a sonority of 1.
_SONORITY = {"l": 3, "m": 2, "n": 2, "ng": 2} | dict.fromkeys("p t k ch f th s sh hh".split(), 0)


def coda_length(cluster: Sequence[str]) -> int:
    """Count the consonants between two vowels that go with the first: those of falling sonority.

    A phonetician would give more to the second. But the HTS demo's labels do this, and voices that
    were trained on them are harder to understand with any other division.
    """
    levels = [_SONORITY.get(phone, 1) for phone in cluster]
    return next((at for at in range(1, len(levels)) if levels[at] >= levels[at - 1]), len(levels))


def from_arpabet(phone: str) -> str | None:
    """Return `ˈaa` for `AA1`, and None for what is not ARPAbet."""
    if not (found := _ARPABET.fullmatch(phone)):
        return None
    name = _ALLOPHONES.get(found[2].lower(), found[2].lower())
    if name not in PHONES:
        return None
    mark = found[1] or {"1": PRIMARY, "2": "ˌ"}.get(found[3], "")
    return mark + ("ax" if (name, found[3]) == ("ah", "0") else name)


def from_ipa(ipa: str) -> Marked | None:
    plain = ipa.translate(_IPA_DETAIL)
    if _IPA.sub("", plain):
        return None
    return tuple(mark + FROM_IPA[symbol] for mark, symbol in _IPA.findall(plain))


def from_lexicon(cells: Marked) -> Marked:
    """Convert ARPAbet or IPA, or raise `ValueError`. Unmarked stress is on the first full vowel."""
    sounds = [cell for cell in cells if cell != BOUNDARY]
    named = [from_arpabet(cell) for cell in sounds]
    phones = [*filter(None, named)] if all(named) else [*(from_ipa("".join(sounds)) or ())]
    if not phones:
        wrong = next((cell for cell in sounds if not from_arpabet(cell)), "")
        raise ValueError(
            f"has '{wrong[:20]}', which is no English phone. Use ARPAbet, such as `HH AH0 L OW1`, "
            "or IPA; for another language, set text.language."
        )
    vowels = [at for at, phone in enumerate(phones) if looks_like_vowel(bare(phone))]
    full = [at for at in vowels if phones[at] != "ax"]
    if full and phones == [*map(bare, phones)] and not any("0" in cell for cell in sounds):
        phones[full[0]] = PRIMARY + phones[full[0]]
    return tuple(phones)


def is_initialism(written: str, phones: Marked) -> bool:
    """Tell whether capitals are said letter by letter, though in lower case they are a word."""
    if not (written.isupper() and written.isalpha() and (known := entries(written))):
        return False
    names = [["ey"] if c == "A" else [p for e in entries(c)[:1] for p in e.phones] for c in written]
    return _outline(phones) == _outline([*chain(*names)]) != _outline(known[0].phones)


def _outline(phones: Sequence[str]) -> list[str]:
    """Drop stress and syllables, and make every short vowel alike."""
    plain = [bare(phone) for phone in phones if phone != BOUNDARY]
    return ["ax" if looks_like_vowel(p) and p[-1] in "hx" else p for p in plain]
