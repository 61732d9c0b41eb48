"""Tables in JSON, JSON Lines, YAML, XML and spreadsheets."""

import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

from pulsewright.base.errors import InputError, at_line
from pulsewright.base.textfile import numbered_lines
from pulsewright.building.corpus.transcripts.tables.grid import MAX_MEGABYTES, Grid

SPREADSHEET_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")

Record = dict[str, str]


def read_json(content: str, path: Path) -> Grid:
    """One document, whose rows are numbered in order, or one on each line."""
    try:
        return _grid(enumerate(_records(json.loads(content)), start=1))
    except (ValueError, RecursionError) as error:
        fault = at_line(path, getattr(error, "lineno", 1), "is not valid JSON. Mend it there.")
    rows = []
    for number, line in numbered_lines(content):
        try:
            value = json.loads(line)
            rows += [(number, record) for record in _records([value])]
        except (ValueError, RecursionError):
            if not rows:
                raise fault from None
            rows.append((number, {}))
    return _grid(iter(rows))


def read_yaml(content: str, path: Path) -> Grid:
    import yaml

    try:
        # An alias can make a short file stand for a huge one.
        if any(isinstance(event, yaml.AliasEvent) for event in yaml.parse(content)):
            return Grid([])
        return _grid(enumerate(_records(yaml.load(content, yaml.BaseLoader)), start=1))
    except (yaml.YAMLError, RecursionError):
        return Grid([])


def read_xml(content: str, path: Path) -> Grid:
    """Each element with text gives a row: its attributes, its text and its children's."""
    try:
        root = ElementTree.fromstring(content.lstrip())
    except ElementTree.ParseError as error:
        raise at_line(path, error.position[0], "is not valid XML. Mend it there.") from None
    parent = max(root.iter(), key=len)
    records = (
        {"text": (each.text or "").strip(), **each.attrib}
        | {child.tag.rpartition("}")[2]: "".join(child.itertext()).strip() for child in each}
        for each in parent
    )
    return _grid(enumerate(records, start=1))


def read_spreadsheet(path: Path) -> list[Grid]:
    """Each of its sheets."""
    from python_calamine import CalamineError, CalamineWorkbook

    try:
        if path.stat().st_size > MAX_MEGABYTES * 1e6:
            raise InputError(f"{path}: is larger than {MAX_MEGABYTES} MB. Divide it.")
        with CalamineWorkbook.from_path(path) as book:
            sheets = [book.get_sheet_by_name(name) for name in book.sheet_names]
            tables = [sheet.to_python(skip_empty_area=False) for sheet in sheets]
    except (CalamineError, OSError) as error:
        raise InputError(f"{path}: is no spreadsheet that can be read. Save it as CSV.") from error
    numbered = (enumerate(([*map(_cell, row)] for row in rows), start=1) for rows in tables)
    return [Grid([(n, cells) for n, cells in rows if any(cells)]) for rows in numbered]


def _cell(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value)


def _records(value: Any) -> list[Record]:
    """The rows of a document: a list's items, a mapping's pairs, or those of a list within it."""
    if isinstance(value, list):
        return [_flat(item) for item in value]
    if not isinstance(value, dict):
        return []
    lists = [each for each in value.values() if isinstance(each, list | dict)]
    # Whisper gives its `words` beside its `segments`.
    inner = value.get("segments") or max(lists, key=len, default=[])
    holds_rows = isinstance(inner, list) and any(isinstance(item, dict) for item in inner)
    if holds_rows or (len(inner) > len(value) and len(lists) == 1):
        return _records(inner)
    return [{"id": str(key)} | _flat(item, "value") for key, item in value.items()]


def _flat(value: Any, name: str = "") -> Record:
    if isinstance(value, dict):
        pairs = ((f"{name}.{key}".lstrip("."), item) for key, item in value.items())
    elif isinstance(value, list):
        pairs = ((f"{name}.{at + 1}".lstrip("."), item) for at, item in enumerate(value[:8]))
        pairs = (pair for pair in pairs if not name or len(value) == 1)
    else:
        return {name: _cell(value)}
    return {key: cell for prefix, item in pairs for key, cell in _flat(item, prefix).items()}


def _grid(numbered: Iterator[tuple[int, Record]]) -> Grid:
    records = list(numbered)
    heading = list(dict.fromkeys(key for _, record in records[:1000] for key in record))[:100]
    rows = [
        (n, [record.get(key, "") for key in heading] if record else [""]) for n, record in records
    ]
    return Grid([(0, heading), *rows], is_headed=True)
