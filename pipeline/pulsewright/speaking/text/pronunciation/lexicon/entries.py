"""A lexicon file has a word and then its phones on each line."""

import re
from collections import Counter
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import read_text
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text import words
from pulsewright.speaking.text.languages import has_han
from pulsewright.speaking.text.pronunciation.english.phones import from_lexicon, is_initialism
from pulsewright.speaking.text.pronunciation.lexicon import cells
from pulsewright.speaking.text.pronunciation.lexicon.table import read_entries
from pulsewright.speaking.text.reading.spelling import plain
from pulsewright.speaking.text.reading.tokens import MOST_ENTRY_WORDS
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, Lexicon, Marked, bare

_MAX_MEGABYTES = 50  # This is more than ten times the size of CMUdict.
_MAX_LENGTH = 100  # No real word has more letters or phones.


def read_lexicon(path: Path, encoding: str | None = None, *, is_english: bool = False) -> Lexicon:
    """Return each word's pronunciations in order. English ones are converted to its phones.

    Words keep their case, unless all of them are in capitals. Then only English initialisms do.
    """
    lines = read_entries(read_text(path, _MAX_MEGABYTES, encoding), path)
    entries = [entry for entry in lines if not _is_noise(entry[2].symbols)]
    if not entries:
        raise InputError(f"{path}: holds no words. Write a word and its phones on each line.")
    # The symbols of the whole lexicon show whether a long one is a single phone.
    spaced = [symbols for _, _, (symbols, _) in entries if len(symbols) > 1]
    known = {bare(symbol) for symbols in spaced for symbol in symbols}
    inner = Counter(symbol for symbols in spaced for symbol in symbols[1:-1])
    is_all_capitals = all(word == word.upper() for _, word, _ in entries)
    lexicon: Lexicon = {}
    for number, written, spelled in entries:
        word = re.sub(r"(?<=.)\(\d+\)$", "", plain(written))  # CMUdict numbers a word's variants.
        symbols = spelled.symbols if is_english else _divided(word, spelled, known)
        try:
            _refuse_note(word, spelled, inner)
            _check(word, phones := words.with_marks_attached(symbols))
            phones = from_lexicon(phones) if is_english else phones
        except ValueError as error:
            raise at_line(path, number, f"'{word[:40]}' {error}") from None
        if is_all_capitals and not (is_english and is_initialism(word, phones)):
            word = word.lower()
        if phones not in lexicon.setdefault(word, []):
            lexicon[word].append(phones)
    return lexicon


def _is_noise(symbols: list[str]) -> bool:
    """Tell whether an entry is one of the noises and silences that aligners' lexicons list."""
    return len(symbols) == 1 and (symbols[0].lower() == "spn" or is_silence(symbols[0]))


def _divided(word: str, spelled: cells.Spelled, known: set[str]) -> list[str]:
    """Return the phones of a pronunciation, which may have been written without spaces."""
    if len(spelled.symbols) != 1:
        return spelled.symbols
    letters = cells.letter_count(symbol := spelled.symbols[0])
    is_diphthong = letters == 2 and len(word) == 1 and not spelled.is_slashed
    is_phone = bare(symbol) in known or letters <= 1 or is_diphthong or has_han(word)
    return [symbol] if is_phone and known else words.segments(symbol.replace("'", PRIMARY))


def _refuse_note(word: str, spelled: cells.Spelled, inner: Counter[str]) -> None:
    """Raise `ValueError` if an ordinary word stands among phones with nothing to part them."""
    long = [symbol for symbol in spelled.symbols if not cells.is_short(symbol)]
    if spelled.is_slashed or len(spelled.symbols) - len(long) < 2 or has_han(word):
        return
    for symbol in long:
        if symbol.isalpha() and not cells.IPA_LETTER.search(symbol) and inner[symbol] < 2:
            raise ValueError(
                f"has '{symbol[:20]}' among its phones. Put # before a note and a tab after "
                "an entry of several words. If it is a phone, put the phones between slashes."
            )


def _check(word: str, phones: Marked) -> None:
    if not word:
        raise ValueError("is no word. Write the word before its phones.")
    if not any(phone != BOUNDARY for phone in phones):
        raise ValueError("has no phones. Write them after the word, with spaces between.")
    if max(len(word), len(phones)) > _MAX_LENGTH:
        raise ValueError(f"has more than {_MAX_LENGTH} letters or phones. Divide it.")
    if word.count(" ") >= MOST_ENTRY_WORDS:
        raise ValueError(f"has more than {MOST_ENTRY_WORDS} words. Divide it.")
