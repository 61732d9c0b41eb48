"""Finding a corpus's files. The three layouts differ only in where these lie."""

import re
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.folders import child, id_of, visible
from pulsewright.corpus.manifest import Skipped
from pulsewright.dsp.audio import AUDIO_SUFFIXES

SIDECAR_SUFFIXES = (".txt", ".lab", ".textgrid")

_AUDIO_FOLDERS = {"wav": "festvox", "wavs": "LJSpeech"}
_SIDECAR_FOLDERS = ("lab", "txt", "textgrid", "textgrids")
_TABLES = ("metadata.csv", "metadata.tsv", "metadata.txt", "txt.done.data")
_PAPERWORK = re.compile(r"(readme|licen[cs]e|copying|lexicon)(\..*)?|.*\.(ya?ml|md|hed|dict)", re.I)


@dataclass
class Layout:
    name: str
    tables: list[Path]
    """Files that hold many transcripts."""
    audio: dict[str, Path] = field(default_factory=dict)
    sidecars: dict[str, list[Path]] = field(default_factory=lambda: defaultdict(list))
    """Files that hold one recording's text or labels."""
    skipped: list[Skipped] = field(default_factory=list)


def find_layout(corpus: Path, spared: Collection[Path] = ()) -> Layout:
    """`spared` are files that the recipe names, and which belong to no recording."""
    if not corpus.is_dir():
        raise InputError(f"{corpus}: is not a folder. Give the folder that holds the recordings.")
    audio_folders = [f for name in _AUDIO_FOLDERS if (f := child(corpus, name)) and f.is_dir()]
    beside = [f for name in _SIDECAR_FOLDERS if (f := child(corpus, name)) and f.is_dir()]
    etc = child(corpus, "etc")
    tables = [table for name in _TABLES for place in (etc, corpus) if (table := child(place, name))]
    layout = Layout(
        _AUDIO_FOLDERS[audio_folders[0].name.lower()] if audio_folders else "flat", tables
    )

    paths = [path for folder in [*audio_folders, *beside] for path in visible(folder)]
    paths += [
        path
        for path in visible(corpus)
        if path.suffix.lower() in AUDIO_SUFFIXES
        or not (audio_folders or path in (*beside, etc) or _PAPERWORK.fullmatch(path.name))
    ]
    alike: dict[tuple[str, str], list[Path]] = defaultdict(list)
    for path in paths:
        suffix = path.suffix.lower()
        if path in tables or (spared and path.resolve() in spared):
            continue
        if path.is_dir():
            layout.skipped.append(Skipped.of(path, "is a folder. Move its files up one level."))
        elif suffix in (*AUDIO_SUFFIXES, *SIDECAR_SUFFIXES):
            alike[_id(path), "audio" if suffix in AUDIO_SUFFIXES else suffix].append(path)
        else:
            problem = (
                "is no kind of audio, text or labels that is read. Convert it to WAV, or move it."
            )
            layout.skipped.append(Skipped.of(path, problem))
    if not any(kind == "audio" for _, kind in alike):
        raise InputError(
            f"{corpus}: holds no recordings ({', '.join(AUDIO_SUFFIXES)}). Put them in the folder "
            "itself, in wav/ or in wavs/."
        )
    for (name, kind), found in sorted(alike.items()):
        if len(found) > 1:
            problem = f"{' and '.join(path.name for path in found)} have one id. Keep one of them."
            layout.skipped += [Skipped.of(path, problem) for path in found]
        elif kind == "audio":
            layout.audio[name] = found[0]
        else:
            layout.sidecars[name].append(found[0])
    return layout


def _id(path: Path) -> str:
    """`take.wav.txt` belongs to `take.wav`."""
    stem = Path(path.stem)
    return id_of(stem if stem.suffix.lower() in AUDIO_SUFFIXES else path)
