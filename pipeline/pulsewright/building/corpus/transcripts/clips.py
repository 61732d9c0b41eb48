"""A clip is a recording, or a stretch of one, with the text and the labels that belong to it."""

import re
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple

from pulsewright.base.errors import InputError
from pulsewright.base.folders import id_of
from pulsewright.building.corpus.findings import CheckRun, place


class Cue(NamedTuple):
    """A cue is a text with its times in seconds, and with the line of its file."""

    start: float
    end: float
    text: str
    line: int
    speaker: str | None = None


@dataclass
class Clip:
    """A clip has its text or its cues from `source`. If those cannot be read, `fault` says why.

    Cues that are not exact may be a little early or late, as subtitles are. A shared text goes on
    through several recordings. In `others_turns`, only another channel's speaker is heard.
    """

    audio: Path
    id: str = ""
    recording: str = ""
    labels: Path | None = None
    text: str | None = None
    source: Path | None = None
    line: int | None = None
    speaker: str | None = None
    cues: tuple[Cue, ...] = ()
    has_exact_cues: bool = False
    shares_text: bool = False
    start: float | None = None
    channel: int | None = None
    others_turns: tuple[tuple[float, float], ...] = ()
    fault: InputError | None = None

    @property
    def is_described(self) -> bool:
        return bool(self.source or self.labels or self.fault)

    @property
    def text_place(self) -> str:
        return place(self.source, self.line)

    def contradict(self, where: object) -> None:
        """Leave the clip unusable, because another place has different words for it."""
        problem = f"has other text for '{id_of(self.audio)}' than {self.text_place}. Keep one."
        self.fault = InputError(f"{where}: {problem}")


def with_ids(run: CheckRun, clips: list[Clip]) -> list[Clip]:
    """Give each clip its file's name as its id, after its folders where several have that name.

    A folder in which nothing has text, such as one of copies, is named once and left out.
    """
    used = {clip.audio.parent for clip in clips if clip.is_described}
    idle = Counter(clip.audio.parent for clip in clips if used and clip.audio.parent not in used)
    for folder in (folder for folder in idle if idle[folder] > 1):
        problem = f"has {idle[folder]} recordings that no text names. Add their text to use them."
        run.leave_out(folder, problem)
    counts = Counter(id_of(clip.audio) for clip in clips if clip.is_described)
    kept, taken = [], {name for name, count in counts.items() if count == 1}
    for clip in (clip for clip in clips if idle[clip.audio.parent] < 2):
        name = id_of(clip.audio)
        if counts[name] > clip.is_described:
            name = "_".join([*clip.audio.parent.relative_to(run.folder).parts, name])
            while name in taken:
                name += "_"
            taken.add(name)
        kept.append(replace(clip, id=name, recording=name))
    return kept


def without_notes(text: str) -> str:
    """Drop notes such as `[laughs]` and `<beep>`. Round brackets are usually read aloud."""
    return re.sub(r"\[[^\[\]]{0,200}\]|<[^<>]{0,200}>", " ", text)


def same_words(one: str, other: str) -> bool:
    return re.findall(r"[^\W_]", one.lower()) == re.findall(r"[^\W_]", other.lower())
