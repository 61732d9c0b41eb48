"""This module finds and reads a corpus's tables, and gives their rows to the recordings."""

import re
import warnings
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from statistics import median
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.building.corpus.finding.names import Named, Names
from pulsewright.building.corpus.findings import CheckRun, place
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts.clips import Clip, Cue, same_words
from pulsewright.building.corpus.transcripts.tables import syntax
from pulsewright.building.corpus.transcripts.tables.columns import (
    Columns,
    find_columns,
    phoneticness,
    seconds_in,
    share,
)
from pulsewright.building.corpus.transcripts.tables.syntax import Find, Grid, is_usual_table

# Times are in seconds, in milliseconds, or in HTK's units of 100 ns.
_UNITS_PER_SECOND = (1, 1000, 10_000_000)
# Nobody speaks slower than this, so longer times are in a smaller unit.
_MOST_SECONDS_PER_LETTER = 3
_TABLE_SUFFIXES = (".csv", ".tsv", ".psv", ".jsonl", ".data", *syntax.SPREADSHEET_SUFFIXES)
_OTHER_PURPOSES = (".py", ".sh", ".scm", ".js", ".log", ".md5", ".m3u", ".ipynb", ".html", ".css")
_REJECTS = r"(?i)(\b|_)(invalid(ated)?|reject(ed|s)?|reported|excluded?|discard(ed)?)(\b|_)"
_UNREADABLE = "cannot be made out. Write it like the other lines."
# Kaldi's `text` names `segments`, which names `wav.scp`, which names the files.
_LONGEST_CHAIN = 3
# A numbered list in someone's notes also names `1.wav`, but is seldom this long.
_ENOUGH_ROWS = 20


class Row(NamedTuple):
    """The written `name` leads to `audio`. `text` is None if the line cannot be made out."""

    path: Path
    line: int
    name: str
    audio: Path | None
    closeness: tuple[int, int, int]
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
    """Read a table, unless it names no recording. Without `names`, it is about the one nearby."""
    given = given or TableSettings()
    find = cache(lambda cell: names.find(cell, path)) if names else None
    for grid in syntax.read_grids(path, find, code_page):
        if columns := find_columns(grid, path, find, given):
            is_certain = is_usual_table(path) or str(path) == given.file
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
        audio, closeness, span = (find(name) if find else None) or (None, (0, 0, 0), None)
        texts = (at[column] for column in columns.texts if at.get(column, "").strip(' "'))
        text = next(texts, "") if whole else None
        if columns.times:
            start, end = (seconds_in(at.get(column, "")) for column in columns.times)
            if start is not None and end is not None:
                span = start, start + end if columns.ends_with_duration else end
            elif at.get(columns.times[0], "").strip():
                text = None
        speaker, alias = (at.get(each, "").strip(' "') for each in (columns.speaker, columns.alias))
        yield Row(path, number, name, audio, closeness, text, speaker or None, span, alias)


def _rejoined(cells: list[str], columns: Columns, delimiter: str) -> list[str] | None:
    """Rejoin texts that were split at separators inside them, if each copy has equally many."""
    if len(cells) <= columns.width or not columns.texts:
        return cells
    spare, unshared = divmod(len(cells) - columns.width, len(columns.texts))
    joined, glue = list(cells), delimiter if delimiter in ",;" else " "
    for column in sorted(columns.texts):
        joined[column : column + spare + 1] = [glue.join(joined[column : column + spare + 1])]
    return None if unshared else joined


def _in_seconds(rows: list[Row]) -> list[Row]:
    paces = [(row.span[1] - row.span[0]) / len(row.text) for row in rows if row.span and row.text]
    pace = median(paces or [0])
    unit = next((u for u in _UNITS_PER_SECOND if pace / u < _MOST_SECONDS_PER_LETTER), 1)
    return [r._replace(span=(r.span[0] / unit, r.span[1] / unit)) if r.span else r for r in rows]


