"""The checked list of a corpus's utterances. No other package knows how a corpus is laid out."""

import json
from collections import Counter
from dataclasses import asdict, dataclass, replace
from math import ceil
from pathlib import Path
from typing import Any, Literal, NamedTuple

from pulsewright.building.corpus.acoustics.measures import Acoustics
from pulsewright.speaking.text.settings import Reading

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
    acoustics: Acoustics
    split: Split = "train"
    start: float | None = None
    """Where it starts in `audio`, in seconds, if it is a stretch of a longer recording."""
    recording: str = ""
    """The id of that recording, or else its own."""
    source: str | None = None
    """The file that the text is from, and its line there."""
    line: int | None = None
    has_wrong_times: bool = False
    """Whether the times in its labels do not fit the recording, and are to be found anew."""
    speaker: str | None = None
    """Known only where several people make one average voice."""
    channel: int | None = None
    """The one channel of `audio` that is used, from 0. Otherwise all are mixed."""
    unused_text: str | None = None
    """The transcript where `text` is None. It is only shown to people."""

    @property
    def name(self) -> str:
        """The file, and for a stretch its times."""
        return stretch_name(self.audio, self.start, self.seconds)


def stretch_name(audio: object, start: float | None, seconds: float) -> str:
    if start is None:
        return str(audio)
    return f"{audio} ({clock(start)} to {clock(start + seconds)})"


def clock(seconds: float) -> str:
    """As a player shows it: `2:05.3`, or `1:02:05.3`."""
    minutes, tenths = divmod(round(10 * seconds), 600)
    before = f"{minutes // 60}:{minutes % 60:02}" if minutes >= 60 else str(minutes)
    return f"{before}:{tenths / 10:04.1f}"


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
    understood: list[str]
    """Which files and columns gave what."""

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
        entries = [vars(each) | {"acoustics": vars(each.acoustics)} for each in self.entries]
        whole = asdict(replace(self, entries=[]))
        return {"format": FORMAT, **whole, "entries": entries, "skipped": skipped}

    @classmethod
    def read(cls, path: Path) -> "Manifest":
        content = json.loads(path.read_bytes())
        return cls(
            content["folder"],
            content["layout"],
            content["reading"] and Reading(**content["reading"]),
            [Entry(**e | {"acoustics": Acoustics(**e["acoustics"])}) for e in content["entries"]],
            [Skipped(**skipped) for skipped in content["skipped"]],
            content["warnings"],
            content["unknown_words"],
            content["understood"],
        )
