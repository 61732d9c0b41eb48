"""A file that is about one recording: its text, its labels, or its text with times."""

import json
import re
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.textfile import numbered_lines, read_user_text
from pulsewright.building.corpus.decoding.audio import MAX_RECORDING_SECONDS
from pulsewright.building.corpus.transcripts.cues import (
    Cue,
    as_sentences,
    is_by_word,
    read_label_track,
    read_subtitles,
    read_textgrid_cues,
)
from pulsewright.building.corpus.transcripts.tables.table import read_table
from pulsewright.speaking.labels.context import is_full_context
from pulsewright.speaking.labels.textgrid import SUFFIX, read_textgrid

MAX_MEGABYTES = 25
# A later one gives way to an earlier. A TextGrid's words have no punctuation.
SUFFIXES = (
    *(".txt", ".lab", SUFFIX, ".text", ".trn", ".transcript", ".rtf"),
    *(".srt", ".vtt", ".sbv", ".json", ".jsonl", ".tsv", ".csv"),
)
SENTENCE_SECONDS = 60
"""A recording that is no longer than this is taken whole, if its text has no times."""

_TIMED = re.compile(r"[-+.,\de]+\s+[-+.,\de]+(\s|$)|#$")
_TIMES_IN_CELLS = re.compile(r'\s*(?:"?\d+\.\d+"?[,;|]){2}|\s*(?:"[\d.,]+"\t){2}')
_TEXT_KEYS = re.compile(r"normali\w*|text|transcript\w*|sentence|prompt", re.IGNORECASE)


class Sidecar(NamedTuple):
    text: str | None = None
    has_phones: bool = False
    cues: tuple[Cue, ...] = ()


def read_sidecar(path: Path, code_page: str | None) -> Sidecar:
    suffix = path.suffix.lower()
    if suffix == SUFFIX:
        return _textgrid(path)
    content = read_user_text(path, MAX_MEGABYTES, code_page)
    if suffix in (".json", ".jsonl", ".tsv", ".csv") or _TIMES_IN_CELLS.match(content):
        return _table(path, content, code_page)
    cues = read_subtitles(content, path) or read_label_track(content, path)
    if suffix == ".lab" and not (_are_sentences(cues) or _is_transcript(content, path)):
        return Sidecar(has_phones=True)
    if not cues and suffix in (".srt", ".vtt", ".sbv"):
        raise InputError(f"{path}: holds no subtitles. Export them again.")
    return Sidecar(cues=tuple(as_sentences(cues))) if cues else Sidecar(content)


def _textgrid(path: Path) -> Sidecar:
    grid = read_textgrid(path)
    if grid.phones and (grid.phones[-1].end or 0) <= MAX_RECORDING_SECONDS:
        return Sidecar(grid.text or None, has_phones=True)
    cues = read_textgrid_cues(path) if grid.text else []
    if len(cues) < 2 or (is_by_word(cues) and cues[-1].end <= SENTENCE_SECONDS):
        return Sidecar(grid.text or None, bool(grid.phones))
    return Sidecar(cues=tuple(as_sentences(cues)))


def _table(path: Path, content: str, code_page: str | None) -> Sidecar:
    """Rows of times and text, as recognisers write them, or a JSON object with the text."""
    table = read_table(path, None, code_page)
    rows = table.rows if table else []
    cues = [
        Cue(*row.span, row.text, row.line, row.speaker) for row in rows if row.span and row.text
    ]
    if cues:
        return Sidecar(cues=tuple(as_sentences(cues)))
    try:
        pairs = json.loads(content).items()
    except (ValueError, AttributeError, RecursionError):
        return Sidecar()
    texts = (value for key, value in pairs if _TEXT_KEYS.fullmatch(key) and isinstance(value, str))
    return Sidecar(next(texts, None))


def _are_sentences(cues: list[Cue]) -> bool:
    """Not phones, which may have a score and a word after them."""
    wordy = (len(words) > 2 and words[1].isalpha() for words in (c.text.split() for c in cues))
    return 2 * sum(wordy) > len(cues)


def _is_transcript(content: str, path: Path) -> bool:
    """Aligners keep a recording's words in a .lab file too."""
    lines = [line for _, line in numbered_lines(content[:5000]) if not line.startswith(("# ", ";"))]
    if any(_TIMED.match(line) or ("^" in line and is_full_context(line)) for line in lines):
        return False
    if any(len(line.split()) > 1 for line in lines[:1]):
        return True
    return len(lines) <= 1 and path.parent.name.lower() != "lab"
