"""The checked list of a corpus's utterances. No other package knows how a corpus is laid out."""

import json
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Literal, NamedTuple

from pulsewright.base.atomic import write_json

Split = Literal["train", "dev", "test"]
SPLITS: tuple[Split, ...] = ("train", "dev", "test")


class Skipped(NamedTuple):
    file: str
    reason: str
    """A whole message: the file, the cause and the cure."""


@dataclass(frozen=True)
class Entry:
    id: str
    audio: str
    labels: str
    seconds: float
    sample_rate: int
    audio_digest: str
    """Of the samples, so it stays the same when the file is moved or saved in another form."""
    labels_digest: str
    split: Split = "train"


@dataclass(frozen=True)
class Manifest:
    folder: str
    """The corpus; the paths in the entries are relative to it."""
    entries: list[Entry]
    skipped: list[Skipped]
    warnings: list[str]

    def part(self, split: Split) -> list[Entry]:
        return [entry for entry in self.entries if entry.split == split]

    def path(self, relative: str) -> Path:
        return Path(self.folder) / relative

    def write(self, path: Path) -> None:
        write_json(path, asdict(self) | {"skipped": [each._asdict() for each in self.skipped]})

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        content = json.loads(path.read_bytes())
        return cls(
            content["folder"],
            [Entry(**entry) for entry in content["entries"]],
            [Skipped(**skipped) for skipped in content["skipped"]],
            content["warnings"],
        )
