"""Giving the rows of tables to the recordings that they name."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

from pulsewright.base.folders import id_of
from pulsewright.building.corpus.finding.files import Files, Pairing, place, same_words
from pulsewright.building.corpus.manifest import Skipped
from pulsewright.building.corpus.transcripts.cues import Cue
from pulsewright.building.corpus.transcripts.tables.search import is_usual_table
from pulsewright.building.corpus.transcripts.tables.table import Row, Table


def take_tables(pairing: Pairing, tables: Sequence[Table], folder: Path) -> None:
    """`tables` are in the order of trust."""
    offers: dict[Path, list[tuple[Table, Row]]] = defaultdict(list)
    speakers = {
        (row.named.audio, row.span): row.speaker
        for table in tables
        for row in table.rows
        if row.named and row.speaker and not table.columns.texts
    }
    for table in (table for table in tables if table.columns.texts):
        for row in table.rows:
            if row.named:
                speaker = row.speaker or speakers.get((row.named.audio, row.span))
                offers[row.named.audio].append((table, row._replace(speaker=speaker)))
            elif row.name or row.text != "":
                pairing.skipped.append(_unpaired(table, row))
    overruled: Counter[tuple[Path, Path]] = Counter()
    for audio, rows in offers.items():
        rows.sort(
            key=lambda each: (is_usual_table(each[0].path), _closeness(each[1])), reverse=True
        )
        _take_rows(pairing, pairing.files[audio], rows, overruled)
    pairing.warnings += [
        f"{loser}: has other text than {winner}, which is used, for {count} of the recordings. "
        "To choose one table, set table.file."
        for (loser, winner), count in overruled.items()
    ]
    _say_what_was_used(pairing, tables, folder)


def _take_rows(
    pairing: Pairing,
    files: Files,
    rows: list[tuple[Table, Row]],
    overruled: Counter[tuple[Path, Path]],
) -> None:
    """The first row wins. Two of equal standing that differ cannot both be right."""
    table, first = next((each for each in rows if each[1].text != ""), rows[0])
    files.source, files.line, files.speaker = table.path, first.line, first.speaker
    if first.span:
        timed = {r.span: (t, r) for t, r in reversed(rows) if r.span and r.text}
        cues = (Cue(*span, r.text or "", r.line, r.speaker) for span, (_, r) in timed.items())
        files.cues, files.has_exact_cues = tuple(sorted(cues, key=lambda cue: cue.start)), True
        pairing.skipped += [_unpaired(t, r) for t, r in rows if r.text is None]
        return
    files.text = first.text
    for other, row in rows:
        is_peer = other is table or (is_usual_table(other.path) and is_usual_table(table.path))
        if row.text == "" or (row.text and same_words(row.text, first.text or "")):
            continue
        if not is_peer:
            overruled[other.path, table.path] += 1
        elif _closeness(row)[:2] < _closeness(first)[:2] and other is table:
            pairing.skipped.append(_unpaired(other, row))
        elif row.text is None:
            files.fault = _unpaired(other, row).reason
        else:
            files.fault = (
                f"{place(other.path, row.line)}: has other text for '{id_of(files.audio)}' than "
                f"{files.text_place}. Keep one."
            )


def _closeness(row: Row) -> tuple[int, ...]:
    return row.named.closeness if row.named else ()


def _unpaired(table: Table, row: Row) -> Skipped:
    name = row.name[-80:]
    problem = f"'{name}' has no usable recording in the corpus. Add it, or remove this row."
    if row.text is None:
        problem = "cannot be made out. Write it like the other lines."
    return Skipped(str(table.path), f"{place(table.path, row.line)}: {problem}")


def _say_what_was_used(pairing: Pairing, tables: Sequence[Table], folder: Path) -> None:
    sources = {files.source for files in pairing.files.values()}
    for table in tables:
        columns, name = table.columns, table.path
        is_link = columns.alias is not None and any(row.named and row.alias for row in table.rows)
        if table.path in sources or (not columns.texts and (columns.speaker or is_link)):
            shown = name.relative_to(folder) if name.is_relative_to(folder) else name
            pairing.understood.append(f"{shown}: {table.meaning}")
        if table.path in sources and columns.rival is not None:
            pairing.warnings.append(
                f"{name}: {columns.shown(columns.texts[0])} is taken for the text. If "
                f"{columns.shown(columns.rival)} is what was said, add "
                f"--set table.text_column={columns.rival + 1}."
            )
