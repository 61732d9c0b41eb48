"""This module knows the names of characters: letters, punctuation, symbols and emoji."""

import json
import re
import unicodedata
from collections.abc import Iterator
from functools import cache
from itertools import groupby

from pulsewright.base.bundled import TABLES
from pulsewright.speaking.text.packs.language import Language, language_of
from pulsewright.speaking.text.reading.neighbours import singular

# Each language has a file of CLDR's names, by sequences without joiners or selectors.
EMOJI = TABLES / "emoji"
SKIN_TONES = re.compile("[\U0001f3fb-\U0001f3ff]")

_LONGEST_EMOJI = 8  # This bounds the search for an emoji of several code points.
_MOST_REPEATS = 3  # A longer row of one symbol is counted, which is quicker to hear.
_SPOKEN_PUNCTUATION = frozenset("#%&*/@\\\u00a7\u00b6\u2020\u2021\u2030\u2031")
_CONSONANTS = {"bcdfghjklmnpqrstvwxyz": "e", "бвгджзйклмнпрстфхцчшщъь": "е"}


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


def last_resort(text: str) -> str:
    """Describe what cannot be read in English, by a character's name or number, or by a script."""
    name = unicodedata.name(text[0], "").lower()
    if len(text) > 1 and name and text[0].isalpha():
        return f"{name.split()[0].replace('cjk', 'chinese')} text"
    return symbol_name(text, language_of("en")) or name or f"character {ord(text[0])}"


@cache
def _emoji(language: str) -> dict[str, str]:
    path = EMOJI / f"{language}.json"
    return json.loads(path.read_bytes()) if language.isalpha() and path.exists() else {}
