"""The features of every split are written to a folder, in which nothing of the user's is lost."""

import json
from collections.abc import Collection
from itertools import chain
from pathlib import Path
from typing import Any, get_args

from pulsewright.base.atomic import write_bytes, write_text
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError
from pulsewright.base.outputs import Output, claim_outputs
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.settings import Split
from pulsewright.building.workflow.features.formats import (
    FileFormat,
    contents,
    description,
    suffixes,
)
from pulsewright.building.workflow.features.heldout import held_out_part, held_out_sentences
from pulsewright.building.workflow.features.sentences import FinishedBuild

INDEX = "features.json"
_RECORD = ".pulsewright-features"


def write_features(
    folder: Path, out: Path, file_format: FileFormat, workers: Workers, *, overwrite: bool = False
) -> dict[str, Any]:
    """Write the features of the build in `folder`, and return what features.json says of them."""
    build = FinishedBuild.open(folder)
    voice, entries, held_out = build.voice, build.manifest.entries, held_out_part(build)
    if out.resolve().is_relative_to(Path(build.manifest.folder).resolve()):
        raise InputError(
            f"{out}: is inside the corpus, which is never written to. Write elsewhere."
        )
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file. Give a folder with -o.")
    ids: dict[str, list[str]] = {split: [] for split in get_args(Split)}
    endings, files = suffixes(voice.model.streams, file_format), _OwnFiles(out)
    names = [f"{entry.split}/{entry.id}.{ending}" for entry in entries for ending in endings]
    files.claim([INDEX, *(f"{split}.txt" for split in ids), *names], overwrite=overwrite)

    sentences = chain(build.training_sentences(), held_out_sentences(build, held_out))
    for sentence, _ in zip(sentences, workers.track(entries, "writing features"), strict=False):
        (out / INDEX).unlink(missing_ok=True)  # A folder without it is known to be incomplete.
        entry = sentence.entry
        for ending, content in contents(sentence, voice.sample_rate, file_format).items():
            files.write(f"{entry.split}/{entry.id}.{ending}", content)
        ids[entry.split].append(entry.id)
    for split, own in ids.items():
        files.write(f"{split}.txt", "".join(f"{name}\n" for name in sorted(own)).encode())
    index = description(voice, file_format) | {
        "sentences": {split: len(own) for split, own in ids.items()},
        "left_out": sorted({entry.id for entry in entries}.difference(*ids.values())),
    }
    files.write(INDEX, f"{json.dumps(index, indent=1)}\n".encode())
    files.remove_earlier()
    return index


class _OwnFiles:
    """Each file's digest is noted before it is written, so that even a killed run knows its own."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._record = folder, folder / _RECORD
        lines = self._record.read_text("utf-8", "replace") if self._record.is_file() else ""
        self._earlier = {*lines.split("\n")}
        self._written: dict[str, str] = {}

    def claim(self, names: Collection[str], *, overwrite: bool) -> None:
        outputs = [Output(self._folder / name, self._is_earlier) for name in names]
        claim_outputs(outputs, [], overwrite=overwrite)

    def write(self, name: str, content: bytes) -> None:
        self._written[name] = f"{digest(content)} {name}\n"
        self._folder.mkdir(parents=True, exist_ok=True)
        with self._record.open("a", encoding="utf-8", newline="") as record:
            record.write(self._written[name])
        write_bytes(self._folder / name, content)

    def remove_earlier(self) -> None:
        """Remove what only an earlier run wrote, or a test sentence might stay among the others."""
        for split in get_args(Split):
            for path in sorted((self._folder / split).rglob("*")):
                if self._name(path) not in self._written and self._is_earlier(path):
                    path.unlink()
        write_text(self._record, "".join(self._written.values()))

    def _is_earlier(self, path: Path) -> bool:
        return path.is_file() and f"{digest(path.read_bytes())} {self._name(path)}" in self._earlier

    def _name(self, path: Path) -> str:
        return path.relative_to(self._folder).as_posix()
