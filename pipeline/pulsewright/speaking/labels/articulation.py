"""Compare phones by their articulation, so that one language's can stand in for another's."""

from collections.abc import Collection, Iterable
from functools import cache
from typing import Literal
from unicodedata import normalize

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.speaking.labels.context import PAUSE, is_silence

Alphabet = Literal["arpabet", "ipa", "letters"]

# In the IPA's chart of vowels, the columns are front, central and back, unrounded and rounded.
_VOWELS = ("iyɨʉɯu", "ɪʏᵻᵿ.ʊ", "eøɘɵɤo", "..ə...", "ɛœɜɞʌɔ", "æ.ɐ...", ".ɶa.ɑɒ")
# In that of consonants, they are the places from the lips to the glottis, voiceless and voiced.
_PLACES = (0, 0.4, 1.0, 1.4, 1.9, 2.0, 2.4, 3.0, 3.3, 3.7, 4.0)
# The figures are closure, friction, hiss, nasality, sonority, lateral flow and likeness to an r.
_MANNERS = {
    "stop": ("pb....td..ʈɖcɟkɡqɢ..ʔ.", (1, 0, 0, 0, 0, 0, 0)),
    "nasal": (".m.ɱ...n...ɳ.ɲ.ŋ.ɴ....", (0.5, 0, 0, 1, 0.8, 0, 0)),
    "trill": (".ʙ.ⱱ...r.........ʀ....", (0.3, 0, 0, 0, 0.8, 0, 0.8)),
    "tap": (".......ɾ...ɽ..........", (0.5, 0, 0, 0, 0.7, 0, 0.6)),
    "fricative": ("ɸβfvθð......çʝxɣχʁħʕhɦ", (0, 1, 0, 0, 0, 0, 0)),
    "sibilant": ("......szʃʒʂʐɕʑ........", (0, 1, 1, 0, 0, 0, 0)),
    "approximant": ("ʍw.ʋ...ɹ...ɻ.j.ɰ......", (0, 0, 0, 0, 1, 0, 0.6)),
    "lateral": ("......ɬl...ɭ.ʎ.ɫ......", (0, 0, 0, 0, 1, 1, 0)),
}
_VOWEL_APART = 3.0  # This keeps consonants from standing in for vowels.


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


_ARPABET = _pairs(
    "aa:ɑ ae:æ ah:ʌ ao:ɔ aw:aʊ ax:ə axr:əɹ ay:aɪ eh:ɛ er:ɜɹ ey:eɪ ih:ɪ ix:ᵻ iy:i ow:oʊ oy:ɔɪ uh:ʊ "
    "uw:u ch:tʃ jh:dʒ dx:ɾ th:θ dh:ð sh:ʃ zh:ʒ hh:h hv:ɦ em:m en:n nx:n ng:ŋ el:l r:ɹ y:j"
)
_VARIANTS = _pairs(
    "g:ɡ ɚ:əɹ ɝ:ɜɹ ɥ:j ɮ:l ʟ:ɫ ɺ:ɾ ɓ:b ɗ:d ɠ:ɡ ʄ:ɟ ʛ:ɢ ʦ:ts ʣ:dz ʧ:tʃ ʤ:dʒ ʨ:tɕ ʥ:dʑ "
    "ʘ:p ǀ:t ǁ:t ǂ:c ǃ:k ɧ:x ʜ:ħ ʢ:ʕ ʡ:ʔ ε:ɛ"
)
# Each Latin, Cyrillic and Greek letter that the IPA reads in another way has its commonest sound.
_LETTERS = _pairs(
    "c:k q:k x:ks y:i ß:s ç:s č:tʃ ć:tʃ š:ʃ ś:ʃ ş:ʃ ž:ʒ ż:ʒ ź:ʒ ñ:ɲ ł:w đ:d þ:θ ä:ɛ ö:ø ü:y å:o "
    "ı:ɯ а:a б:b в:v г:ɡ ґ:ɡ д:d е:e ё:o є:e ж:ʒ з:z и:i і:i й:j ј:j к:k л:l м:m н:n о:o п:p р:r "
    "с:s т:t у:u ф:f х:x ц:ts ч:tʃ ш:ʃ щ:ʃ ъ:ə ы:ɨ ь:j э:ɛ ю:u я:a ђ:dʒ љ:ʎ њ:ɲ ћ:tʃ џ:dʒ "
    "α:a β:v γ:ɣ δ:ð ε:e ζ:z η:i ι:i κ:k λ:l μ:m ν:n ξ:ks ο:o π:p ρ:r σ:s ς:s τ:t υ:i φ:f ψ:ps ω:o"
)


def nearest_phones(
    phones: Iterable[str], alphabet: Alphabet, known: Collection[str], known_alphabet: Alphabet
) -> dict[str, str]:
    """Map each phone to the `known` one that is most alike. Those with no sound are left out."""
    pause = PAUSE if PAUSE in known else next(filter(is_silence, sorted(known)), None)
    choices = {p: f for p in sorted(known) if (f := _features(p, known_alphabet)) is not None}
    nearest = {}
    for phone in phones:
        if phone in known and (alphabet == known_alphabet or is_silence(phone)):
            nearest[phone] = phone
        elif is_silence(phone) and pause is not None:
            nearest[phone] = pause
        elif choices and (own := _features(phone, alphabet)) is not None:
            distances = abs(np.array([*choices.values()]) - own).sum(axis=1)
            nearest[phone] = [*choices][int(distances.argmin())]
    return nearest


def as_ipa(phone: str, alphabet: Alphabet) -> str:
    """Return the symbols of the IPA's charts for a phone. An unknown sound has none."""
    if alphabet == "arpabet":
        bare = phone.lower().rstrip("012")
        phone = _ARPABET.get(bare, bare)
    elif alphabet == "letters":
        phone = _LETTERS.get(phone) or normalize("NFD", phone).translate(str.maketrans(_LETTERS))
    symbols = "".join(_VARIANTS.get(c, c) for c in phone)
    symbols = "".join(c if c in _chart() else normalize("NFD", c) for c in symbols)
    return "".join(symbol for symbol in symbols if symbol in _chart())


def distance(one: str, other: str) -> float:
    """Return how differently two sounds of the IPA are made. It is infinite if one is unknown."""
    first, second = _features(one, "ipa"), _features(other, "ipa")
    return np.inf if first is None or second is None else float(abs(first - second).sum())


def _features(phone: str, alphabet: Alphabet) -> Floats | None:
    """Return the features of a phone's first and last sounds, which differ in a diphthong."""
    if is_silence(phone) or not (symbols := as_ipa(phone, alphabet)):
        return None
    return np.concatenate([_chart()[symbols[0]], 0.7 * _chart()[symbols[-1]]])


@cache
def _chart() -> dict[str, Floats]:
    chart: dict[str, list[float]] = {}
    for height, row in enumerate(_VOWELS):
        for at, symbol in enumerate(row):
            shape = [height / 3, at // 2 * 0.6, at % 2 * 0.6]
            chart[symbol] = [_VOWEL_APART, *shape, 0, 0.7, 0, 0, 0, 0, 1, 0, 0]
    for row, manner in _MANNERS.values():
        for at, symbol in enumerate(row):
            chart[symbol] = [0, 0, 0, 0, _PLACES[at // 2] / 2, at % 2 * 0.7, *manner]
    return {symbol: np.array(values) for symbol, values in chart.items() if symbol != "."}