def find_tables(
    run: CheckRun, paths: list[Path], names: Names
) -> tuple[list[TranscriptTable], list[Path]]:
    """Return the tables, the most trusted first, and the text files that name no recording.

    If the recipe names a table, the others can only lead from its ids to files and speakers.
    """
    given, code_page = run.corpus.table, run.code_page
    chosen = Path(given.file) if given.file else None
    waiting = [path for path in paths if path != chosen and _may_be_table(path)]
    waiting += [chosen] if chosen else []
    tables, faults = {}, {}
    for _ in range(_LONGEST_CHAIN):
        for path in waiting:
            settings = given if chosen in (None, path) else TableSettings()
            if isinstance(found := _try(path, names, code_page, settings), InputError):
                faults[path] = found
            elif found:
                tables[path] = found
        waiting = [path for path in waiting if path not in tables and path not in faults]
        known = len(names.aliases)
        for row in (row for table in tables.values() for row in table.rows):
            if row.audio and row.alias:
                names.aliases.setdefault(row.alias, Named(row.audio, span=row.span))
        if len(names.aliases) == known:
            break
    for path in (path for path in waiting if path == chosen or _is_meant_as_table(path)):
        faults[path] = _why_unused(path, code_page)
    if chosen in faults:
        raise faults[chosen]
    for path, fault in faults.items() if not chosen else ():
        if (
            _is_meant_as_table(path)
            or path.suffix.lower() == ".json"
            or re.search(_REJECTS, path.stem)
        ):
            run.leave_out(path, fault)
    kept = [t for t in tables.values() if chosen in (None, t.path) or not t.columns.texts]
    return sorted(kept, key=_distrust), [path for path in waiting if path not in faults]


