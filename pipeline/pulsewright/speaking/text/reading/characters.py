"""This module knows the names of characters: letters, punctuation, symbols and emoji."""

import json
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from itertools import groupby

from pulsewright.base.bundled import TABLES
from pulsewright.base.regexes import lazy_regex
from pulsewright.speaking.text.languages import script_of
from pulsewright.speaking.text.packs.language import Language, language_of
from pulsewright.speaking.text.reading.neighbours import singular

# Each language has a file of CLDR's names, by sequences without joiners or selectors.
EMOJI = TABLES / "emoji"
SKIN_TONES = lazy_regex("[\U0001f3fb-\U0001f3ff]")

_LONGEST_EMOJI = 8  # This bounds the search for an emoji of several code points.
_MOST_REPEATS = 3  # A longer row of one symbol is counted, which is quicker to hear.
_SPOKEN_PUNCTUATION = frozenset("#%&*/@\\\u00a7\u00b6\u2020\u2021\u2030\u2031")
_CONSONANTS = {"bcdfghjklmnpqrstvwxyz": "e", "бвгджзйклмнпрстфхцчшщъь": "е"}
_CONSONANTS |= {"ბგდვზთკლმნპჟრსტფქღყშჩცძწჭხჯჰ": "ა", "բգդզթժլխծկհձղճմյնշչպջռսվտրցփքֆ": "ը"}
# These are the words of the spelling alphabet of radio operators (ICAO).
_CODE_WORDS = (
    "alpha bravo charlie delta echo foxtrot golf hotel india juliet kilo lima mike november oscar "
    "papa quebec romeo sierra tango uniform victor whiskey x-ray yankee zulu"
)
CODE_WORDS = {word[0].upper(): word for word in _CODE_WORDS.split()}
_KEYS = {" ": "space", "\t": "tab", "\n": "enter", "\r": "enter", "\b": "backspace"}
_KEYS |= {"\x1b": "escape", "\x7f": "delete"}
# Unicode's names for the letters of these scripts are the names that their readers use.
_NAMED_BY_UNICODE = ("ARABIC", "HEBREW", "SYRIAC", "GREEK", "THAI", "LAO")
_KIND_OF_CHARACTER = r"^\S+ (?:SMALL |CAPITAL )?(?:LETTER |CHARACTER |SYLLABLE |SIGN )?"
# Names such as TA, TTA and THA sound alike unless they are spelled.
_SYLLABLE_NAME = lazy_regex(r"\b(?:[^AEIOU ]{1,4}[AEIOU]{1,2}|[AEIOU]{1,2}|[LNR]{1,3})$")
_INDIC_AND_ETHIOPIC = lazy_regex("[\u0900-\u0d7f\u1200-\u137f]")


def is_symbol(character: str) -> bool:
    """Tell whether a character has a meaning of its own, and is no letter or digit."""
    kind = unicodedata.category(character)
    return kind[0] == "S" or kind in ("Co", "Cn", "Cs") or character in _SPOKEN_PUNCTUATION


def letter_name(letter: str, language: Language) -> str:
    """Write a letter's name. A consonant without a known one gets a vowel, so as to be heard."""
    lower = letter.lower()
    vowel = next((vowel for letters, vowel in _CONSONANTS.items() if lower in letters), "")
    return language["letters"].get(lower, lower + vowel)


def symbol_names(symbols: str, language: Language) -> Iterator[tuple[str, str | None]]:
    """Yield each symbol or emoji in a row of them, with its name. Many alike are counted."""
    for symbol, repeats in groupby(_divided(symbols)):
        count, name = sum(1 for _ in repeats), symbol_name(symbol, language)
        if count > _MOST_REPEATS:
            yield symbol, name and f"{count} {name}"
        else:
            yield from [(symbol, name)] * count


def _divided(symbols: str) -> Iterator[str]:
    at, known = 0, _emoji("en")
    while at < len(symbols):
        longer = (symbols[at : at + n] for n in range(_LONGEST_EMOJI, 1, -1))
        symbol = next((s for s in longer if SKIN_TONES.sub("", s) in known), symbols[at])
        yield symbol
        at += len(symbol)


def symbol_name(symbol: str, language: Language) -> str | None:
    """Return a symbol's name in the language, if it has one. Unicode's own names are English."""
    base = language.base
    if name := language["punctuation"].get(symbol) or language["symbols"].get(symbol):
        return name
    if noun := language.noun("currencies", symbol) or language.noun("units", symbol):
        return singular(noun)
    if not symbol.isascii() and (name := _emoji(base).get(SKIN_TONES.sub("", symbol) or symbol)):
        tones = SKIN_TONES.findall(symbol)[: len(symbol) > 1]
        return ", ".join([name, *(_emoji(base).get(tone, "") for tone in tones)])
    if base != "en" or len(symbol) > 1:
        return None
    return unicodedata.name(symbol, "").lower().removesuffix(" sign") or None


def word_for_capital(language: Language) -> str:
    return language["keys"].get("capital", "capital")


def key_name(character: str, language: Language) -> str | None:
    """Return the pack's name for the key that types a space or a control character."""
    return language["keys"].get(_KEYS.get(character))


def on_a_consonant(sign: str) -> str | None:
    """Return a vowel sign on its script's letter ka, as those who read it would recite it."""
    with suppress(KeyError):
        if "VOWEL SIGN" in unicodedata.name(sign[0], ""):
            script = script_of(sign)
            ka = "ALPAPRAANA KAYANNA" if script == "SINHALA" else "KA"
            return unicodedata.lookup(f"{script} LETTER {ka}") + sign
    return None


def has_own_name(letter: str) -> bool:
    """Tell whether `description` names a letter as its script's readers do."""
    return script_of(letter) in _NAMED_BY_UNICODE


def description(character: str, is_script_known: bool = False) -> str:
    """Describe a character in English, by its name in Unicode or by its number."""
    if unicodedata.category(character[0])[0] not in "LM":
        name = symbol_name(character, language_of("en")) or _KEYS.get(character)
        name = name or unicodedata.name(character[0], "").lower()
        return name or f"character {ord(character[0])}"
    names = []
    for each in character:
        name = unicodedata.name(each, f"character {ord(each)}")
        if is_script_known or script_of(each) in ("LATIN", ""):
            name = re.sub(_KIND_OF_CHARACTER, "", name)
        if _INDIC_AND_ETHIOPIC.match(each):
            name = _SYLLABLE_NAME.sub(lambda found: " ".join(found[0]), name)
        names.append(re.sub(r"\S{2,}", lambda word: word[0].lower(), name))
    return " ".join(names)


def script_description(word: str) -> str:
    """Describe in English a word that has no sounds, as in `chinese text`."""
    return f"{script_of(word).lower().replace('cjk', 'chinese') or 'unknown'} text"


@cache
def _emoji(language: str) -> dict[str, str]:
    path = EMOJI / f"{language}.json"
    return json.loads(path.read_bytes()) if language.isalpha() and path.exists() else {}
