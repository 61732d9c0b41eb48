"""This module turns a file of any syntax into rows of cells, before its columns are known."""

import csv
import gzip
import io
import json
import re
import zlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import partial
from itertools import pairwise
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree import ElementTree

import yaml

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import decode_text, numbered_lines, read_text
from pulsewright.building.corpus.finding.names import AUDIO_ENDING, Named

# A table of this size holds the transcripts of about a thousand hours.
MAX_MEGABYTES = 100
SPREADSHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")
_DELIMITERS = "|\t;,"
_FESTVOX = re.compile(r"""\(\s*+("[^"]*"|[^"\u201c]+?)\s*["\u201c](.*)["\u201d]\s*\)""")
_NAME_LAST = re.compile(r"(?:<s>)?(?P<text>.*?)(?:</s>)?\s?\((?P<name>[^()]+)\)")
_NAME_FIRST = re.compile(r"(?P<name>.+?)(?:\s[-\u2013\u2014]\s|[:=](?![\\/]))(?P<text>.*)")
# A file's name may have spaces. A line that ends with a bar is one of Kaldi's commands.
_FILE_FIRST = re.compile(rf"(.+?{AUDIO_ENDING})\s+(.*[^|])")
_CODE_FIRST = re.compile(r"(?=\S*[\d_/])\S+\s.*[^|]")
# The second sample is for a table of which only a few recordings are there.
_SAMPLE_LINES = (200, 50_000)
# A longer line is no row, and would make the patterns slow.
_LONGEST_LINE = 100_000

Find = Callable[[str], Named | None]


class Grid(NamedTuple):
    """Each row has its line number and its cells. Some syntaxes show that the first is headings."""

    rows: list[tuple[int, list[str]]]
    delimiter: str = " "
    is_headed: bool = False


def is_usual_table(path: Path) -> bool:
    return path.name.lower() in ("metadata.csv", "metadata.tsv", "metadata.txt", "txt.done.data")


def read_grids(path: Path, find: Find | None, code_page: str | None) -> Iterator[Grid]:
    """Yield the ways in which a file may be a table. Without `find`, it names no recordings."""
    if path.suffix.lower() in SPREADSHEET_SUFFIXES:
        yield from _sheets(path)
        return
    text = read_table_text(path, code_page)
    uncommented = re.sub(r"(?m)^(?:#|//|```).*", "", text)
    if re.match(r'\s*(\{\s*["}]|\[\s*[\[{"\]])', uncommented):
        yield _json(uncommented, path)
    elif re.match(r"\s*<(?!s>)[?!\w]", uncommented) and text.rstrip().endswith(">"):
        yield _xml(text, path)
    elif find:
        if path.suffix.lower() in (".yaml", ".yml"):
            yield _yaml(text)
        yield _naming_most(text, find)
    else:
        grids = [_as_csv(each, text) for each in _DELIMITERS]
        grids += [_by_delimiter(each, text) for each in "\t;"]
        yield max(grids, key=lambda grid: min((len(cells) for _, cells in grid.rows), default=0))


def read_table_text(path: Path, code_page: str | None) -> str:
    if path.suffix.lower() != ".gz":
        return read_text(path, MAX_MEGABYTES, code_page)
    try:
        with gzip.open(path) as file:
            content = file.read(MAX_MEGABYTES * 1_000_000 + 1)
    except (OSError, EOFError, zlib.error) as error:
        raise InputError(f"{path}: cannot be unpacked. Copy it again.") from error
    if len(content) > MAX_MEGABYTES * 1e6:
        raise InputError(f"{path}: unpacks to more than {MAX_MEGABYTES} MB. Divide it.")
    return decode_text(content, path, code_page)


