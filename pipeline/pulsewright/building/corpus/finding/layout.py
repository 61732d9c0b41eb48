"""This module finds a corpus's files, at any depth."""

import re
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES, without_originals
from pulsewright.base.errors import InputError
from pulsewright.base.folders import child, id_of, visible
from pulsewright.building.corpus.findings import CheckRun
from pulsewright.building.corpus.settings import SPLITS, Split

# The limit ends a search that was started in a home folder or a whole disk by mistake.
MAX_FILES = 1_000_000
AUDIO_FOLDERS = {"wav": "festvox", "wavs": "LJSpeech"}
# A folder that holds this is a build's, and its samples are nobody's recordings.
BUILD_MARK = ".pulsewright"
PAPERWORK = re.compile(
    r"(?i)(readme|licen[cs]e|copying|changelog|changes|credits|lexicon)([._-].*)?|.*\.(md|hed|dict)"
)
_TABLE_FOLDERS = re.compile(
    r"(?i)etc|(file_?)?lists?|meta(data)?|manifests?|transcript\w*|texts?|txt|labels?|prompts?"
)


class CorpusLayout(NamedTuple):
    """A layout lists a corpus's recordings, and the `others` that may hold text or labels."""

    name: str
    recordings: list[Path]
    others: list[Path]


def find_layout(run: CheckRun) -> CorpusLayout:
    """List the files of the corpus, apart from those that its recipe names."""
    folder, spared = run.folder, run.corpus.spared
    if not folder.is_dir():
        raise InputError(f"{folder}: is not a folder. Give the folder that holds the recordings.")
    recordings, others, spared_names = [], [], {path.name for path in spared}
    alike: dict[tuple[Path, str], list[Path]] = defaultdict(list)
    for count, path in enumerate(_walk(folder)):
        if count == MAX_FILES:
            raise InputError(f"{folder}: holds more than {MAX_FILES:,} files. Give a part of it.")
        if _is_audio(path):
            alike[path.parent, id_of(path)].append(path)
        elif not (path.name in spared_names and path.resolve() in spared):
            others.append(path)
    if not alike:
        raise InputError(
            f"{folder}: holds no recordings, such as WAV, FLAC, MP3 or M4A files. Give the folder "
            "that holds both them and their text."
        )
    for paths in map(without_originals, alike.values()):
        if len(paths) == 1:
            recordings += paths
            continue
        for path in paths:
            names = " and ".join(each.name for each in paths)
            run.leave_out(path, f"{names} have one id. Keep one of them.")
    places = {path.parent.relative_to(folder).as_posix().lower() for path in recordings}
    known = (name for place, name in AUDIO_FOLDERS.items() if place in places)
    return CorpusLayout(next(known, "flat" if places <= {"."} else "nested"), recordings, others)


def corpus_folder(corpus: Path) -> Path:
    """Return a folder itself, and for a table its folder, or the one above `etc` or its like."""
    if not corpus.is_file() or _is_audio(corpus):
        return corpus
    folder = corpus.parent
    is_for_tables = _TABLE_FOLDERS.fullmatch(folder.name) and not any(map(_is_audio, _walk(folder)))
    return folder.parent if is_for_tables else folder


def split_lists(folder: Path) -> dict[Split, Path]:
    """Return those of `etc/train.txt`, `etc/dev.txt` and `etc/test.txt` that a corpus has."""
    etc = child(folder, "etc")
    return {split: path for split in SPLITS if (path := child(etc, f"{split}.txt"))}


def natural_order(path: Path) -> list[tuple[int, str]]:
    """Return a key by which `take 2` comes before `take 10`."""
    pieces = re.findall(r"\d{1,18}|\D+", path.with_suffix("").as_posix().casefold(), re.ASCII)
    return [(int(piece), "") if "0" <= piece[0] <= "9" else (-1, piece) for piece in pieces]


def _is_audio(path: Path) -> bool:
    return path.suffix.lower() in AUDIO_SUFFIXES


def _walk(top: Path) -> Iterator[Path]:
    """Yield the files below `top`. Links are followed, but not to a folder seen or above it."""
    waiting, seen = [top], {top.resolve(), *top.resolve().parents}
    for folder in waiting:
        for path in visible(folder):
            if not path.is_dir():
                yield path
            elif path.resolve() not in seen and not (path / BUILD_MARK).is_dir():
                seen.add(path.resolve())
                waiting.append(path)
