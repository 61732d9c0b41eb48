"""Tables that are lines of text: CSV and its kin, `id text`, `( id "text" )` and `text (id)`."""

import csv
import io
import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise

from pulsewright.base.textfile import numbered_lines
from pulsewright.building.corpus.finding.names import AUDIO_ENDING
from pulsewright.building.corpus.transcripts.tables.grid import Cells, Grid, IsName

_DELIMITERS = "|\t;,"
_FESTVOX = re.compile(r"""\(\s*+("[^"]*"|[^"\u201c]+?)\s*["\u201c](.*)["\u201d]\s*\)""")
_NAME_LAST = re.compile(r"(?:<s>)?(.*?)(?:</s>)?\s?\(([^()]+)\)")
_NAME_FIRST = re.compile(r"(.+?)(?:\s[-\u2013\u2014]\s|[:=](?![\\/]))(.*)")
# A file's name may have spaces. A line that ends with a bar is one of Kaldi's commands.
_FILE_FIRST = re.compile(rf"(.+?{AUDIO_ENDING})\s+(.*[^|])")
_NO_WORD = re.compile(r"\S*[\d_/]\S*")
_COMMENT = re.compile(r"#|;|//")
_SAMPLE_LINES = (200, 50_000)
_LONGEST_LINE = 100_000


def read_delimited(content: str, is_name: IsName) -> Grid | None:
    """By whichever syntax finds the most recordings, if any does."""

    def found(grid: Grid) -> int:
        return sum(len(cells) > 1 and any(map(is_name, cells)) for _, cells in grid.rows)

    readers: list[Callable[[str], Grid]] = [_festvox]
    readers += [partial(_by_line, delimiter=each) for each in _DELIMITERS]
    readers += [_name_first, partial(_spaced, is_name=is_name), _name_last]
    readers.append(partial(_name_above, is_name=is_name))
    lines = [line for line in content.split("\n") if len(line) <= _LONGEST_LINE]
    # The recordings may be only a few of those that a table lists.
    for size in _SAMPLE_LINES:
        sample = "\n".join(lines[:size])
        counts = [found(reader(sample)) for reader in readers]
        if max(counts):
            # A looser syntax must do clearly better: it can also split what is only damaged.
            grid = next(r for r, n in zip(readers, counts, strict=True) if n > 0.6 * max(counts))
            rows = grid(content)
            return max(_as_csv(content, rows.delimiter), rows, key=found)
        if len(lines) <= size:
            break
    return None


def _lines(content: str) -> Iterator[tuple[int, str]]:
    return (each for each in numbered_lines(content) if not _COMMENT.match(each[1]))


def _festvox(content: str) -> Grid:
    rows = []
    for number, line in _lines(content):
        if found := _FESTVOX.fullmatch(line):
            rows.append((number, [found[1], re.sub(r"\\(.)", r"\1", found[2])]))
        else:
            rows.append((number, line.strip("( ").split()[:1] or [line]))
    return Grid(rows)


def _name_first(content: str) -> Grid:
    found = ((number, _NAME_FIRST.fullmatch(line), line) for number, line in _lines(content))
    return Grid([(n, [m[1].strip(), m[2].strip()] if m else [line]) for n, m, line in found])


def _name_last(content: str) -> Grid:
    found = ((number, _NAME_LAST.fullmatch(line), line) for number, line in _lines(content))
    return Grid([(n, [m[2], m[1].strip()] if m else [line]) for n, m, line in found])


def _name_above(content: str, is_name: IsName) -> Grid:
    """A line with a name, and the text on the next."""
    pairs = pairwise(_lines(content))
    return Grid([(n, [a, b]) for (n, a), (_, b) in pairs if is_name(a) and not is_name(b)])


def _spaced(content: str, is_name: IsName) -> Grid:
    """A first cell, then those that hold no word in any row, such as times, then all the rest."""
    rows = []
    for number, line in _lines(content):
        found = _FILE_FIRST.fullmatch(line)
        cells = [*found.groups()] if found and is_name(found[1]) else line.split(maxsplit=1)
        rows.append((number, cells))
    while len(rows) > 1 and all(_goes_on(cells[-1]) for _, cells in rows):
        rows = [(number, [*cells[:-1], *cells[-1].split(maxsplit=1)]) for number, cells in rows]
    return Grid(rows)


def _goes_on(rest: str) -> bool:
    words = rest.split(maxsplit=1)
    return len(words) > 1 and _NO_WORD.fullmatch(words[0]) is not None and rest[-1] != "|"


def _as_csv(content: str, delimiter: str) -> Grid:
    """The rows of a file that a spreadsheet could have written, or else none."""
    if delimiter not in _DELIMITERS:
        return Grid([])
    try:
        rows = _csv_rows(content, delimiter)
        if delimiter in ",;" and any(cell[:1] == " " for _, cells in rows for cell in cells[2:]):
            # These are the commas of prose, unless a row of headings has as many.
            rows = _csv_rows(content, delimiter, skipinitialspace=True)
            rows = rows if all(cell.isidentifier() for cell in rows[0][1]) and len(rows) > 2 else []
    except csv.Error:
        return Grid([])
    return Grid(rows if len({len(cells) for _, cells in rows}) == 1 else [], delimiter)


def _csv_rows(content: str, delimiter: str, *, skipinitialspace: bool = False) -> list[Cells]:
    file = io.StringIO(content)
    reader = csv.reader(file, delimiter=delimiter, skipinitialspace=skipinitialspace, strict=True)
    return [(reader.line_num, cells) for cells in reader if "".join(cells).strip()]


def _by_line(content: str, delimiter: str) -> Grid:
    """Rows whose quotes are just text. A comma before a space, or in a number, is text too."""
    mark = re.escape(delimiter)
    inner = rf"(?<!\d){mark}(?![\s\"'\u201d])|{mark}(?![\s\d])(?=\"\w|[^\"'\u201d])"
    cell = rf'(?:^|(?<={mark}))"(?:[^"]|"")*+"(?={mark}|$)'
    splitter = re.compile(rf"{cell}|({inner if delimiter in ',;' else mark})")
    rows: list[Cells] = []
    for number, line in enumerate(content.split("\n"), start=1):
        if line.strip(f' {delimiter}\t"') and not re.match(r"[#;]\s|sep=.$", line):
            quoted = re.match(rf'"(?:[^"]|"")*+"(?={mark})', line)
            first, has_more, rest = line[quoted.end() if quoted else 0 :].partition(delimiter)
            cuts = [found.start() for found in splitter.finditer(rest) if found[1]]
            cells = [rest[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(rest)], strict=True)]
            first = quoted[0] if quoted else first
            cells = [first, *cells] if has_more else [first]
            rows.append((number, [_unquoted(each, delimiter) for each in cells]))
    return Grid(rows, delimiter)


def _unquoted(cell: str, delimiter: str) -> str:
    """Only where a spreadsheet must have added the quotes."""
    found = re.fullmatch(r'"((?:[^"]|"")*+)"', cell)
    return (
        found[1].replace('""', '"') if found and ('""' in found[1] or delimiter in cell) else cell
    )


def read_headed(content: str) -> Grid:
    """A table that names no recording, by the delimiter that divides it most evenly."""
    grids = [_as_csv(content, each) for each in _DELIMITERS] + [
        _by_line(content, each) for each in "\t;"
    ]
    return max(grids, key=lambda grid: min((len(cells) for _, cells in grid.rows), default=0))
