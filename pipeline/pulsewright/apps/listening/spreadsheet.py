"""CSV in which text stays text."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path

from pulsewright.base.atomic import write_text

_FORMULA_MARKS = tuple("=+-@\uff1d\uff0b\uff0d\uff20")


def write_csv(path: Path, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """With a byte-order mark, without which Excel takes UTF-8 for a code page."""
    text = io.StringIO()
    writer = csv.writer(text, quoting=csv.QUOTE_NONNUMERIC)
    writer.writerows([header, *([*map(_inert, row)] for row in rows)])
    write_text(path, "\ufeff" + text.getvalue())


def _inert(cell: object) -> object:
    is_formula = isinstance(cell, str) and cell.lstrip().startswith(_FORMULA_MARKS)
    return f"'{cell}" if is_formula else cell
