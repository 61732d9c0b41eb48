"""Giving each recording its text and labels, by id."""

import re
from dataclasses import dataclass
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.base.textfile import common_code_page, numbered_lines, read_user_text
from pulsewright.corpus.ids import Ids
from pulsewright.corpus.layout import Layout
from pulsewright.corpus.manifest import Skipped
from pulsewright.corpus.tables import MAX_MEGABYTES, Row, read_table
from pulsewright.labels.context import is_full_context
from pulsewright.labels.textgrid import SUFFIX, read_textgrid
from pulsewright.text.tokens import plain

_MAX_SIDECAR_MEGABYTES = 25
_TIMED = re.compile(r"[-+.,\de]+\s+[-+.,\de]+(\s|$)|#$")


@dataclass
class Files:
    id: str
    audio: Path
    labels: Path | None = None
    text: str | None = None
    text_place: str = ""
    """The file, and the line, that the text is from."""
    fault: str | None = None
    """Why its text or labels cannot be read."""

    def offer(self, text: str, place: str) -> None:
        """Take `text`, unless another has been given. Two that differ cannot both be right."""
        text = plain(text)
        if not self.text:
            self.text, self.text_place = text, place
        elif text and _letters(text) != _letters(self.text):
            self.fault = (
                f"{place}: has other text for '{self.id}' than {self.text_place}. Keep one."
            )


def pair_files(
    layout: Layout, code_page: str | None, *, use_labels: bool
) -> tuple[list[Files], list[Skipped]]:
    """Every recording with what belongs to it, and what belongs to none."""
    sidecars = [path for paths in layout.sidecars.values() for path in paths]
    texts = [path for path in sidecars if path.suffix.lower() != SUFFIX]
    code_page = code_page or common_code_page([*layout.tables, *texts], MAX_MEGABYTES)
    found = {name: Files(name, path) for name, path in layout.audio.items()}
    ids, strays = Ids(found), []
    for table in layout.tables:
        for row in read_table(table, ids, code_page):
            strays += _take_row(row, table, found)
    for name, paths in layout.sidecars.items():
        if (owner := ids.find(name)) is None:
            problem = f"has no usable recording. Add {id_of(paths[0])}.wav."
            strays += [Skipped.of(path, problem) for path in paths]
            continue
        # A TextGrid's words come last: they have no punctuation.
        for path in sorted(paths, key=lambda path: path.suffix.lower() == SUFFIX):
            try:
                _take_sidecar(path, found[owner], code_page, use_labels)
            except InputError as error:
                found[owner].fault = str(error)
    return list(found.values()), strays


def _take_row(row: Row, table: Path, found: dict[str, Files]) -> list[Skipped]:
    place, files = f"{table}, line {row.line}", found.get(row.name)
    if row.text is None:
        form = '( id "text" )' if table.suffix.lower() == ".data" else "id|text"
        problem = f"{place}: cannot be made out. Write it like the other lines: `{form}`."
        if files is None:
            return [Skipped(str(table), problem)]
        files.fault = problem
    elif files is None:
        name = row.name[:60]
        return [Skipped(str(table), f"{place}: '{name}' has no usable recording. Add {name}.wav.")]
    else:
        files.offer(row.text, place)
    return []


def _take_sidecar(path: Path, files: Files, code_page: str | None, use_labels: bool) -> None:
    if path.suffix.lower() == SUFFIX:
        if not use_labels and files.text:
            return
        grid = read_textgrid(path)
        if grid.text and not files.text:
            files.offer(grid.text, str(path))
        if grid.phones and use_labels:
            files.labels = files.labels or path
        return
    content = read_user_text(path, _MAX_SIDECAR_MEGABYTES, code_page)
    if path.suffix.lower() == ".txt" or _is_transcript(content, path):
        files.offer(content, str(path))
    elif use_labels:
        files.labels = path


def _is_transcript(content: str, path: Path) -> bool:
    """Aligners keep a recording's words in a .lab file too."""
    lines = [line for _, line in numbered_lines(content[:5000]) if not line.startswith(("# ", ";"))]
    if any(_TIMED.match(line) or ("^" in line and is_full_context(line)) for line in lines):
        return False
    if any(len(line.split()) > 1 for line in lines[:1]):
        return True
    return len(lines) <= 1 and path.parent.name.lower() != "lab"


def _letters(text: str) -> list[str]:
    return re.findall(r"[^\W_]", text.lower())
