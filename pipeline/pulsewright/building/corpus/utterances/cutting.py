"""From recordings to utterances: each is whole, cut at its cues, or yet to be cut by its text."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.files import Files
from pulsewright.building.corpus.manifest import Skipped
from pulsewright.building.corpus.transcripts.sidecars import SENTENCE_SECONDS
from pulsewright.building.corpus.utterances.inspection import Inspected, inspect
from pulsewright.building.corpus.utterances.stretches import inspect_stretches

# Less is too little to learn the speaker's sounds from, and is aligned whole.
_LEAST_SECONDS_TO_CUT = 120
_SAME_LENGTH_SECONDS = 0.05


@dataclass(frozen=True)
class Chapter:
    """A long recording whose text has no times."""

    files: Files
    whole: Inspected | None
    """What it is if it stays uncut, unless it is too long for that."""


@dataclass
class Utterances:
    inspected: list[Inspected] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    chapters: list[Chapter] = field(default_factory=list)

    def add(self, found: Sequence[Files], cache: FileCache, workers: Workers) -> None:
        def examine(files: Files) -> Sequence[Inspected | Skipped | Chapter]:
            try:
                return _examined(files, cache)
            except InputError as error:
                return [Skipped(str(files.audio), str(error))]

        results = [
            each for some in workers.map(examine, found, "checking the corpus") for each in some
        ]
        self.inspected += [each for each in results if isinstance(each, Inspected)]
        self.skipped += [each for each in results if isinstance(each, Skipped)]
        chapters = [each for each in results if isinstance(each, Chapter)]
        wholes = [chapter.whole for chapter in chapters if chapter.whole]
        seconds = sum(whole.audio.seconds for whole in wholes)
        if len(wholes) == len(chapters) and seconds < _LEAST_SECONDS_TO_CUT:
            self.inspected += wholes
        else:
            self.chapters += chapters


def _examined(files: Files, cache: FileCache) -> Sequence[Inspected | Skipped | Chapter]:
    if files.fault:
        raise InputError(files.fault)
    if files.cues and not files.labels:
        return _lone_cue_as_whole(files, cache) or inspect_stretches(files, cache)
    whole = inspect(files, cache)
    if whole is None or files.shares_text:
        return [Chapter(replace(files, labels=None), None)]
    if files.text and not files.labels and whole.audio.seconds > SENTENCE_SECONDS:
        return [Chapter(files, whole)]
    return [whole]


def _lone_cue_as_whole(files: Files, cache: FileCache) -> list[Inspected]:
    """A table of sentences that are already cut may still say where each was cut from."""
    if len(files.cues) > 1:
        return []
    start, end, text, line, speaker = files.cues[0]
    whole = inspect(replace(files, text=text, line=line, speaker=speaker, cues=()), cache)
    if whole is None:
        return []
    is_all = abs(end - start - whole.audio.seconds) < _SAME_LENGTH_SECONDS
    return (
        [whole]
        if is_all or (end > whole.audio.seconds and whole.audio.seconds <= SENTENCE_SECONDS)
        else []
    )


def without_idle_folders(found: Sequence[Files]) -> tuple[list[Files], list[Skipped]]:
    """A folder in which nothing has text, such as one of copies, is named once and not read."""
    used = {files.audio.parent for files in found if files.is_described}
    idle: Counter[Path] = Counter(
        f.audio.parent for f in found if used and f.audio.parent not in used
    )
    return [files for files in found if idle[files.audio.parent] < 2], [
        Skipped.of(
            folder, f"has {count} recordings that no text names. Add their text to use them."
        )
        for folder, count in idle.items()
        if count > 1
    ]
