"""What a recipe can say about finding a corpus's text."""

from dataclasses import dataclass

ALL_SPEAKERS = "all"


@dataclass(frozen=True)
class TableSettings:
    """Each overrules what is found unaided. A column is a heading, or a number from 1."""

    file: str | None = None
    audio_column: str | None = None
    text_column: str | None = None
    speaker_column: str | None = None
    extension: str | None = None
    """That of the transcripts, where each recording has a file of its own."""