def _try(
    path: Path, names: Names, code_page: str | None, given: TableSettings
) -> TranscriptTable | InputError | None:
    """Return a file's table or its fault, if any. Only a table's warnings are passed on."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            table = read_table(path, names, code_page, TableSettings(given.file))
        except InputError as error:
            return error
    if table and not is_usual_table(path) and str(path) != given.file:
        named = sum(row.audio is not None for row in table.rows)
        if 2 * named < min(len(table.rows), len(names.folders)) and named < _ENOUGH_ROWS:
            return None
        if re.search(_REJECTS, path.stem):
            problem = "lists rejected recordings, to judge by its name. If not, rename it."
            return InputError(f"{path}: {problem}")
    for each in caught if table else ():
        warnings.warn(each.message, stacklevel=1)
    has_given_columns = given.audio_column or given.text_column or given.speaker_column
    if table and has_given_columns and (table.columns.texts or _is_meant_as_table(path)):
        return read_table(path, names, code_page, given)
    return table


def _may_be_table(path: Path) -> bool:
    if _is_meant_as_table(path):
        return is_usual_table(path) or path.is_file()
    if path.suffix.lower() == ".gz":
        return path.with_suffix("").suffix.lower() in (".txt", ".json", *_TABLE_SUFFIXES)
    return path.suffix.lower() not in _OTHER_PURPOSES and path.is_file()


def _is_meant_as_table(path: Path) -> bool:
    return is_usual_table(path) or path.suffix.lower() in _TABLE_SUFFIXES


def _why_unused(path: Path, code_page: str | None) -> InputError:
    is_text = path.suffix.lower() not in syntax.SPREADSHEET_SUFFIXES
    with warnings.catch_warnings(action="ignore"):
        is_empty = is_text and not syntax.read_table_text(path, code_page).strip()
    cause = "is empty" if is_empty else "names none of the recordings in the corpus"
    cure = "Write a recording's file name and its text on each line: `name|text`."
    return InputError(f"{path}: {cause}. {cure}")


def _distrust(table: TranscriptTable) -> tuple[bool, int, bool, int]:
    """Prefer a usual name, then spelling to phonemes, then text to capitals, then more rows."""
    texts = [row.text for row in table.rows[:200] if row.text]
    is_shouted = share(str.isupper, texts) > 0.5
    return not is_usual_table(table.path), round(phoneticness(texts)), is_shouted, -len(table.rows)


def take_tables(run: CheckRun, clips: dict[Path, Clip], tables: list[TranscriptTable]) -> None:
    """Give the clips their text, speakers and times from `tables`, which are in order of trust."""
    others = (row for table in tables if not table.columns.texts for row in table.rows)
    speakers = {(r.audio, r.span): r.speaker for r in others if r.audio and r.speaker}
    offers: dict[Path, list[Row]] = defaultdict(list)
    for row in (row for table in tables if table.columns.texts for row in table.rows):
        if row.audio:
            speaker = row.speaker or speakers.get((row.audio, row.span))
            offers[row.audio].append(row._replace(speaker=speaker))
        elif row.name or row.text != "":
            _leave_out(run, row)
    overruled = Counter(pair for a, rows in offers.items() for pair in _take(run, clips[a], rows))
    for (loser, winner), count in overruled.items():
        run.warnings.append(
            f"{loser}: has other text than {winner}, which is used, for {count} of the recordings. "
            "To choose one table, set table.file."
        )
    sources = {clip.source for clip in clips.values()}
    for table in tables:
        _say_what_was_read(run, table, gave_text=table.path in sources)


def _take(run: CheckRun, clip: Clip, rows: list[Row]) -> list[tuple[Path, Path]]:
    """Give a clip its best row. Return each table that differs, with the one that overrules it."""
    rows.sort(key=lambda row: (is_usual_table(row.path), row.closeness), reverse=True)
    first = next((row for row in rows if row.text != ""), rows[0])
    clip.source, clip.line, clip.speaker = first.path, first.line, first.speaker
    if first.span:
        cues = (Cue(*r.span, r.text, r.line, r.speaker) for r in rows[::-1] if r.span and r.text)
        clip.cues = tuple(sorted({cue[:2]: cue for cue in cues}.values(), key=lambda c: c.start))
        clip.has_exact_cues = True
        for row in (row for row in rows if row.text is None):
            _leave_out(run, row)
        return []
    clip.text, overruled = first.text, []
    for row in rows:
        if row.text == "" or (row.text and same_words(row.text, first.text or "")):
            continue
        if row.path != first.path and not (is_usual_table(row.path) and is_usual_table(first.path)):
            overruled.append((row.path, first.path))
        elif row.path == first.path and row.closeness[:2] < first.closeness[:2]:
            _leave_out(run, row)
        elif row.text is None:
            clip.fault = InputError(f"{place(row.path, row.line)}: {_UNREADABLE}")
        else:
            clip.contradict(place(row.path, row.line))
    return overruled


def _leave_out(run: CheckRun, row: Row) -> None:
    cure = "Add it, or remove this row."
    problem = f"'{row.name[-80:]}' has no usable recording in the corpus. {cure}"
    run.leave_out(row.path, _UNREADABLE if row.text is None else problem, place(row.path, row.line))


def _say_what_was_read(run: CheckRun, table: TranscriptTable, gave_text: bool) -> None:
    path, columns, rows = table
    is_link = any(row.audio and row.alias for row in rows)
    if gave_text or (not columns.texts and (columns.speaker or is_link)):
        roles = {"recordings": columns.key, "text": next(iter(columns.texts), None)}
        roles |= {"speakers": columns.speaker, "their other names": columns.alias}
        roles["times"] = columns.times[0] if columns.times else None
        found = (f"{role} in {columns.shown(at)}" for role, at in roles.items() if at is not None)
        shown = path.relative_to(run.folder) if path.is_relative_to(run.folder) else path
        run.understood.append(f"{shown}: {', '.join(found)}")
    if gave_text and columns.rival is not None:
        run.warnings.append(
            f"{path}: {columns.shown(columns.texts[0])} is taken for the text. If "
            f"{columns.shown(columns.rival)} is what was said, add "
            f"--set table.text_column={columns.rival + 1}."
        )
