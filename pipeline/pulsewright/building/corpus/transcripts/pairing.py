"""Giving each recording its text and labels, from whichever files have them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.base.textfile import common_code_page
from pulsewright.building.corpus.finding.files import Files, Pairing, same_words
from pulsewright.building.corpus.finding.layout import Layout, is_paperwork
from pulsewright.building.corpus.finding.names import Names
from pulsewright.building.corpus.manifest import SPLITS, Skipped
from pulsewright.building.corpus.selection.splits import list_file
from pulsewright.building.corpus.settings import TableSettings
from pulsewright.building.corpus.transcripts import sidecars
from pulsewright.building.corpus.transcripts.cues import LONGEST_SENTENCE_SECONDS
from pulsewright.building.corpus.transcripts.extensions import (
    by_extension,
    given_transcripts,
    likely_transcripts,
)
from pulsewright.building.corpus.transcripts.rows import take_tables
from pulsewright.building.corpus.transcripts.scripts import take_scripts
from pulsewright.building.corpus.transcripts.tables.grid import MAX_MEGABYTES
from pulsewright.building.corpus.transcripts.tables.search import find_tables, is_usual_table
from pulsewright.speaking.labels.textgrid import SUFFIX

_SURE_SUFFIXES = (".txt", ".lab")
_LAST_PART = re.compile(r"[ ._-]+[^\W_]*[^\W\d_][^\W_]*$")
_RECIPES = (".yaml", ".yml")


def pair_files(
    layout: Layout, table: TableSettings, code_page: str | None, *, use_labels: bool
) -> Pairing:
    """Tables come first, then files named after a recording, then those that name none."""
    pairing = Pairing({path: Files(path) for path in layout.recordings})
    names = Names(layout.recordings)
    named, unnamed = _by_recording(layout, names, table)
    texts = [p for paths in named.values() for p in paths if p.suffix.lower() in _SURE_SUFFIXES]
    texts += filter(is_usual_table, unnamed)
    code_page = code_page or common_code_page(texts, MAX_MEGABYTES)

    tables = find_tables(unnamed, names, code_page, table)
    take_tables(pairing, tables.found, layout.folder)
    pairing.skipped += tables.skipped
    if table.file:
        listed = {audio for each in tables.found if each.columns.texts for audio in each.recordings}
        pairing.files = {path: each for path, each in pairing.files.items() if path in listed}
        named = {audio: _labels_among(named[audio]) for audio in listed}
    elif table.extension:
        named = {audio: _labels_among(paths) for audio, paths in named.items()}
    else:
        named = _nearly_named(pairing, tables.others, names) | named
    used = _take_sidecars(pairing, named, code_page, use_labels)
    if table.extension:
        given = given_transcripts(by_extension(layout, names), table.extension, layout.folder)
        used += _take_transcripts(pairing, given, code_page)
    if pairing.files and len(pairing.undescribed) == len(pairing.files):
        problem = "names recordings, but has no text. Add it, or set table.text_column."
        pairing.skipped += [Skipped.of(each.path, problem) for each in tables.found]
    if not (table.file or table.extension):
        left = sorted({*tables.others} - {*used})
        used += take_scripts(pairing, left, layout.folder, code_page)
        unusual = by_extension(layout, names) if pairing.undescribed else {}
        likely = likely_transcripts(unusual, pairing.undescribed, code_page)
        used += _take_transcripts(pairing, likely, code_page)
        accounted = {
            *used,
            *(path for paths in unusual.values() for path in paths.values()),
            *(t.path for t in tables.found),
            *(Path(s.file) for s in tables.skipped),
        }
        accounted |= {path for paths in named.values() for path in paths}
        _name_the_rest(
            pairing, layout.folder, [p for p in layout.others if p not in accounted], used, {*left}
        )
    return pairing


def _by_recording(
    layout: Layout, names: Names, table: TableSettings
) -> tuple[dict[Path, list[Path]], list[Path]]:
    """The files that have a recording's name, and those that have none's."""
    rivals = defaultdict(list)
    unnamed = []
    for path in layout.others:
        is_table = is_usual_table(path) or str(path) == table.file
        written = path.relative_to(layout.folder).with_suffix("").as_posix()
        if not is_table and (found := names.of_path(written, path)):
            rivals[found.audio, path.suffix.lower()].append((found.closeness, path))
        elif not is_paperwork(path):
            unnamed.append(path)
    named = defaultdict(list)
    for (audio, _), found_all in rivals.items():
        named[audio].append(max(found_all, key=lambda each: each[0])[1])
    return named, unnamed


def _nearly_named(pairing: Pairing, paths: Iterable[Path], names: Names) -> dict[Path, list[Path]]:
    """For want of better, `a.en.srt` serves `a.wav`, and `a.txt` serves `a_mic1.wav`."""
    waiting = {each.audio for each in pairing.undescribed}
    shortened: dict[str, Path] = {}
    for audio in sorted(waiting):
        shortened.setdefault(_LAST_PART.sub("", id_of(audio)), audio)
    # Of several with one suffix the last is read: LibriTTS's `normalized`, not its `original`.
    named: dict[Path, list[Path]] = {}
    for path in (path for path in paths if path.suffix.lower() in sidecars.SUFFIXES):
        found = names.of_path(_LAST_PART.sub("", id_of(path)), path)
        owner = found.audio if found else shortened.get(id_of(path))
        if owner in waiting:
            named.setdefault(owner, []).insert(0, path)
    return named


def _take_sidecars(
    pairing: Pairing,
    named: dict[Path, list[Path]],
    code_page: str | None,
    use_labels: bool,
) -> list[Path]:
    used: dict[Path, str] = {}
    for audio, paths in named.items():
        files = pairing.files[audio]
        by_suffix = {path.suffix.lower(): path for path in paths}
        for path in filter(None, map(by_suffix.get, sidecars.SUFFIXES)):
            try:
                if role := _take_sidecar(path, files, code_page, use_labels):
                    used[path] = role
            except InputError as error:
                if path.suffix.lower() in (*_SURE_SUFFIXES, SUFFIX) or not files.is_described:
                    files.fault = str(error)
    _say_what_was_read(pairing, used)
    return list(used)


def _labels_among(paths: Iterable[Path]) -> list[Path]:
    return [path for path in paths if path.suffix.lower() in (".lab", SUFFIX)]


def _take_transcripts(
    pairing: Pairing, transcripts: dict[Path, Path], code_page: str | None
) -> list[Path]:
    """Give each recording the text in its file, in place of any other. Returns the files used."""
    used: dict[Path, str] = {}
    for audio, path in transcripts.items():
        if (files := pairing.files.get(audio)) is None:
            continue
        try:
            files.text, _, files.cues = sidecars.read_sidecar(path, code_page)
        except InputError as error:
            files.fault = str(error)
            continue
        files.source, files.line, files.has_exact_cues = path, None, False
        used[path] = "text with times" if files.cues else "text"
    _say_what_was_read(pairing, used)
    return list(used)


def _say_what_was_read(pairing: Pairing, used: dict[Path, str]) -> None:
    kinds = Counter((path.suffix.lower(), role) for path, role in used.items())
    pairing.understood += [
        f"{count} {suffix} file{'s' * (count > 1)} named after recordings: {role}"
        for (suffix, role), count in kinds.items()
    ]


def _take_sidecar(path: Path, files: Files, code_page: str | None, use_labels: bool) -> str | None:
    """What the file gave, if anything."""
    suffix = path.suffix.lower()
    is_served = files.labels or files.cues or (suffix == SUFFIX and not use_labels and files.text)
    if is_served and suffix not in _SURE_SUFFIXES and files.source:
        return None
    text, has_phones, cues = sidecars.read_sidecar(path, code_page)
    role = None
    if has_phones and use_labels and files.labels is None:
        files.labels, role = path, "labels"
    if cues and not files.cues and not (files.text and cues[-1].end <= LONGEST_SENTENCE_SECONDS):
        files.cues, files.text, files.source, files.line = cues, None, path, None
        return "text with times"
    if text is None or files.cues:
        return role
    if not (files.text or "").strip() or (suffix in _SURE_SUFFIXES and _is_unsure(files)):
        files.text, files.source, files.line = text, path, None
        return role or "text"
    if suffix in _SURE_SUFFIXES and text.strip() and not same_words(text, files.text or ""):
        files.fault = (
            f"{path}: has other text for '{id_of(files.audio)}' than {files.text_place}. Keep one."
        )
    return role


def _is_unsure(files: Files) -> bool:
    """Whether text came from a table that only its content shows to be one."""
    return files.line is not None and files.source is not None and not is_usual_table(files.source)


def _name_the_rest(
    pairing: Pairing, folder: Path, unused: Sequence[Path], used: Sequence[Path], texts: set[Path]
) -> None:
    """Say why a file is not used, if it lies among those that are or might have been needed."""
    places = {(path.parent, path.suffix.lower()) for path in used}
    lists = [list_file(folder, split) for split in SPLITS]
    folders, is_lacking = {path.parent for path in pairing.files}, bool(pairing.undescribed)
    for path in unused:
        suffix = path.suffix.lower()
        if is_paperwork(path) or suffix in _RECIPES or path in lists:
            continue
        if (path.parent, suffix) in places:
            problem = f"has no usable recording. Add {id_of(path)}.wav."
        elif path in texts and (path.parent in folders or (is_lacking and not used)):
            problem = "names no recording. Give it a recording's name, or write `name|text` in it."
        elif path.parent in folders and suffix not in sidecars.SUFFIXES:
            problem = "is no kind of audio, text or labels that is read. Convert it, or move it."
        else:
            continue
        pairing.skipped.append(Skipped.of(path, problem))
