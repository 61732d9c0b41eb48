"""A manifest lists a corpus's usable utterances, so that no other package knows its layout."""

import json
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise
from math import ceil
from pathlib import Path
from typing import Any

from pulsewright.base.arrays import Signal
from pulsewright.building.corpus.acoustics.measures import Acoustics
from pulsewright.building.corpus.cache import json_adapter
from pulsewright.building.corpus.decoding.audio import read_audio, read_stretches, upright
from pulsewright.building.corpus.findings import Skipped, stretch_name
from pulsewright.building.corpus.settings import Split
from pulsewright.speaking.text.settings import Reading

FORMAT = 1


@dataclass(frozen=True)
class Entry:
    """An entry is a whole recording, or the stretch of one that begins at `start` seconds.

    `recording` is the whole recording's id, and `source` and `line` say where the text is from.
    Where the labels say all, `text` is None and `unused_text` keeps the transcript for people.
    `audio_digest` is that of the samples, so it survives moving the file or converting it.
    `speaker` is known only in an average voice. Without a `channel`, all channels are mixed.
    """

    id: str
    audio: str
    labels: str | None
    text: str | None
    seconds: float
    sample_rate: int
    audio_digest: str
    labels_digest: str | None
    acoustics: Acoustics
    split: Split = "train"
    start: float | None = None
    recording: str = ""
    source: str | None = None
    line: int | None = None
    has_wrong_times: bool = False
    speaker: str | None = None
    channel: int | None = None
    unused_text: str | None = None

    @property
    def name(self) -> str:
        return stretch_name(self.audio, self.start, self.seconds)


@dataclass(frozen=True)
class Gap:
    """The voice will be unable to say these `missing` things well. `pack` has lines for a pack."""

    kind: str
    missing: list[str]
    problem: str
    cure: str
    pack: str = ""


@dataclass(frozen=True)
class Manifest:
    """The entries' paths are relative to `folder`. `understood` says which files gave what."""

    folder: str
    layout: str
    reading: Reading | None
    entries: list[Entry]
    skipped: list[Skipped]
    warnings: list[str]
    unknown_words: dict[str, int]
    understood: list[str]
    gaps: list[Gap] = field(default_factory=list)
    adapts_bundled_voice: bool = False

    def part(self, split: Split) -> list[Entry]:
        return [entry for entry in self.entries if entry.split == split]

    def path(self, relative: str) -> Path:
        return Path(self.folder) / relative

    @property
    def commonest_sample_rate(self) -> int:
        """Return the rate at which most of the training speech was recorded, or 0 without any."""
        seconds: Counter[int] = Counter()
        for entry in self.part("train"):
            seconds[entry.sample_rate] += ceil(entry.seconds)
        return max(seconds, key=seconds.__getitem__, default=0)

    @property
    def command_for_a_pack(self) -> str | None:
        """Return the command that starts a pack, if a gap needs one and the voice has none."""
        if not self.reading or self.reading.pack or not any(gap.pack for gap in self.gaps):
            return None
        code = self.reading.language or "CODE"
        return f"pulsewright language new {code} -o {code}.yaml"

    def to_json(self) -> dict[str, Any]:
        return {"format": FORMAT, **json_adapter(Manifest).dump_python(self)}

    @staticmethod
    def read(path: Path) -> "Manifest":
        return json_adapter(Manifest).validate_python(json.loads(path.read_bytes()))


def read_entries(manifest: Manifest, entries: Iterable[Entry]) -> Iterator[tuple[Entry, Signal]]:
    """Yield each entry's upright samples at its own rate. Stretches in order take one pass."""
    for (audio, channel), group in groupby(entries, lambda entry: (entry.audio, entry.channel)):
        path, own = manifest.path(audio), list(group)
        starts = [entry.start or 0 for entry in own]
        rewinds = [at for at in range(1, len(own)) if starts[at] < starts[at - 1]]
        for first, stop in pairwise([0, *rewinds, len(own)]):
            run = own[first:stop]
            spans = [(e.start, e.start + e.seconds) for e in run if e.start is not None]
            wholes = (read_audio(path, channel) for _ in run)
            sounds = read_stretches(path, spans, channel) if spans else wholes
            for entry, (samples, _) in zip(run, sounds, strict=True):
                yield entry, upright(samples)
