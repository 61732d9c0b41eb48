"""Finding the tables among a corpus's files, and ranking them."""

import re
import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.finding.names import Named, Names
from pulsewright.building.corpus.manifest import Skipped
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.tables.content import phoneticness, share
from pulsewright.building.corpus.transcripts.tables.structured import SPREADSHEET_SUFFIXES
from pulsewright.building.corpus.transcripts.tables.table import Table, read_table, read_table_text

_USUAL_NAMES = ("metadata.csv", "metadata.tsv", "metadata.txt", "txt.done.data")
_TABLE_SUFFIXES = (".csv", ".tsv", ".psv", ".jsonl", ".data", *SPREADSHEET_SUFFIXES)
_OTHER_PURPOSES = (".py", ".sh", ".scm", ".js", ".log", ".md5", ".m3u", ".ipynb", ".html", ".css")
_REJECTS = re.compile(r"\b(invalid(ated)?|reject(ed|s)?|reported|excluded?|discard(ed)?)\b")
_CONTROLS = re.compile(rb"[\x01-\x08\x0e-\x19]")
# Kaldi's `text` names `segments`, which names `wav.scp`, which names the files.
_LONGEST_CHAIN = 3
_ENOUGH_ROWS = 20


@dataclass
class Tables:
    found: list[Table] = field(default_factory=list)
    """The most trusted first."""
    skipped: list[Skipped] = field(default_factory=list)
    others: list[Path] = field(default_factory=list)
    """Text files that name no recording."""


def is_usual_table(path: Path) -> bool:
    return path.name.lower() in _USUAL_NAMES


def find_tables(
    paths: Sequence[Path], names: Names, code_page: str | None, given: TableSettings
) -> Tables:
    """If `given` names a table, the others can only lead from its ids to files and speakers."""
    chosen, tables = Path(given.file) if given.file else None, Tables()
    waiting = [p for p in paths if p != chosen and (is_usual_table(p) or _may_be_table(p))]
    waiting += [chosen] if chosen else []
    for _ in range(_LONGEST_CHAIN):
        tables.others, known = [], len(names.aliases)
        for path in waiting:
            settings = given if chosen in (None, path) else TableSettings()
            _try(path, names, code_page, settings, tables)
        for row in (row for table in tables.found for row in table.rows):
            if row.named and row.alias:
                names.aliases.setdefault(row.alias, Named(row.named.audio, span=row.span))
        if len(names.aliases) == known:
            break
        waiting = tables.others
    for path in [path for path in tables.others if path == chosen or _is_meant_as_table(path)]:
        tables.others.remove(path)
        tables.skipped.append(Skipped.of(path, _why_unused(path, code_page)))
    if chosen:
        tables.found = [t for t in tables.found if t.path == chosen or not t.columns.texts]
        tables.skipped = [each for each in tables.skipped if each.file == str(chosen)]
        if tables.skipped:
            raise InputError(tables.skipped[0].reason)
    tables.found.sort(key=_distrust)
    return tables


def _try(
    path: Path, names: Names, code_page: str | None, given: TableSettings, tables: Tables
) -> None:
    """Add a file to those found, skipped or others. Only a table's warnings are passed on."""
    is_certain = is_usual_table(path) or str(path) == given.file
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            plain = replace(given, audio_column=None, text_column=None, speaker_column=None)
            table = read_table(path, names, code_page, plain, must_have_text=is_certain)
        except InputError as error:
            if is_certain or _is_meant_as_table(path) or path.suffix.lower() == ".json":
                tables.skipped.append(Skipped(str(path), str(error)))
            return
    if table is None or not (is_certain or _is_convincing(table, names)):
        tables.others.append(path)
        return
    if not is_certain and _REJECTS.search(path.stem.lower().replace("_", " ")):
        problem = "lists rejected recordings, to judge by its name. If not, rename it."
        tables.skipped.append(Skipped.of(path, problem))
        return
    if given != plain and (table.columns.texts or _is_meant_as_table(path)):
        table = read_table(path, names, code_page, given) or table
    for each in caught:
        warnings.warn(each.message, stacklevel=1)
    tables.found.append(table)


def _may_be_table(path: Path) -> bool:
    suffix = path.suffix.lower()
    if _is_meant_as_table(path):
        return path.is_file()
    if suffix == ".gz":
        return path.with_suffix("").suffix.lower() in (".txt", ".json", *_TABLE_SUFFIXES)
    if suffix in _OTHER_PURPOSES or not path.is_file():
        return False
    try:
        with path.open("rb") as file:
            start = file.read(1000)
    except OSError:
        return False
    return start.startswith((b"\xff\xfe", b"\xfe\xff")) or not _CONTROLS.search(start)


def _is_meant_as_table(path: Path) -> bool:
    return is_usual_table(path) or path.suffix.lower() in _TABLE_SUFFIXES


def _is_convincing(table: Table, names: Names) -> bool:
    """A numbered list in someone's notes also names `1.wav`."""
    named = sum(row.named is not None for row in table.rows)
    return 2 * named >= min(len(table.rows), len(names)) or named >= _ENOUGH_ROWS


def _why_unused(path: Path, code_page: str | None) -> str:
    is_text = path.suffix.lower() not in SPREADSHEET_SUFFIXES
    with warnings.catch_warnings(action="ignore"):
        lines = read_table_text(path, code_page).split() if is_text else ["cells"]
    if not lines:
        return "is empty. Write a recording's name and its text on each line: `name|text`."
    return (
        "names none of the recordings in the corpus. Write a recording's file name and its text "
        "on each line: `name|text`."
    )


def _distrust(table: Table) -> tuple[bool, int, bool, int]:
    """Spelling before phonemes, text as it was written before capitals, and more rows first."""
    texts = [row.text for row in table.rows[:200] if row.text]
    is_shouted = share(str.isupper, texts) > 0.5
    return not is_usual_table(table.path), round(phoneticness(texts)), is_shouted, -len(table.rows)