def _naming_most(content: str, find: Find) -> Grid:
    """Read lines of text in whichever syntax finds the most recordings."""

    def count(grid: Grid) -> int:
        return sum(len(cells) > 1 and any(map(find, cells)) for _, cells in grid.rows)

    readers: list[Callable[[str], Grid]] = [_festvox]
    readers += [partial(_by_delimiter, each) for each in _DELIMITERS]
    readers += [partial(_by_pattern, _NAME_FIRST), partial(_by_spaces, find)]
    readers += [partial(_by_pattern, _NAME_LAST), partial(_name_above, find)]
    lines = [line for line in content.split("\n") if len(line) <= _LONGEST_LINE]
    for sample in dict.fromkeys("\n".join(lines[:size]) for size in _SAMPLE_LINES):
        counts = {reader: count(reader(sample)) for reader in readers}
        if most := max(counts.values()):
            # A looser syntax must do clearly better, since it can also split what is only damaged.
            grid = next(reader for reader in readers if counts[reader] > 0.6 * most)(content)
            return max(_as_csv(grid.delimiter, content), grid, key=count)
    return Grid([])


def _lines(content: str) -> Iterator[tuple[int, str]]:
    return (each for each in numbered_lines(content) if not each[1].startswith(("#", ";", "//")))


def _festvox(content: str) -> Grid:
    rows = []
    for number, line in _lines(content):
        if found := _FESTVOX.fullmatch(line):
            rows.append((number, [found[1], re.sub(r"\\(.)", r"\1", found[2])]))
        else:
            rows.append((number, line.strip("( ").split()[:1] or [line]))
    return Grid(rows)


def _by_pattern(pattern: re.Pattern[str], content: str) -> Grid:
    found = ((number, pattern.fullmatch(line), line) for number, line in _lines(content))
    return Grid([(n, [m["name"].strip(), m["text"].strip()] if m else [t]) for n, m, t in found])


def _name_above(find: Find, content: str) -> Grid:
    pairs = pairwise(_lines(content))
    return Grid([(n, [a, b]) for (n, a), (_, b) in pairs if find(a) and not find(b)])


def _by_spaces(find: Find, content: str) -> Grid:
    """Split off a first cell, and then those that hold no word in any row, such as times."""
    rows = []
    for number, line in _lines(content):
        found = _FILE_FIRST.fullmatch(line)
        cells = [*found.groups()] if found and find(found[1]) else line.split(None, 1)
        rows.append((number, cells))
    while len(rows) > 1 and all(_CODE_FIRST.fullmatch(cells[-1]) for _, cells in rows):
        rows = [(number, [*cells[:-1], *cells[-1].split(None, 1)]) for number, cells in rows]
    return Grid(rows)


def _as_csv(delimiter: str, content: str) -> Grid:
    """Return the rows of a file that a spreadsheet could have written, or else none."""

    def read(trims: bool) -> list[tuple[int, list[str]]]:
        file = io.StringIO(content)
        reader = csv.reader(file, delimiter=delimiter, skipinitialspace=trims, strict=True)
        return [(reader.line_num, cells) for cells in reader if "".join(cells).strip()]

    with suppress(csv.Error):
        rows = read(trims=False) if delimiter in _DELIMITERS else []
        if delimiter in ",;" and any(cell[:1] == " " for _, cells in rows for cell in cells[2:]):
            # These are the commas of prose, unless a row of headings has as many.
            rows = read(trims=True)
            rows = rows if all(cell.isidentifier() for cell in rows[0][1]) and len(rows) > 2 else []
        if len({len(cells) for _, cells in rows}) == 1:
            return Grid(rows, delimiter)
    return Grid([])


def _by_delimiter(delimiter: str, content: str) -> Grid:
    """Split rows whose quotes are just text. So is a comma before a space, or in a number."""
    mark = re.escape(delimiter)
    quoted = r'"((?:[^"]|"")*+)"'
    inner = rf"(?<!\d){mark}(?![\s\"'\u201d])|{mark}(?![\s\d])(?=\"\w|[^\"'\u201d])"
    cut = inner if delimiter in ",;" else mark
    splitter = re.compile(rf"(?:^|(?<={mark})){quoted}(?={mark}|$)|(?P<cut>{cut})")

    def unquoted(cell: str) -> str:
        found = re.fullmatch(quoted, cell)
        is_escaped = found and ('""' in found[1] or delimiter in cell)
        return cell[1:-1].replace('""', '"') if is_escaped else cell

    rows = []
    for number, line in enumerate(content.split("\n"), start=1):
        if line.strip(f' {delimiter}\t"') and not re.match(r"[#;]\s|sep=.$", line):
            cells = [line]
            if first := re.match(rf"({quoted}|[^{mark}]*){mark}", line):
                rest = line[first.end() :]
                cuts = [found.start() for found in splitter.finditer(rest) if found["cut"]]
                cells = [first[1], *(rest[a + 1 : b] for a, b in pairwise([-1, *cuts, len(rest)]))]
            rows.append((number, [*map(unquoted, cells)]))
    return Grid(rows, delimiter)


