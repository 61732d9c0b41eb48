"""Reading any file as a table of transcripts, if it is one."""

import gzip
import re
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from statistics import median
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import decode_user_text, read_user_text
from pulsewright.building.corpus.finding.names import Named, Names, Span
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.tables import content, structured
from pulsewright.building.corpus.transcripts.tables.columns import Columns, Find, find_columns
from pulsewright.building.corpus.transcripts.tables.delimited import read_delimited, read_headed
from pulsewright.building.corpus.transcripts.tables.grid import MAX_MEGABYTES, Grid

_COMMENT_LINE = re.compile(r"(?m)^(?:#|//|```).*")
_UNITS_PER_SECOND = (1, 1000, 10_000_000)
# Nobody speaks slower than this, so longer times are in a smaller unit.
_MOST_SECONDS_PER_LETTER = 3


class Row(NamedTuple):
    line: int
    name: str
    """As it is written, or as much of the line as might be a name."""
    named: Named | None
    text: str | None
    """None if the line cannot be made out."""
    speaker: str | None = None
    span: Span | None = None
    alias: str = ""


@dataclass(frozen=True)
class Table:
    path: Path
    columns: Columns
    rows: list[Row]

    @property
    def recordings(self) -> set[Path]:
        return {row.named.audio for row in self.rows if row.named}

    @property
    def meaning(self) -> str:
        """What was understood of it."""
        columns = self.columns
        roles = {"recordings": columns.key, "text": next(iter(columns.texts), None)}
        roles |= {"speakers": columns.speaker, "their other names": columns.alias}
        roles["times"] = columns.times[0] if columns.times else None
        return ", ".join(f"{n} in {columns.shown(at)}" for n, at in roles.items() if at is not None)


def read_grids(path: Path, find: Find | None, code_page: str | None) -> list[Grid]:
    """The ways in which a file may be a table. Its syntax is told from how it starts."""
    if path.suffix.lower() in structured.SPREADSHEET_SUFFIXES:
        return structured.read_spreadsheet(path)
    text = read_table_text(path, code_page)
    uncommented = _COMMENT_LINE.sub("", text)
    start = uncommented.lstrip()[:200]
    if re.match(r'\{\s*["}]|\[\s*[\[{"\]]', start):
        return [structured.read_json(uncommented, path)]
    if re.match(r"<(?!s>)[?!\w]", start) and text.rstrip().endswith(">"):
        return [structured.read_xml(text, path)]
    grids = [read_delimited(text, find) if find else read_headed(text)]
    if path.suffix.lower() in (".yaml", ".yml"):
        grids.insert(0, structured.read_yaml(text, path))
    return [grid for grid in grids if grid]


def read_table_text(path: Path, code_page: str | None) -> str:
    if path.suffix.lower() != ".gz":
        return read_user_text(path, MAX_MEGABYTES, code_page)
    try:
        with gzip.open(path) as file:
            content = file.read(MAX_MEGABYTES * 1_000_000 + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path}: cannot be unpacked. Copy it again.") from error
    if len(content) > MAX_MEGABYTES * 1e6:
        raise InputError(f"{path}: unpacks to more than {MAX_MEGABYTES} MB. Divide it.")
    return decode_user_text(content, path, code_page)


def read_table(
    path: Path,
    names: Names | None,
    code_page: str | None,
    given: TableSettings = TableSettings(),  # noqa: B008
    *,
    must_have_text: bool = False,
) -> Table | None:
    """None if it names no recording. Without `names`, it is about the recording beside it."""
    find = cache(lambda cell: names.find(cell, path)) if names is not None else None
    for grid in read_grids(path, find, code_page):
        if columns := find_columns(grid, path, find, given):
            if must_have_text and not columns.texts:
                columns.texts, columns.alias = [int(columns.key == 0)], None
            return Table(path, columns, _in_seconds(list(_rows(grid, columns, find))))
    return None


def _rows(grid: Grid, columns: Columns, find: Find | None) -> Iterator[Row]:
    for number, cells in grid.rows[columns.first_row :]:
        while len(cells) > columns.width and not cells[-1].strip():
            cells = cells[:-1]
        whole = _rejoined(cells, columns, grid.delimiter) if len(cells) > 1 else None
        at = dict(enumerate(whole or cells))
        name = "" if columns.key is None else at.get(columns.key, cells[-1]).strip()
        named = find(name) if find else None
        texts = (at[place] for place in columns.texts if at.get(place, "").strip(' "'))
        text, span = next(texts, "") if whole else None, named.span if named else None
        if columns.times:
            start, end = (content.seconds_in(at.get(place, "")) for place in columns.times)
            if start is not None and end is not None:
                span = start, start + end if columns.ends_with_duration else end
            elif at.get(columns.times[0], "").strip():
                text = None
        speaker, alias = (
            "" if place is None else at.get(place, "").strip(' "')
            for place in (columns.speaker, columns.alias)
        )
        yield Row(number, name, named, text, speaker or None, span, alias)


def _rejoined(cells: list[str], columns: Columns, delimiter: str) -> list[str] | None:
    """Separators inside the text make spare cells. Each copy of the text has its share of them."""
    spare = len(cells) - columns.width
    if spare <= 0 or not columns.texts:
        return cells
    if spare % len(columns.texts):
        return None
    joined, rest = [], iter(cells)
    for place in range(columns.width):
        count = 1 + (spare // len(columns.texts) if place in columns.texts else 0)
        joined.append(
            (delimiter if delimiter in ",;" else " ").join(next(rest) for _ in range(count))
        )
    return joined


def _in_seconds(rows: list[Row]) -> list[Row]:
    paces = [(row.span[1] - row.span[0]) / len(row.text) for row in rows if row.span and row.text]
    pace = median(paces) if paces else 0
    unit = next((u for u in _UNITS_PER_SECOND if pace / u < _MOST_SECONDS_PER_LETTER), 1)
    return [r._replace(span=(r.span[0] / unit, r.span[1] / unit)) if r.span else r for r in rows]
