"""This module finds which letters and words a language needs, and which words a front end lacks."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from pulsewright.speaking.text.frontend import FrontEnd, is_known_to
from pulsewright.speaking.text.languages import script_of
from pulsewright.speaking.text.letters import WORD, find_all
from pulsewright.speaking.text.packs.language import Language
from pulsewright.speaking.text.pronunciation.espeak import Espeak
from pulsewright.speaking.text.reading.spelling import standard_text

# Each symbol has the section of a pack that names it, and an English name to be replaced there.
_COMMON_SYMBOLS = {
    "%": ("units", "percent"),
    "°": ("units", "degree, degrees"),
    "$": ("currencies", "dollar, dollars"),
    "€": ("currencies", "euro, euros"),
    "+": ("symbols", "plus"),
    "=": ("symbols", "equals"),
    "&": ("symbols", "and"),
    "@": ("symbols", "at"),
}
# These numbers need every rule that a decimal system has up to the millions.
_TELLING_NUMBERS = (*range(101), 101, 200, 345, 1000, 1001, 2026, 10**5, 10**6)
# A letter or a sound in fewer of CLDR's names is likelier to be from a foreign one.
FEWEST_NAMES = 3


def letters_in(texts: Iterable[str]) -> Counter[str]:
    """Count the letters and the marks, such as vowel signs, in lower case."""
    counts = Counter(unicodedata.normalize("NFC", "".join(texts).lower()))
    return Counter({c: n for c, n in counts.items() if unicodedata.category(c)[0] in "LM"})


def letters_of(language: Language) -> list[str]:
    """Return the letters of a language's own script that its names and number words have."""
    counts = Counter(letter for word in rarer_words(language) for letter in letters_in([word]))
    found = letters_in(everyday_words(language))
    found.update({letter: count for letter, count in counts.items() if count >= FEWEST_NAMES})
    scripts = Counter(map(script_of, found.elements()))
    # Units such as `kWh` bring a few Latin letters into every language.
    own = {script for script, count in scripts.items() if 10 * count > scripts.total()}
    return sorted(letter for letter in found if script_of(letter) in own)


def everyday_words(language: Language) -> list[str]:
    """Return the words for numbers, months, days and the commonest symbols."""
    names: list[Any] = [language.number(number) for number in _TELLING_NUMBERS]
    names += [language["numbers"].get(kind) for kind in ("month", "weekday")]
    for symbol, (section, _) in _COMMON_SYMBOLS.items():
        names.append(language.noun(section, symbol) or language["symbols"].get(symbol))
    return _words_in([*names, language["phrases"]], language)


def rarer_words(language: Language) -> list[str]:
    """Return the words in the names of all units and currencies."""
    entries = (entry for section in ("units", "currencies") for entry in language[section].values())
    return _words_in([entry for entry in entries if isinstance(entry, dict)], language)


def first_wordless_number(language: Language, least: int = 0) -> int | None:
    return next((n for n in _TELLING_NUMBERS if n >= least and not language.number(n)), None)


def nameless_symbols(front_end: FrontEnd, texts: Iterable[str]) -> dict[str, dict[str, str]]:
    """Find the common symbols, and the currency signs in `texts`, for which nothing is said.

    Return them as the sections of a pack, with English names.
    """
    signs = sorted(each for each in {*"".join(texts)} if unicodedata.category(each) == "Sc")
    currencies = {
        s: ("currencies", unicodedata.name(s).lower().removesuffix(" sign")) for s in signs
    }
    numbers = [token.spelling for token in front_end.tokens("2, 3")]
    sections: dict[str, dict[str, str]] = {}
    for symbol, (section, name) in (currencies | _COMMON_SYMBOLS).items():
        said = {token.spelling for token in front_end.tokens(f"2 {symbol} 3")}.difference(numbers)
        if not said or (symbol in said and not is_pronounced(front_end, symbol)):
            sections.setdefault(section, {})[symbol] = name
    return sections


def is_pronounced(front_end: FrontEnd, spelling: str) -> bool:
    """Tell whether the lexicon or espeak-ng has the language's own word for digits or a symbol."""
    pronouncer = front_end.pronouncer
    if pronouncer.listed(spelling):
        return True
    return isinstance(pronouncer, Espeak) and is_known_to(pronouncer, spelling)


def _words_in(names: list[Any], language: Language) -> list[str]:
    text = standard_text(re.sub(r"\{[^{}]*\}", " ", " ".join(_texts(names))), language)
    return [*dict.fromkeys(find_all(WORD, text.lower()))]


def _texts(entries: Iterable[Any]) -> Iterator[str]:
    for entry in filter(None, entries):
        yield from _texts(entry.values()) if isinstance(entry, dict) else [entry]
