"""What a voice's own front end cannot read is given sounds by English, or by transliteration."""

import re
import unicodedata
from collections.abc import Iterator
from functools import cache

from pulsewright.speaking.labels.articulation import as_ipa
from pulsewright.speaking.text.languages import script_of
from pulsewright.speaking.text.pronunciation.english.pronouncer import English
from pulsewright.speaking.text.pronunciation.romanisation import LONG, transliterated
from pulsewright.speaking.text.reading.english.normaliser import EnglishNormaliser
from pulsewright.speaking.text.settings import Reading
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, Token, bare, looks_like_vowel

NUMERAL = "NUMERAL"  # This stands for the script of digits, and of the signs among them.
# Most languages would hear these English vowels as long ones, and `er` as a vowel and an r.
_ENGLISH_SOUNDS = {
    "iy": ("i" + LONG,),
    "uw": ("u" + LONG,),
    "aa": ("a" + LONG,),
    "ao": ("ɔ" + LONG,),
    "ey": ("eɪ" + LONG,),
    "ow": ("oʊ" + LONG,),
    "er": ("ə", "ɹ"),
}


def script_runs(spelling: str) -> list[tuple[str, str]]:
    """Divide a token where its script changes, and return each part after its script's name."""
    runs: list[tuple[str, str]] = []
    for character in spelling:
        script = NUMERAL if unicodedata.category(character)[0] == "N" else script_of(character)
        if runs and (script in ("", runs[-1][0]) or not runs[-1][0]):
            runs[-1] = (script or runs[-1][0], runs[-1][1] + character)
        else:
            runs.append((script, character))
    return runs


def in_english(text: str) -> Iterator[Token]:
    """Yield the words of an English text, each with its sounds in the IPA."""
    normaliser, pronouncer = _english()
    for token in normaliser.sentence_tokens(text):
        if pronouncer.can_read(token.spelling):
            # A full stop brings a word's strong form.
            [[phones, *_]] = pronouncer.pronounce([Token(token.spelling, ".")])
            yield Token(token.spelling, phones=from_english(phones))
        else:
            yield from romanised(token.spelling)


def from_english(phones: tuple[str, ...]) -> tuple[str, ...]:
    sounds: list[str] = []
    for phone in phones:
        if (name := bare(phone)) != BOUNDARY:
            first, *rest = _ENGLISH_SOUNDS.get(name) or [as_ipa(name, "arpabet")]
            sounds += [phone.removesuffix(name) + first, *rest]
    return tuple(sounds)


def romanised(word: str) -> Iterator[Token]:
    """Yield a word with its sounds in the IPA, if it has any. Its first vowel is stressed."""
    if sounds := transliterated(word):
        if vowels := [at for at, sound in enumerate(sounds) if looks_like_vowel(sound)]:
            sounds[vowels[0]] = PRIMARY + sounds[vowels[0]]
        else:
            sounds.append("ə")  # A consonant alone would hardly be heard.
        yield Token(word, phones=tuple(sounds))


def number_parts(written: str) -> list[str]:
    """Return the sign, the rows of digits and the separators of a number in any numerals."""
    from anyascii import anyascii  # Text without such numbers starts sooner without it.

    return re.findall(r"\A-|\d+|[.,/]", anyascii(written))


@cache
def _english() -> tuple[EnglishNormaliser, English]:
    reading = Reading("english")
    return EnglishNormaliser(reading, {}), English(reading, {}, {})
