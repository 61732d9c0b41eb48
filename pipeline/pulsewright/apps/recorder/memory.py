"""A folder of takes remembers its options and its marks from one run of the recorder to the next.

They are two files in a hidden folder, which a build passes over.
"""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import ClassVar, Literal, Self

from pydantic import BaseModel, Field, ValidationError

from pulsewright.apps.recorder.checks import Verdict
from pulsewright.apps.recorder.takes import takes_in
from pulsewright.base.atomic import write_text
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone
from pulsewright.building.corpus.synthetic import english_prompts
from pulsewright.speaking.text.frontend import looks_english
from pulsewright.speaking.text.languages import is_english

_MEMORY, _LOCK = ".recorder", ".recorder-lock"


class _Stored(BaseModel):
    file_name: ClassVar[str]
    format: Literal[2] = 2

    @classmethod
    def read(cls, folder: Path) -> Self | None:
        path = folder / _MEMORY / cls.file_name
        try:
            return cls.model_validate_json(path.read_bytes()) if path.exists() else None
        except ValidationError:
            raise InputError(
                f"{path}: is damaged, or from a newer Pulsewright. Upgrade, or move this file "
                "away: the takes do not depend on it."
            ) from None

    def write(self, folder: Path) -> None:
        write_text(folder / _MEMORY / self.file_name, self.model_dump_json(indent=1) + "\n")


class Options(_Stored):
    """The command was last given these. `sentences` were chosen from its `--prompts`."""

    file_name: ClassVar[str] = "options.json"
    language: str | None = None
    base: str | None = None
    """This is `auto`, `none`, `en` or an absolute path. None is the same as `auto`."""
    port: int | None = Field(default=None, ge=1, le=65535)
    sentences: list[str] = []


class Built(BaseModel):
    """`sources` is a digest of the last build's takes and options, and `voice` of its result."""

    sources: str
    voice: str | None = None
    left_out: dict[str, str] = {}
    """This gives the reason for each take that the build could not use."""


class Marks(_Stored):
    """These were found and chosen on the page. They name a take by its id."""

    file_name: ClassVar[str] = "marks.json"
    verdicts: dict[str, Verdict] = {}
    """They are in the order in which the takes were checked."""
    kept: list[str] = []
    skipped: list[str] = []
    foreign: list[str] = []
    """These files look like takes, but were in the folder before any recorder."""
    built: Built | None = None


def read_options(folder: Path, out: Path) -> Options:
    """Read a folder's options. Format 1 has none, so its takes and its build in `out` tell them."""
    if stored := Options.read(folder):
        return stored
    options, texts = Options(), [take.text for take in takes_in(folder)]
    if texts and (kept := out / ".pulsewright/build/recipe.json").is_file():
        recipe = json.loads(kept.read_bytes())
        base = recipe["base"] if Path(recipe["base"] or "").is_file() else None
        options = Options(language=recipe["text"]["language"], base=base)
    is_other = not is_english(options.language) if options.language else not looks_english(texts)
    if is_other and {*texts}.isdisjoint(english_prompts()):
        options.sentences = texts
    return options


@contextmanager
def opened(folder: Path) -> Iterator[Marks]:
    """Keep other recorders out of the folder, and yield its marks."""
    folder.mkdir(parents=True, exist_ok=True)
    # Every recorder has left its lock file behind, so takes without one are somebody else's.
    is_new = not (folder / _LOCK).exists() and not (folder / _MEMORY).exists()
    if is_new and (foreign := sorted(path.name for path in folder.glob("take_*.wav"))):
        Marks(foreign=foreign).write(folder)
    with alone(folder / _LOCK, f"{folder}: another recorder has it open. Use that"):
        yield Marks.read(folder) or Marks()
