"""This module reads any file as a table of transcripts, if it is one."""

from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median
from typing import NamedTuple

from pulsewright.building.corpus.finding.names import Named, Names
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.tables import syntax
from pulsewright.building.corpus.transcripts.tables.columns import Columns, find_columns, seconds_in
from pulsewright.building.corpus.transcripts.tables.syntax import Find, Grid

# Times are in seconds, in milliseconds, or in HTK's units of 100 ns.
_UNITS_PER_SECOND = (1, 1000, 10_000_000)
# Nobody speaks slower than this, so longer times are in a smaller unit.
_MOST_SECONDS_PER_LETTER = 3


class Row(NamedTuple):
    """`name` is as it is written. `text` is None if the line cannot be made out."""

    path: Path
    line: int
    name: str
    named: Named | None
    text: str | None
    speaker: str | None
    span: tuple[float, float] | None
    alias: str


class TranscriptTable(NamedTuple):
    path: Path
    columns: Columns
    rows: list[Row]


def read_table(
    path: Path, names: Names | None, code_page: str | None, given: TableSettings | None = None
) -> TranscriptTable | None:
    """Return None if it names no recording. Without `names`, it is about the one beside it."""
    given = given or TableSettings()
    find = cache(lambda cell: names.find(cell, path)) if names else None
    for grid in syntax.read_grids(path, find, code_page):
        if columns := find_columns(grid, path, find, given):
            is_certain = syntax.is_usual_table(path) or str(path) == given.file
            if names and is_certain and not columns.texts:
                columns.texts, columns.alias = [int(columns.key == 0)], None
            return TranscriptTable(path, columns, _in_seconds([*_rows(path, grid, columns, find)]))
    return None


def _rows(path: Path, grid: Grid, columns: Columns, find: Find | None) -> Iterator[Row]:
    for number, cells in grid.rows[columns.first_row :]:
        while len(cells) > columns.width and not cells[-1].strip():
            cells = cells[:-1]
        whole = _rejoined(cells, columns, grid.delimiter) if len(cells) > 1 else None
        at: dict[int | None, str] = dict(enumerate(whole or cells))
        name = "" if columns.key is None else at.get(columns.key, cells[-1]).strip()
        named = find(name) if find else None
        texts = (at[place] for place in columns.texts if at.get(place, "").strip(' "'))
        text = next(texts, "") if whole else None
        span = named.span if named else None
        if columns.times:
            start, end = (seconds_in(at.get(place, "")) for place in columns.times)
            if start is not None and end is not None:
                span = start, start + end if columns.ends_with_duration else end
            elif at.get(columns.times[0], "").strip():
                text = None
        speaker, alias = (at.get(each, "").strip(' "') for each in (columns.speaker, columns.alias))
        yield Row(path, number, name, named, text, speaker or None, span, alias)


def _rejoined(cells: list[str], columns: Columns, delimiter: str) -> list[str] | None:
    """Separators inside the text make spare cells. Each copy of the text has its share of them."""
    if len(cells) <= columns.width or not columns.texts:
        return cells
    spare, unshared = divmod(len(cells) - columns.width, len(columns.texts))
    joined, glue = list(cells), delimiter if delimiter in ",;" else " "
    for place in sorted(columns.texts):
        joined[place : place + spare + 1] = [glue.join(joined[place : place + spare + 1])]
    return None if unshared else joined


def _in_seconds(rows: list[Row]) -> list[Row]:
    paces = [(row.span[1] - row.span[0]) / len(row.text) for row in rows if row.span and row.text]
    pace = median(paces or [0])
    unit = next((u for u in _UNITS_PER_SECOND if pace / u < _MOST_SECONDS_PER_LETTER), 1)
    return [r._replace(span=(r.span[0] / unit, r.span[1] / unit)) if r.span else r for r in rows]
