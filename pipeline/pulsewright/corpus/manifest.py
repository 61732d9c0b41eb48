"""The checked list of a corpus's utterances. No other package knows how a corpus is laid out."""

import json
from collections import Counter
from dataclasses import asdict, dataclass
from math import ceil
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pulsewright.text.settings import Reading

FORMAT = 1
Split = Literal["train", "dev", "test"]
SPLITS: tuple[Split, ...] = ("train", "dev", "test")


class Skipped(NamedTuple):
    file: str
    reason: str
    """A whole message: the file, the cause and the cure."""

    @classmethod
    def of(cls, path: Path, problem: str) -> "Skipped":
        return cls(str(path), f"{path}: {problem}")


@dataclass(frozen=True)
class Entry:
    id: str
    audio: str
    labels: str | None
    text: str | None
    """None where the labels say all that is used."""
    seconds: float
    sample_rate: int
    audio_digest: str
    """Of the samples, so it stays the same when the file is moved or saved in another form."""
    labels_digest: str | None
    split: Split = "train"


@dataclass(frozen=True)
class Manifest:
    folder: str
    """The corpus; the paths in the entries are relative to it."""
    layout: str
    reading: Reading | None
    entries: list[Entry]
    skipped: list[Skipped]
    warnings: list[str]
    unknown_words: dict[str, int]
    """How often each occurs."""

    def part(self, split: Split) -> list[Entry]:
        return [entry for entry in self.entries if entry.split == split]

    def path(self, relative: str) -> Path:
        return Path(self.folder) / relative

    @property
    def commonest_sample_rate(self) -> int:
        """The rate at which most of the training speech was recorded, or 0 if there is none."""
        seconds: Counter[int] = Counter()
        for entry in self.part("train"):
            seconds[entry.sample_rate] += ceil(entry.seconds)
        return max(seconds, key=seconds.__getitem__, default=0)

    def to_json(self) -> dict[str, Any]:
        skipped = [each._asdict() for each in self.skipped]
        return {"format": FORMAT, **asdict(self), "skipped": skipped}

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        content = json.loads(path.read_bytes())
        return cls(
            content["folder"],
            content["layout"],
            content["reading"] and Reading(**content["reading"]),
            [Entry(**entry) for entry in content["entries"]],
            [Skipped(**skipped) for skipped in content["skipped"]],
            content["warnings"],
            content["unknown_words"],
        )
