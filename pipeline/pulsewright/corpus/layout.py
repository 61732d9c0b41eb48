"""Finding a corpus's files, and pairing them by id."""

from collections import defaultdict
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.folders import child, id_of, visible
from pulsewright.corpus.manifest import Skipped

AUDIO_SUFFIXES = (".wav", ".flac", ".aif", ".aiff", ".ogg", ".opus", ".mp3", ".au", ".caf", ".sph")


class Files(NamedTuple):
    id: str
    audio: Path
    labels: Path


def find_files(corpus: Path) -> tuple[list[Files], list[Skipped]]:
    if not corpus.is_dir():
        raise InputError(f"{corpus}: is not a folder. Name the corpus with --corpus.")
    audio_folder, label_folder = child(corpus, "wav"), child(corpus, "lab")
    if audio_folder is None or label_folder is None:
        raise InputError(
            f"{corpus}: is not a corpus. It needs recordings in wav/ and labels in lab/."
        )
    skipped: list[Skipped] = []
    audio = _by_id(audio_folder, AUDIO_SUFFIXES, skipped)
    labels = _by_id(label_folder, (".lab",), skipped)
    for name in sorted(audio.keys() - labels.keys()):
        skipped.append(_skip(audio[name], f"has no labels. Add {label_folder.name}/{name}.lab."))
    for name in sorted(labels.keys() - audio.keys()):
        cure = f"Add {audio_folder.name}/{name}.wav."
        skipped.append(_skip(labels[name], f"has no usable recording. {cure}"))
    return [Files(name, audio[name], labels[name]) for name in audio if name in labels], skipped


def _by_id(folder: Path, suffixes: Collection[str], skipped: list[Skipped]) -> dict[str, Path]:
    found: dict[str, list[Path]] = defaultdict(list)
    for path in visible(folder):
        if path.suffix.lower() in suffixes:
            found[id_of(path)].append(path)
        else:
            skipped.append(_skip(path, f"is not one of {', '.join(suffixes)}. Convert or move it."))
    for paths in found.values():
        if len(paths) > 1:
            names = " and ".join(path.name for path in paths)
            skipped += [_skip(path, f"{names} have one id. Keep one of them.") for path in paths]
    return {name: paths[0] for name, paths in found.items() if len(paths) == 1}


def _skip(path: Path, problem: str) -> Skipped:
    return Skipped(str(path), f"{path}: {problem}")
