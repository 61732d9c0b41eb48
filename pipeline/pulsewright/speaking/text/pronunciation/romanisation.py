"""The letters of any script are given rough sounds in the IPA, by their Latin transliteration."""

import re
import unicodedata
from functools import lru_cache

from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.labels.articulation import as_ipa
from pulsewright.speaking.text.languages import script_of
from pulsewright.speaking.text.words import looks_like_vowel

LONG, ASPIRATED = "ː", "ʰ"
# These scripts, from Devanagari to Sinhala, leave the vowel `a` unwritten after a consonant.
_ABUGIDAS = range(0x900, 0xE00)
_VIRAMA_CLASS = 9  # This is Unicode's combining class for a sign that takes the vowel away.
_WITHOUT_FINAL_VOWEL = ("DEVANAGARI", "BENGALI", "GURMUKHI", "GUJARATI")
_ABJADS = ("ARABIC", "HEBREW", "SYRIAC")


def _pairs(text: str) -> dict[str, str]:
    return dict(pair.split(":") for pair in text.split())


_DIGRAPHS = _pairs(
    "ch:tʃ sh:ʃ zh:ʒ kh:x gh:ɣ th:tʰ dh:ð ph:pʰ ng:ŋ ts:ts dz:dz ae:æ eo:ʌ eu:ɯ ue:ɯ ai:ai au:au "
    "c:tʃ j:dʒ y:j g:ɡ x:ʃ"
)
_ROMAN_SOUND = lazy_regex("|".join([*_DIGRAPHS, "[a-z]"]))
# Unicode's names for the letters of India tell apart what the transliteration merges.
_BY_INDIC_NAME = _pairs(
    "KHA:kʰ GHA:ɡʰ NGA:ŋ CHA:tʃʰ JHA:dʒʰ NYA:ɲ TTA:ʈ TTHA:ʈʰ DDA:ɖ DDHA:ɖʰ NNA:ɳ DHA:dʰ BHA:bʰ "
    "LLA:ɭ LLLA:ɻ SHA:ʃ SSA:ʂ VA:ʋ AA:aː II:iː UU:uː EE:eː OO:oː"
)
# These letters serve as vowels, or have another sound than their transliteration suggests.
_BY_LETTER = _pairs(
    "\u0627:a \u0648:u \u064a:i \u06cc:i \u05d0:a \u05d5:u \u05d9:i \u05d1:b \u05e9:ʃ "
    "\u0d57:au \u044b:ɨ \u03b8:θ \u03c5:i \u03be:ks \u0e2d:ɔ \u0e02:kʰ \u0e04:kʰ"
)


def is_in_abugida(letter: str) -> bool:
    return ord(letter[0]) in _ABUGIDAS


def is_virama(letter: str) -> bool:
    return unicodedata.combining(letter[0]) == _VIRAMA_CLASS


def is_sign(letter: str) -> bool:
    """Tell whether a letter is only ever attached to another, as a vowel sign is."""
    return unicodedata.category(letter[0])[0] == "M"


def is_final(letter: str) -> bool:
    """Tell whether a consonant letter is a form that no vowel can follow."""
    name = unicodedata.name(letter[0], "")
    return is_sign(letter) or re.search("CHILLU|KHANDA|JONGSEONG|FINAL|REPH", name) is not None


def drops_final_vowel(letter: str) -> bool:
    """Tell whether the languages of a letter's script leave a word's last `a` unsaid."""
    return script_of(letter) in _WITHOUT_FINAL_VOWEL


@lru_cache(maxsize=4096)
def letter_sounds(letter: str) -> tuple[str, ...]:
    """Return a letter's usual sounds, without an unwritten vowel. A mere mark has none."""
    from anyascii import anyascii  # Text in the voice's own letters starts sooner without it.

    if letter in _BY_LETTER:
        return (_BY_LETTER[letter],)
    if script_of(letter) == "LATIN" and (sound := as_ipa(letter, "letters")):
        return (sound,)
    last_word = unicodedata.name(letter[0], "").rpartition(" ")[2]
    if is_in_abugida(letter) and last_word in _BY_INDIC_NAME:
        return (_BY_INDIC_NAME[last_word],)
    roman = re.sub(r"(.)\1", r"\1", anyascii(letter).lower())
    return tuple(_DIGRAPHS.get(each, each) for each in _ROMAN_SOUND.findall(roman))


def transliterated(word: str) -> list[str]:
    """Return a word's sounds, with the vowels that its script leaves unwritten."""
    letters = [each for each in word.lower() if letter_sounds(each) or is_virama(each)]
    sounds: list[str] = []
    for at, letter in enumerate(letters):
        own, following = letter_sounds(letter), "".join(letters[at + 1 : at + 2])
        sounds += own
        if own and not looks_like_vowel(own[-1]) and _has_unwritten_vowel(letter, following, at):
            sounds.append("a")
    return sounds


def _has_unwritten_vowel(consonant: str, following: str, at: int) -> bool:
    is_before_vowel = any(map(looks_like_vowel, letter_sounds(following)[:1] if following else ()))
    if script_of(consonant) in _ABJADS:
        return bool(following) and not is_before_vowel
    if not is_in_abugida(consonant) or is_final(consonant):
        return False
    if not following:
        return at == 0 or not drops_final_vowel(consonant)
    return not (is_virama(following) or (is_sign(following) and is_before_vowel))
