"""The names of letters."""

import re
import unicodedata

from pulsewright.speaking.text.locales import standard_language

_LATIN, _CYRILLIC = "bcdfghjklmnpqrstvwxyz", "бвгджзйклмнпрстфхцчшщъь"
_NAMES = {
    "de": "be ze de eff ge ha jott ka ell emm enn pe ku err ess te fau we iks üpsilon zett",
    "es": "be ce de efe ge hache jota ka ele eme ene pe cu erre ese te uve uve-doble equis ye zeta",
    "fr": "bé cé dé effe gé hache ji ka elle emme enne pé ku erre esse té vé double-vé ixe i-grec "
    "zède",
    "it": "bi ci di effe gi acca i-lunga cappa elle emme enne pi cu erre esse ti vu doppia-vu ics "
    "ipsilon zeta",
    "pt": "bê cê dê efe gê agá jota cá ele eme ene pê quê erre esse tê vê dáblio xis ípsilon zê",
    "ru": "бэ вэ гэ дэ жэ зэ и-краткое ка эль эм эн пэ эр эс тэ эф ха цэ че ша ща твёрдый-знак "
    "мягкий-знак",
}
_OTHERS = {"ñ": "eñe", "ß": "eszett"}
_UNICODE_NAME = re.compile(r"(?:LATIN|GREEK) (?:SMALL|CAPITAL) LETTER (?:FINAL )?(.+)")


def english_letter_name(letter: str) -> str | None:
    """`E with acute`, or `omega`."""
    plain = unicodedata.normalize("NFKC", letter)[0]
    if (found := _UNICODE_NAME.fullmatch(unicodedata.name(plain, ""))) is None:
        return None
    words = found[1].replace("LAMDA", "LAMBDA").split()
    return " ".join(word if len(word) == 1 else word.lower() for word in words)


def letter_name(letter: str, language: str | None) -> str:
    """As it would be written. A consonant without a known name gets a vowel, so as to be heard."""
    base, lower = standard_language(language), letter.lower()
    consonants = _CYRILLIC if base == "ru" else _LATIN
    names = dict(zip(consonants, _NAMES.get(base, "").split(), strict=False)) | _OTHERS
    return names.get(lower) or lower + "e" * (lower in _LATIN) + "е" * (lower in _CYRILLIC)
