"""A recording with what belongs to it."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from pulsewright.building.corpus.manifest import Skipped
from pulsewright.building.corpus.transcripts.cues import Cue

# Round brackets are usually read aloud. Alignment finds out where they are not.
_NOTE = re.compile(r"\[[^\[\]]{0,200}\]|<[^<>]{0,200}>")


@dataclass
class Files:
    audio: Path
    id: str = ""
    labels: Path | None = None
    text: str | None = None
    source: Path | None = None
    """The file that the text or the cues are from."""
    line: int | None = None
    speaker: str | None = None
    cues: tuple[Cue, ...] = ()
    """The stretches of it that are to be used, if not the whole."""
    has_exact_cues: bool = False
    """False if they may be a little early or late, as subtitles are."""
    shares_text: bool = False
    """Whether the text goes on through several recordings."""
    start: float | None = None
    """Once it is cut into stretches, where this one starts."""
    channel: int | None = None
    """The one channel of the recording that is used, from 0. Otherwise all are mixed."""
    others_turns: tuple[tuple[float, float], ...] = ()
    """The times, in seconds, at which only the speaker of another channel is heard."""
    fault: str | None = None
    """Why its text or labels cannot be read."""

    @property
    def is_described(self) -> bool:
        return bool(self.source or self.labels or self.fault)

    @property
    def text_place(self) -> str:
        return place(self.source, self.line)


@dataclass
class Pairing:
    """Every recording, and what was found on the way to its text."""

    files: dict[Path, Files]
    understood: list[str] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def undescribed(self) -> list[Files]:
        return [each for each in self.files.values() if not each.is_described]


def place(path: object, line: int | None) -> str:
    return f"{path}, line {line}" if line else str(path)


def without_notes(text: str) -> str:
    """Such as `[laughs]` and `<beep>`."""
    return _NOTE.sub(" ", text)


def same_words(one: str, other: str) -> bool:
    return re.findall(r"[^\W_]", one.lower()) == re.findall(r"[^\W_]", other.lower())
