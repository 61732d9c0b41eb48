"""Finding a corpus's files, at any depth."""

import re
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of, visible
from pulsewright.building.corpus.decoding.audio import AUDIO_SUFFIXES, without_originals
from pulsewright.building.corpus.manifest import Skipped

MAX_FILES = 1_000_000
AUDIO_FOLDERS = {"wav": "festvox", "wavs": "LJSpeech"}
BUILD_MARK = ".pulsewright"
"""A folder that holds this is a build's, and its samples are nobody's recordings."""

_PAPERWORK = re.compile(
    r"(readme|licen[cs]e|copying|changelog|changes|credits|lexicon)([._-].*)?|.*\.(md|hed|dict)",
    re.IGNORECASE,
)
_TABLE_FOLDERS = re.compile(
    r"etc|(file_?)?lists?|meta(data)?|manifests?|transcript\w*|texts?|txt|labels?|prompts?",
    re.IGNORECASE,
)


@dataclass
class Layout:
    folder: Path
    recordings: list[Path] = field(default_factory=list)
    others: list[Path] = field(default_factory=list)
    """Files that may hold text or labels."""
    skipped: list[Skipped] = field(default_factory=list)

    @property
    def name(self) -> str:
        places = {path.parent.relative_to(self.folder).as_posix() for path in self.recordings}
        known = (name for place, name in AUDIO_FOLDERS.items() if place in map(str.lower, places))
        return next(known, "flat" if places <= {"."} else "nested")


def corpus_folder(corpus: Path) -> Path:
    """The folder that `corpus` is; for a table, its own, or the one that its `etc` is part of."""
    if not corpus.is_file() or is_audio(corpus):
        return corpus
    return corpus.parent.parent if _holds_only_tables(corpus.parent) else corpus.parent


def _holds_only_tables(folder: Path) -> bool:
    return bool(_TABLE_FOLDERS.fullmatch(folder.name)) and not any(map(is_audio, _walk(folder)))


def find_layout(folder: Path, spared: Collection[Path] = ()) -> Layout:
    """`spared` are files that the recipe names, and which belong to no recording."""
    if not folder.is_dir():
        raise InputError(f"{folder}: is not a folder. Give the folder that holds the recordings.")
    layout, spared_names = Layout(folder), {path.name for path in spared}
    alike: dict[tuple[Path, str], list[Path]] = defaultdict(list)
    for count, path in enumerate(_walk(folder)):
        if count == MAX_FILES:
            raise InputError(f"{folder}: holds more than {MAX_FILES:,} files. Give a part of it.")
        if is_audio(path):
            alike[path.parent, id_of(path)].append(path)
        elif not (path.name in spared_names and path.resolve() in spared):
            layout.others.append(path)
    if not alike:
        raise InputError(
            f"{folder}: holds no recordings, such as WAV, FLAC, MP3 or M4A files. Give the folder "
            "that holds both them and their text."
        )
    for found in map(without_originals, alike.values()):
        if len(found) > 1:
            problem = f"{' and '.join(path.name for path in found)} have one id. Keep one of them."
            layout.skipped += [Skipped.of(path, problem) for path in found]
        else:
            layout.recordings += found
    return layout


def is_audio(path: Path) -> bool:
    return path.suffix.lower() in AUDIO_SUFFIXES


def is_paperwork(path: Path) -> bool:
    return _PAPERWORK.fullmatch(path.name) is not None


def natural_order(path: Path) -> list[tuple[int, str]]:
    """A key by which `take 2` comes before `take 10`."""
    pieces = re.findall(r"\d{1,18}|\D+", path.with_suffix("").as_posix().casefold(), re.ASCII)
    return [(int(piece), "") if "0" <= piece[0] <= "9" else (-1, piece) for piece in pieces]


def _walk(top: Path) -> Iterator[Path]:
    """Links to folders are followed, but not back to one that was seen or that holds `top`."""
    waiting, seen = [top], {top.resolve(), *top.resolve().parents}
    for folder in waiting:
        for path in visible(folder):
            if not path.is_dir():
                yield path
            elif path.resolve() not in seen and not (path / BUILD_MARK).is_dir():
                seen.add(path.resolve())
                waiting.append(path)
