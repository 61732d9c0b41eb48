"""This module holds the settings and the limits that several steps of a check share."""

from collections.abc import Collection
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

from pulsewright.speaking.text.settings import TextSettings

ALL_SPEAKERS = "all"
# A longer recording is never held in memory at once.
MAX_RECORDING_SECONDS = 600
# A recording of up to this length is taken whole, if its text has no times.
MAX_UNCUT_SECONDS = 60
# Pieces are joined only up to this length, which keeps a sentence quick to align.
LONGEST_SENTENCE_SECONDS = 30
Clean = bool | Literal["auto"]
Split = Literal["train", "dev", "test"]
SPLITS: tuple[Split, ...] = ("train", "dev", "test")


@dataclass(frozen=True)
class TableSettings:
    """These settings overrule the search for the text. A column is a heading, or a number from 1.

    `extension` is that of the transcripts, where each recording has a file of its own.
    """

    file: str | None = None
    audio_column: str | None = None
    text_column: str | None = None
    speaker_column: str | None = None
    extension: str | None = None


@dataclass(frozen=True)
class Corpus:
    """A recipe gives these settings. `spared` has the files that it names, which are not read."""

    folder: Path
    text: TextSettings = field(default_factory=TextSettings)
    use_labels: bool = True
    spared: Collection[Path] = ()
    table: TableSettings = field(default_factory=TableSettings)
    speaker: str | None = None
    clean: Clean = "auto"
    base: Path | None = None
    sample_rate: int | None = None
    may_adapt: bool = False
    """No `base` is named, and the bundled one is to be used if it helps."""
    hold_out: bool = True
    """If the corpus lists no test sentences, some are chosen."""
