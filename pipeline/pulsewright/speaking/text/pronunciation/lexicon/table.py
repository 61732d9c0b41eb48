"""A lexicon's lines as a table: its headings, and which columns hold the words and the phones."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import takewhile
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines
from pulsewright.speaking.text.pronunciation.lexicon.cells import (
    Spelled,
    cells_of,
    is_short,
    letter_count,
    looks_like_phones,
    pronunciations_in,
    split_at,
)

_PHONES_HEADING = re.compile(
    r"(?i)pron[ouú]n\w+|phones|ph[oó]n[eè]m\w+|phonetics?|fonemas|trans[ck]ri\w+|aussprache"
    r"|ipa|arpabet|sounds"
)
_WORD_HEADING = re.compile(r"(?i)words?|terms?|spelling|graphemes?|palabra|mot|wort|parola")
_MOST_TITLE_LINES = 10
_SAMPLE_ROWS = 200
_LONGEST_LINE = 2000
_NUMBER = re.compile(r"\d*[.,]?\d*(?:e-?\d+)?")
_RULE = re.compile(r"[-=_:|\s{}]*|sep=.|```\w*")
_BROKEN_CELL = re.compile(r'(?<=[,;\t])"[^"\n]*+\n[^"]*+"(?![^,;\t\n]).*')
_OTHER_FORMAT = re.compile(r'\s*(?:<\?xml|<lexicon\b|MNCL\b|\(lex\.add|\(\s*")')


class Entry(NamedTuple):
    line: int
    word: str
    spelled: Spelled


class _Row(NamedTuple):
    line: int
    cells: list[str]


def read_entries(text: str, source: Path) -> Iterator[Entry]:
    """Yield each pronunciation of each word, in the order of the file."""
    if _OTHER_FORMAT.match(text):
        raise InputError(
            f"{source}: is a lexicon in XML or in Festival's form, which is not read. Write a word "
            "and its phones on each line."
        )
    rows = [
        _Row(line, [word, *(cell for cell in others if not _NUMBER.fullmatch(cell))])
        for line, (word, *others) in _json_rows(text) or _rows(text, source)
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


def _rows(text: str, source: Path) -> list[_Row]:
    """Return the rows below any title and headings. Headings tell which two columns to keep."""
    # A cell with line breaks gives them to the end of its row, so that lines keep their numbers.
    text = _BROKEN_CELL.sub(lambda m: m[0].replace("\n", " ") + "\n" * m[0].count("\n"), text)
    lines, rows = text.split("\n"), []
    for number, line in numbered_lines(text):
        if len(line) > _LONGEST_LINE:
            problem = f"has more than {_LONGEST_LINE:,} characters. Write one word on each line."
            raise at_line(source, number, problem)
        if not _RULE.fullmatch(line) and (cells := cells_of(line)):
            rows.append(_Row(number, cells))
    is_plain = [not any(map(looks_like_phones, row.cells)) for row in rows[:_MOST_TITLE_LINES]]
    top = sum(takewhile(bool, is_plain))
    for at, (number, cells) in enumerate(rows[:top]):
        if _columns(cells):
            return _under_headings([row for row in rows[at:] if row.cells != cells], number, lines)
    has_title = 0 < top < len(is_plain) and not lines[rows[top - 1].line].strip()
    return rows[top:] if has_title else rows


def _under_headings(rows: list[_Row], number: int, lines: Sequence[str]) -> list[_Row]:
    """Return the word and the phones of each row that has the columns of the line `number`."""
    marks = [mark for mark in "\t,;|" if _columns(split_at(mark, lines[number - 1]))]

    def cells_in(line: int) -> list[str]:
        return split_at(marks[0], lines[line - 1]) if marks else cells_of(lines[line - 1])

    headings = cells_in(number)
    columns = _columns(headings)
    return [
        _Row(line, [found[at] for at in columns])
        if len(found := cells_in(line)) == len(headings) and all(found[at] for at in columns)
        else _Row(line, cells)
        for line, cells in rows
    ]


def _columns(headings: Sequence[str]) -> tuple[int, ...]:
    """Return the places of the word and of the phones, or nothing if these are no headings."""
    first = next((at for at, heading in enumerate(headings) if heading), 0)
    word, phones = _column(headings, _WORD_HEADING), _column(headings, _PHONES_HEADING)
    word = first if word is None else word
    return () if phones is None or phones == word else (word, phones)


def _column(headings: Sequence[str], name: re.Pattern[str]) -> int | None:
    return next((at for at, heading in enumerate(headings) if name.match(heading)), None)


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
