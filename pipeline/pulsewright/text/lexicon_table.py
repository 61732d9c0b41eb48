"""A lexicon's lines as a table: its headings, and which columns hold the words and the phones."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines
from pulsewright.text.lexicon_cells import (
    Spelled,
    cells_of,
    is_short,
    letter_count,
    looks_like_phones,
    pronunciations_in,
)

_PHONES_HEADING = re.compile(
    r"(?i)pron[ouú]n\w+|phones|ph[oó]n[eè]m\w+|phonetics?|fonemas|trans[ck]ri\w+|aussprache"
    r"|ipa|arpabet|sounds"
)
_WORD_HEADING = re.compile(r"(?i)words?|terms?|spelling|graphemes?|palabra|mot|wort|parola")
_MOST_TITLE_LINES = 10
_SAMPLE_ROWS = 200
_NUMBER = re.compile(r"\d*[.,]?\d*(?:e-?\d+)?")
_RULE = re.compile(r"[-=_:|\s{}]*|sep=.")
_OTHER_FORMAT = re.compile(r'\s*(?:<\?xml|<lexicon\b|MNCL\b|\(lex\.add|\(\s*")')


class Entry(NamedTuple):
    line: int
    word: str
    spelled: Spelled


class _Row(NamedTuple):
    line: int
    cells: list[str]


def read_entries(text: str, source: object) -> Iterator[Entry]:
    """Yield each pronunciation of each word, in the order of the file."""
    if _OTHER_FORMAT.match(text):
        raise InputError(
            f"{source}: is a lexicon in XML or in Festival's form, which is not read. Write a word "
            "and its phones on each line."
        )
    rows = [
        _Row(line, [word, *(cell for cell in others if not _NUMBER.fullmatch(cell))])
        for line, (word, *others) in _under_headings(_json_rows(text) or _rows(text))
    ]
    has_notes_first, is_spread = _most(_has_note_first, rows), _most(_is_spread, rows)
    for line, (word, *others) in rows:
        if has_notes_first and word.isdecimal() and len(others) > 1:
            word, *others = others  # The first column numbers the rows.
        if has_notes_first:
            others = [*filter(looks_like_phones, others)] or others[-1:]
        elif is_spread:
            others = [" ".join(takewhile(_is_one_phone, others))]
        for spelled in pronunciations_in(next(iter(others), "")):
            yield Entry(line, word, spelled)


def _rows(text: str) -> list[_Row]:
    lines = [(number, line) for number, line in numbered_lines(text) if not _RULE.fullmatch(line)]
    return [_Row(number, cells) for number, line in lines if (cells := cells_of(line))]


def _json_rows(text: str) -> list[_Row]:
    """Return the rows of an object that maps words to phones, numbered by their place in it."""
    try:
        pairs = json.loads(text).items()
        return [
            _Row(number, [word, phones if isinstance(phones, str) else " ".join(phones)])
            for number, (word, phones) in enumerate(pairs, start=1)
        ]
    except (ValueError, AttributeError, TypeError, RecursionError):
        return []


def _under_headings(rows: list[_Row]) -> list[_Row]:
    """Leave out the headings and any title above them, and keep the two columns that they name."""
    for at, (_, headings) in enumerate(rows[:_MOST_TITLE_LINES]):
        if any(map(looks_like_phones, headings)):
            break
        word, phones = _column(headings, _WORD_HEADING) or 0, _column(headings, _PHONES_HEADING)
        if phones is not None and phones != word:
            return [
                _Row(line, [cells[word], cells[phones]] if len(cells) == len(headings) else cells)
                for line, cells in rows[at + 1 :]
                if cells != headings
            ]
    return rows


def _column(headings: Sequence[str], name: re.Pattern[str]) -> int | None:
    return next((at for at, heading in enumerate(headings) if name.match(heading)), None)


def _most(is_so: Callable[[list[str]], bool], rows: Sequence[_Row]) -> bool:
    sample = rows[:: len(rows) // _SAMPLE_ROWS + 1]
    return 2 * sum(len(row.cells) > 2 and is_so(row.cells) for row in sample) > len(sample)


def _has_note_first(cells: list[str]) -> bool:
    """Whether a column such as a word class lies between the word and its phones."""
    return not looks_like_phones(cells[1]) and any(map(looks_like_phones, cells[2:]))


def _is_spread(cells: list[str]) -> bool:
    """Whether each phone has a cell of its own."""
    word, first, second = cells[:3]
    return _is_one_phone(first) and _is_one_phone(second) and letter_count(first) < len(word)


def _is_one_phone(cell: str) -> bool:
    return " " not in cell and is_short(cell)
