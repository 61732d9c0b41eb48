"""What a folder of takes remembers from one run of the recorder to the next.

It is all in two files in a hidden folder, which a build passes over. A folder of format 1 has
neither of them, and opens with the defaults.
"""

from pathlib import Path
from typing import ClassVar, Literal, Self

from pydantic import BaseModel, Field, ValidationError

from pulsewright.apps.recorder.checks import Verdict
from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError

MEMORY = ".recorder"


class _Stored(BaseModel):
    file_name: ClassVar[str]
    format: Literal[2] = 2

    @classmethod
    def read(cls, folder: Path) -> Self | None:
        path = folder / MEMORY / cls.file_name
        try:
            return cls.model_validate_json(path.read_bytes())
        except FileNotFoundError:
            return None
        except ValidationError:
            raise InputError(
                f"{path}: is damaged, or from a newer Pulsewright. Upgrade, or move this file "
                "away: the takes do not depend on it."
            ) from None

    def write(self, folder: Path) -> None:
        write_text(folder / MEMORY / self.file_name, self.model_dump_json(indent=1) + "\n")


class Options(_Stored):
    """What the command was last given."""

    file_name: ClassVar[str] = "options.json"
    language: str | None = None
    base: str | None = None
    port: int | None = Field(default=None, ge=1, le=65535)
    sentences: list[str] = []
    """Those that were chosen from `--prompts`, whose file is not needed again."""


class Built(BaseModel):
    """What the last build made, and of what."""

    sources: str
    """A digest of the takes that it used, and of its options."""
    voice: str | None = None
    """A digest of the voice, if it is known that the recorder built it."""
    left_out: dict[str, str] = {}
    """The reason for each take that it could not use."""


class Marks(_Stored):
    """What was found and chosen on the page. A take is named by its id."""

    file_name: ClassVar[str] = "marks.json"
    verdicts: dict[str, Verdict] = {}
    """They are in the order in which the takes were checked."""
    kept: list[str] = []
    """The takes that the speaker wants to use despite their faults."""
    skipped: list[str] = []
    """The sentences that the speaker passed over."""
    foreign: list[str] = []
    """The names of files that look like takes, but were in the folder before any recorder."""
    built: Built | None = None
