"""A lexicon's lines are read as a table, to find the columns of the words and of the phones."""

import json
import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import takewhile
from pathlib import Path

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines
from pulsewright.speaking.text.pronunciation.lexicon import cells
from pulsewright.speaking.text.pronunciation.lexicon.cells import Spelled, looks_like_phones

_PHONES_HEADING = re.compile(
    r"(?i)pron[ouú]n\w+|phones|ph[oó]n[eè]m\w+|phonetics?|fonemas|trans[ck]ri\w+|aussprache"
    r"|ipa|arpabet|sounds"
)
_WORD_HEADING = re.compile(r"(?i)words?|terms?|spelling|graphemes?|palabra|mot|wort|parola")
_MOST_TITLE_LINES = 10  # A title and headings are sought only so far from the top.
_SAMPLE_ROWS = 200  # So many rows show the layout of a lexicon of any size.
_LONGEST_LINE = 2000  # No entry is longer, and the patterns for cells would be slow on one.
_NUMBER = re.compile(r"\d*[.,]?\d*(?:e-?\d+)?")
_RULE = re.compile(r"[-=_:|\s{}]*|sep=.|```\w*")
_BROKEN_CELL = re.compile(r'(?<=[,;\t])"[^"\n]*+\n[^"]*+"(?![^,;\t\n]).*')
_OTHER_FORMAT = re.compile(r'\s*(?:<\?xml|<lexicon\b|MNCL\b|\(lex\.add|\(\s*")')


LexiconLine = tuple[
    int, str, Spelled
]  # This holds the number of a line, a word and a pronunciation.
_Row = tuple[int, list[str]]  # This holds the number of a line, and its cells.


def read_entries(text: str, source: Path) -> Iterator[LexiconLine]:
    """Yield each pronunciation of each word, in the order of the file."""
    if _OTHER_FORMAT.match(text):
        raise InputError(
            f"{source}: is a lexicon in XML or in Festival's form, which is not read. Write a word "
            "and its phones on each line."
        )
    rows = [
        (line, [word, *(cell for cell in others if not _NUMBER.fullmatch(cell))])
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
        for spelled in cells.pronunciations_in(next(iter(others), "")):
            yield line, word, spelled


def _rows(text: str, source: Path) -> list[_Row]:
    """Return the rows below any title and headings. Headings tell which two columns to keep."""
    # A cell with line breaks gives them to the end of its row, so that lines keep their numbers.
    text = _BROKEN_CELL.sub(lambda m: m[0].replace("\n", " ") + "\n" * m[0].count("\n"), text)
    lines, rows = text.split("\n"), []
    for number, line in numbered_lines(text):
        if len(line) > _LONGEST_LINE:
            problem = f"has more than {_LONGEST_LINE:,} characters. Write one word on each line."
            raise at_line(source, number, problem)
        if not _RULE.fullmatch(line) and (row := cells.cells_of(line)):
            rows.append((number, row))
    is_plain = [not any(map(looks_like_phones, row)) for _, row in rows[:_MOST_TITLE_LINES]]
    top = sum(takewhile(bool, is_plain))
    for at, (number, row) in enumerate(rows[:top]):
        if _columns(row):
            return [*_under_headings([each for each in rows[at:] if each[1] != row], number, lines)]
    has_title = 0 < top < len(is_plain) and not lines[rows[top - 1][0]].strip()
    return rows[top:] if has_title else rows


def _under_headings(rows: list[_Row], number: int, lines: Sequence[str]) -> Iterator[_Row]:
    """Keep only the word and the phones of each row that has the columns of the line `number`."""
    marks = [mark for mark in "\t,;|" if _columns(cells.split_at(mark, lines[number - 1]))]
    split = partial(cells.split_at, marks[0]) if marks else cells.cells_of
    columns = _columns(headings := split(lines[number - 1]))
    for line, row in rows:
        found = split(lines[line - 1])
        fits = len(found) == len(headings) and all(found[at] for at in columns)
        yield line, [found[at] for at in columns] if fits else row


def _columns(headings: Sequence[str]) -> tuple[int, ...]:
    """Return the places of the word and of the phones, or nothing if these are no headings."""
    first = next((at for at, heading in enumerate(headings) if heading), 0)
    word = next((at for at, each in enumerate(headings) if _WORD_HEADING.match(each)), first)
    phones = next((at for at, each in enumerate(headings) if _PHONES_HEADING.match(each)), word)
    return () if phones == word else (word, phones)


def _json_rows(text: str) -> list[_Row]:
    """Return the rows of an object that maps words to phones, numbered by their place in it."""
    try:
        pairs = json.loads(text).items()
        rows = [[word, each if isinstance(each, str) else " ".join(each)] for word, each in pairs]
    except (ValueError, AttributeError, TypeError, RecursionError):
        return []
    return [*enumerate(rows, start=1)]


def _most(is_so: Callable[[list[str]], bool], rows: Sequence[_Row]) -> bool:
    sample = rows[:: len(rows) // _SAMPLE_ROWS + 1]
    return 2 * sum(len(row) > 2 and is_so(row) for _, row in sample) > len(sample)


def _has_note_first(row: list[str]) -> bool:
    """Tell whether a column such as a word class lies between the word and its phones."""
    return not looks_like_phones(row[1]) and any(map(looks_like_phones, row[2:]))


def _is_spread(row: list[str]) -> bool:
    """Tell whether each phone has a cell of its own."""
    return all(map(_is_one_phone, row[1:3])) and cells.letter_count(row[1]) < len(row[0])


def _is_one_phone(cell: str) -> bool:
    return " " not in cell and cells.is_short(cell)
