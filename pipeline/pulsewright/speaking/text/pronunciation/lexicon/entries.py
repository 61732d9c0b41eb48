"""Lexicon files: a word and then its phones on each line."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import read_user_text
from pulsewright.speaking.labels.context import is_silence
from pulsewright.speaking.text.pronunciation.lexicon.cells import (
    Spelled,
    has_ipa,
    is_short,
    letter_count,
)
from pulsewright.speaking.text.pronunciation.lexicon.table import Entry, read_entries
from pulsewright.speaking.text.reading.tokens import MOST_ENTRY_WORDS, plain
from pulsewright.speaking.text.script import has_han
from pulsewright.speaking.text.words import BOUNDARY, PRIMARY, STRESS_MARKS, Marked, bare

Lexicon = dict[str, list[Marked]]

MAX_MEGABYTES = 50
_MAX_LENGTH = 100
_VARIANT = re.compile(r"(?<=.)\(\d+\)$")
_TIES = "\u0361\u035c"


def read_lexicon(
    path: Path,
    encoding: str | None = None,
    convert: Callable[[Marked], Marked] | None = None,
    is_initialism: Callable[[str, Marked], bool] = lambda word, phones: False,
) -> Lexicon:
    """Return each word's pronunciations, in order.

    A front end with a fixed set of phones gives `convert`, which also divides IPA that has no
    spaces, and may refuse a pronunciation with a `ValueError`. Words keep their case, unless all
    of them are in capitals. Then only initialisms do.
    """
    text = read_user_text(path, MAX_MEGABYTES, encoding)
    entries = [entry for entry in read_entries(text, path) if not _is_noise(entry.spelled)]
    if not entries:
        raise InputError(f"{path}: holds no words. Write a word and its phones on each line.")
    symbols = _Symbols(entries)
    fold = all(entry.word == entry.word.upper() for entry in entries)
    lexicon: Lexicon = {}
    for number, written, spelled in entries:
        word = _VARIANT.sub("", plain(written))
        try:
            symbols.refuse_note(word, spelled)
            cells = spelled.symbols if convert else symbols.divided(word, spelled)
            phones = _checked(word, with_marks_attached(cells))
            phones = convert(phones) if convert else phones
        except ValueError as error:
            raise at_line(path, number, f"'{word[:40]}' {error}") from None
        folds = fold and not is_initialism(word, phones)
        known = lexicon.setdefault(word.lower() if folds else word, [])
        if phones not in known:
            known.append(phones)
    return lexicon


def _is_noise(spelled: Spelled) -> bool:
    """Aligners' lexicons list noises and silences, which are no words."""
    symbols = spelled.symbols
    return len(symbols) == 1 and (symbols[0].lower() == "spn" or is_silence(symbols[0]))


def _checked(word: str, phones: Marked) -> Marked:
    if not word:
        raise ValueError("is no word. Write the word before its phones.")
    if not any(phone != BOUNDARY for phone in phones):
        raise ValueError("has no phones. Write them after the word, with spaces between.")
    if max(len(word), len(phones)) > _MAX_LENGTH:
        raise ValueError(f"has more than {_MAX_LENGTH} letters or phones. Divide it.")
    if word.count(" ") >= MOST_ENTRY_WORDS:
        raise ValueError(f"has more than {MOST_ENTRY_WORDS} words. Divide it.")
    return phones


class _Symbols:
    """The symbols of a whole lexicon, which show whether a long one is a single phone."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        spaced = [each.spelled.symbols for each in entries if len(each.spelled.symbols) > 1]
        self._phones = {bare(symbol) for symbols in spaced for symbol in symbols}
        self._inner = Counter(symbol for symbols in spaced for symbol in symbols[1:-1])

    def divided(self, word: str, spelled: Spelled) -> list[str]:
        """Return the phones of a pronunciation, which may have been written without spaces."""
        if len(spelled.symbols) != 1:
            return spelled.symbols
        [symbol] = spelled.symbols
        is_phone = bare(symbol) in self._phones or letter_count(symbol) <= 1 or has_han(word)
        # A word of one letter may be a single diphthong.
        is_phone |= letter_count(symbol) == 2 and len(word) == 1 and not spelled.is_slashed
        return [symbol] if is_phone and self._phones else segments(symbol.replace("'", PRIMARY))

    def refuse_note(self, word: str, spelled: Spelled) -> None:
        """Raise `ValueError` if an ordinary word stands among phones with nothing to part them."""
        long = [symbol for symbol in spelled.symbols if not is_short(symbol)]
        if spelled.is_slashed or len(spelled.symbols) - len(long) < 2 or has_han(word):
            return
        for symbol in long:
            if symbol.isalpha() and not has_ipa(symbol) and self._inner[symbol] < 2:
                raise ValueError(
                    f"has '{symbol[:20]}' among its phones. Put # before a note and a tab after "
                    "an entry of several words. If it is a phone, put the phones between slashes."
                )


def segments(ipa: str) -> list[str]:
    """The phones of IPA that was written without spaces."""
    phones: list[str] = []
    for character in ipa:
        modifies = unicodedata.category(character) in ("Mn", "Lm") and character not in STRESS_MARKS
        if phones and (modifies or character == ":" or phones[-1][-1] in _TIES):
            phones[-1] += character
        else:
            phones.append(character)
    return phones


def with_marks_attached(cells: list[str]) -> Marked:
    phones, mark = [], ""
    for cell in cells:
        if not bare(cell):
            mark = cell[:1]
        elif cell in (BOUNDARY, "-"):
            phones.append(BOUNDARY)
        else:
            phones.append(mark + cell)
            mark = ""
    return tuple(phones)
