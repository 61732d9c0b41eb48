"""Files of many transcripts: festvox's txt.done.data, and tables such as LJSpeech's."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.corpus.ids import Ids

MAX_MEGABYTES = 100
_FESTVOX = re.compile(r"""\(\s*+("[^"]*"|[^"\u201c]+?)\s*["\u201c](.*)["\u201d]\s*\)""")
_DELIMITERS = "|\t;,"
_TEXT_HEADINGS = ("normali", "transcript", "text", "sentence", "prompt")
_SAMPLE_ROWS = 200

Cells = tuple[int, list[str]]


class Row(NamedTuple):
    line: int
    name: str
    """The recording's id, or as much of the line as might be one."""
    text: str | None
    """None if the line cannot be made out."""


def read_table(path: Path, ids: Ids, code_page: str | None) -> list[Row]:
    content = read_user_text(path, MAX_MEGABYTES, code_page)
    if path.suffix.lower() == ".data":
        return list(_festvox_rows(content, ids))

    def found(rows: list[Cells]) -> int:
        return sum(len(cells) > 1 and any(map(ids.find, cells[:3])) for _, cells in rows)

    sample = "\n".join(content.split("\n", _SAMPLE_ROWS)[:_SAMPLE_ROWS])
    delimiter = max(_DELIMITERS, key=lambda each: found(_by_line(sample, each)))
    rows = max(_as_csv(content, delimiter), _by_line(content, delimiter), key=found)
    return list(_table_rows(rows, ids, delimiter))


def _festvox_rows(content: str, ids: Ids) -> Iterator[Row]:
    for number, line in numbered_lines(content):
        if found := _FESTVOX.fullmatch(line):
            yield Row(number, ids.find(found[1]) or found[1], re.sub(r"\\(.)", r"\1", found[2]))
        elif not line.startswith((";", "#")):
            first = "".join(line.strip("( ").split()[:1])
            yield Row(number, ids.find(first) or first, None)


def _as_csv(content: str, delimiter: str) -> list[Cells]:
    """The rows of a file that a spreadsheet could have written, or else none."""
    reader = csv.reader(io.StringIO(content), delimiter=delimiter, strict=True)
    try:
        rows = [(reader.line_num, cells) for cells in reader if "".join(cells).strip()]
    except csv.Error:
        return []
    is_prose = delimiter in ",;" and any(cell[:1] == " " for _, cells in rows for cell in cells[2:])
    return rows if len({len(cells) for _, cells in rows}) == 1 and not is_prose else []


def _by_line(content: str, delimiter: str) -> list[Cells]:
    """Rows whose quotes are just text. A comma before a space, or in a number, is text too."""
    mark = re.escape(delimiter)
    inner = rf"(?<!\d){mark}(?![\s\"'\u201d])|{mark}(?![\s\d])(?=\"\w|[^\"'\u201d])"
    cell = rf'(?:^|(?<={mark}))"(?:[^"]|"")*+"(?={mark}|$)'
    splitter = re.compile(rf"{cell}|({inner if delimiter in ',;' else mark})")
    rows = []
    for number, line in enumerate(content.split("\n"), start=1):
        if line.strip(f' {delimiter}\t"') and not re.match(r"#\s|sep=.$", line):
            first, has_more, rest = line.partition(delimiter)
            cuts = [found.start() for found in splitter.finditer(rest) if found[1]]
            cells = [rest[a + 1 : b] for a, b in zip([-1, *cuts], [*cuts, len(rest)], strict=True)]
            rows.append((number, [first, *cells] if has_more else [first]))
    return rows


def _table_rows(rows: list[Cells], ids: Ids, delimiter: str) -> Iterator[Row]:
    columns = Counter(at for _, cells in rows for at, c in enumerate(cells[:3]) if ids.find(c))
    key = max(sorted(columns), key=columns.__getitem__, default=0)
    named = [cells for _, cells in rows if len(cells) > max(key, 1) and ids.find(cells[key])]
    widths = Counter(map(len, named))
    width = max(sorted(widths), key=widths.__getitem__, default=2)
    first = next((at for at, (_, cells) in enumerate(rows) if named and cells is named[0]), 0)
    heading = next((at for at in range(min(first, 5)) if _heads(rows[at][1])), -1)
    choices = _text_columns([cells for cells in named if len(cells) == width], key)
    choices = (_heads(rows[heading][1]) if heading >= 0 else []) or choices
    for number, cells in rows[heading + 1 :]:
        name = cells[min(key, len(cells) - 1)].strip()
        while len(cells) > width and not cells[-1].strip():
            cells = cells[:-1]
        text = _text(cells, width, choices, delimiter) if len(cells) > 1 else None
        yield Row(number, ids.find(name) or name, text)


def _heads(cells: list[str]) -> list[int]:
    """The columns that a header row gives to text, best first."""
    names = [cell.strip(' "').lower() for cell in cells]
    return [
        at
        for heading in _TEXT_HEADINGS
        for at, name in enumerate(names)
        if heading in name and len(name.split()) <= 2 and not name.endswith(("id", "."))
    ]


def _text_columns(rows: list[list[str]], key: int) -> list[int]:
    """The wordiest columns, last first: LJSpeech's third has the numbers written out."""
    letters = {
        at: sum(sum(map(str.isalpha, cell)) for cell in set(column))
        for at, column in enumerate(zip(*rows[:_SAMPLE_ROWS], strict=True))
        if at != key
    }
    return [at for at in reversed(letters) if letters[at] >= 0.7 * max(letters.values())] or [1]


def _text(cells: list[str], width: int, choices: list[int], delimiter: str) -> str | None:
    if (spare := len(cells) - width) > 0:
        # Separators inside the text: each copy of it has its share of them.
        start, extra = min(choices), spare // len(choices)
        if spare % len(choices):
            return None
        start += (choices[0] - start) * (extra + 1)
        return (delimiter if delimiter in ",;" else " ").join(cells[start : start + extra + 1])
    return next((cells[at] for at in choices if at < len(cells) and cells[at].strip(' "')), "")
