"""A test as its folder holds it: test.json, and audio under blind names."""

import json
from pathlib import Path
from typing import Annotated

from annotated_types import Gt, MinLen
from pydantic import BaseModel, StringConstraints

from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, KINDS, NATURAL, Kind
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.base.errors import InputError

FORMAT = 2
FILE = "test.json"
AUDIO = "audio"
_MAX_BYTES = 50_000_000

Digest = Annotated[str, StringConstraints(pattern=r"^[0-9a-f]{24}$")]


class Stimulus(BaseModel):
    name: Digest
    seconds: Annotated[float, Gt(0)]

    @property
    def file(self) -> str:
        return f"{AUDIO}/{self.name}.wav"


class Design(BaseModel):
    format: int = FORMAT
    id: Digest
    recipe: ListeningRecipe
    systems: Annotated[list[str], MinLen(1)]
    """Those that are rated; in MUSHRA, with the hidden reference and the anchors."""
    sentences: Annotated[list[str], MinLen(1)]
    practice: str
    sample_rate: int
    loudness_lufs: float
    stimuli: dict[str, dict[str, Stimulus]]
    """By system and then by sentence."""

    @property
    def kind(self) -> Kind:
        return KINDS[self.recipe.kind]

    @property
    def choices(self) -> dict[int, str]:
        return dict(zip(self.kind.choices, self.recipe.choices or (), strict=True))

    @property
    def compared(self) -> list[str]:
        """The systems that the results tell apart."""
        controls = (NATURAL, *ANCHORS) if self.kind.shape == "all" else ()
        return [name for name in self.systems if name not in controls]


def read_design(folder: Path) -> Design:
    path = folder / FILE
    if not path.is_file() or path.stat().st_size > _MAX_BYTES:
        raise InputError(f"{folder}: is not a listening test. Give what `listen make` wrote.")
    try:
        content = json.loads(path.read_bytes())
        if content["format"] > FORMAT:
            raise InputError(
                f"{path}: is a test of format {content['format']}, and this Pulsewright reads up "
                f"to format {FORMAT}. Install a newer release."
            )
        design = Design.model_validate(content)
        if not _is_whole(design):
            raise ValueError
    except InputError:
        raise
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise InputError(f"{path}: is damaged. Copy it again, or make the test anew.") from error
    return design


def _is_whole(design: Design) -> bool:
    heard = [*design.systems, *[NATURAL] * design.kind.has_reference]
    sentences = {*design.sentences, design.practice}
    return (
        bool(design.choices)
        and len(design.systems) >= 1 + (design.kind.shape == "pair")
        and all(sentences <= design.stimuli[system].keys() for system in heard)
        and all(
            name in design.stimuli[DEGRADED] for name in design.sentences[: design.recipe.checks]
        )
    )