def _json(content: str, path: Path) -> Grid:
    """Read one document, whose rows are numbered in order, or else one on each line."""
    try:
        return _grid(enumerate(_records(json.loads(content)), start=1))
    except (ValueError, RecursionError) as error:
        fault = at_line(path, getattr(error, "lineno", 1), "is not valid JSON. Mend it there.")
    rows = []
    for number, line in numbered_lines(content):
        try:
            rows.append((number, _flat(json.loads(line))))
        except (ValueError, RecursionError):
            if not rows:
                raise fault from None
            rows.append((number, {}))
    return _grid(rows)


def _yaml(content: str) -> Grid:
    with suppress(yaml.YAMLError, RecursionError):
        # An alias can make a short file stand for a huge one.
        if not any(isinstance(event, yaml.AliasEvent) for event in yaml.parse(content)):
            return _grid(enumerate(_records(yaml.load(content, yaml.BaseLoader)), start=1))
    return Grid([])


def _xml(content: str, path: Path) -> Grid:
    """Make a row of the text, attributes and children of each child of the largest element."""
    try:
        root = ElementTree.fromstring(content.lstrip())
    except ElementTree.ParseError as error:
        raise at_line(path, error.position[0], "is not valid XML. Mend it there.") from None
    records = (
        {"text": (each.text or "").strip(), **each.attrib}
        | {child.tag.rpartition("}")[2]: "".join(child.itertext()).strip() for child in each}
        for each in max(root.iter(), key=len)
    )
    return _grid(enumerate(records, start=1))


def _sheets(path: Path) -> Iterator[Grid]:
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if path.stat().st_size > MAX_MEGABYTES * 1e6:
            raise InputError(f"{path}: is larger than {MAX_MEGABYTES} MB. Divide it.")
        with CalamineWorkbook.from_path(path) as book:
            for sheet in map(book.get_sheet_by_name, book.sheet_names):
                rows = ([*map(_cell, row)] for row in sheet.to_python(skip_empty_area=False))
                yield Grid([(n, cells) for n, cells in enumerate(rows, start=1) if any(cells)])
    except (CalamineError, OSError) as error:
        raise InputError(f"{path}: is no spreadsheet that can be read. Save it as CSV.") from error


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def _records(value: Any) -> list[dict[str, str]]:
    """Return a document's rows: a list's items, a mapping's pairs, or those of a list within it."""
    if not isinstance(value, dict):
        return [_flat(item) for item in value] if isinstance(value, list) else []
    lists = [each for each in value.values() if isinstance(each, list | dict)]
    # Whisper gives its `words` beside its `segments`.
    inner = value.get("segments") or max(lists, key=len, default=[])
    holds_rows = isinstance(inner, list) and any(isinstance(item, dict) for item in inner)
    if holds_rows or (len(lists) == 1 and len(lists[0]) > len(value)):
        return _records(inner)
    return [{"id": str(key)} | _flat(item, "value") for key, item in value.items()]


def _flat(value: Any, name: str = "") -> dict[str, str]:
    """Return a row's cells by their dotted names. A list within a row is no cell."""
    if isinstance(value, list):
        value = dict(enumerate(value[:8], start=1)) if not name or len(value) == 1 else {}
    if not isinstance(value, dict):
        return {name: _cell(value)}
    parts = (_flat(item, f"{name}.{key}".lstrip(".")) for key, item in value.items())
    return {key: cell for part in parts for key, cell in part.items()}


def _grid(numbered: Iterable[tuple[int, dict[str, str]]]) -> Grid:
    records = list(numbered)
    keys = list(dict.fromkeys(key for _, record in records[:1000] for key in record))[:100]
    rows = [(n, [record.get(key, "") for key in keys] if record else [""]) for n, record in records]
    return Grid([(0, keys), *rows], is_headed=True)
