"""A test's design, in test.json, says what is heard and which trials each listener gets.

Listeners come in couples. The second gets the first one's trials backwards and with the sides
swapped, so over a couple every trial has the same mean place and has been on both sides.
"""

import json
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path
from typing import Annotated, Literal, NamedTuple

import numpy as np
from annotated_types import Gt, MinLen
from pydantic import BaseModel, StringConstraints

from pulsewright.apps.listening.kinds import ANCHORS, DEGRADED, KINDS, NATURAL, Kind
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.base.errors import InputError
from pulsewright.building.evaluation.facts import SystemFacts

FORMAT = 2  # Format 1 only lacks keys of the recipe, which then take their defaults.
FILE = "test.json"
_MAX_BYTES = 50_000_000  # The largest test takes far less.

Digest = Annotated[str, StringConstraints(pattern=r"^[0-9a-f]{24}$")]


class Stimulus(BaseModel):
    name: Digest
    seconds: Annotated[float, Gt(0)]

    @property
    def file(self) -> str:
        return f"audio/{self.name}.wav"


class Design(BaseModel):
    """In MUSHRA, `systems` has the controls too. `stimuli` go by system and then by sentence."""

    format: int = FORMAT
    id: Digest
    recipe: ListeningRecipe
    systems: Annotated[list[str], MinLen(1)]
    sentences: Annotated[list[str], MinLen(1)]
    practice: str
    sample_rate: int
    loudness_lufs: float
    stimuli: dict[str, dict[str, Stimulus]]
    facts: dict[str, SystemFacts] = {}
    """These are known of the systems that a voice spoke. No listener is shown them."""

    @property
    def kind(self) -> Kind:
        return KINDS[self.recipe.kind]

    @property
    def choices(self) -> dict[int, str]:
        return dict(zip(self.kind.choices, self.recipe.choices or (), strict=True))

    @property
    def compared(self) -> list[str]:
        """These are the systems whose differences are tested."""
        controls = (NATURAL, *ANCHORS) if self.kind.shape == "all" else ()
        return [name for name in self.systems if name not in controls]

    @property
    def described(self) -> dict[str, SystemFacts | None]:
        """These are the systems that are synthetic speech, each with its facts if it has any."""
        return {name: self.facts.get(name) for name in self.compared if name != NATURAL}


class Trial(NamedTuple):
    """The `systems` of a trial are in the order presented, without the open reference."""

    role: Literal["practice", "test", "null", "check"]
    sentence: str
    systems: tuple[str, ...]

    def sounds(self, design: Design) -> list[Stimulus]:
        """Return the trial's sounds, with the open reference last if there is one."""
        systems = (*self.systems, NATURAL) if design.kind.has_reference else self.systems
        return [design.stimuli[system][self.sentence] for system in systems]


def read_design(folder: Path) -> Design:
    path = folder / FILE
    if not path.is_file() or path.stat().st_size > _MAX_BYTES:
        raise InputError(f"{folder}: is not a listening test. Give what `listen make` wrote.")
    try:
        content = json.loads(path.read_bytes())
        if content["format"] <= FORMAT:
            design = Design.model_validate(content)
            _check_whole(design)
            return design
    except (ValueError, TypeError, LookupError, RecursionError) as error:
        raise InputError(f"{path}: is damaged. Copy it again, or make the test anew.") from error
    raise InputError(
        f"{path}: is a test of format {content['format']}, and this Pulsewright reads up to "
        f"format {FORMAT}. Install a newer release."
    )


def schedule(design: Design, listener: int) -> list[Trial]:
    """Return the trials of the listener with this number, from 1. The first is for practice."""
    couple, second = divmod(listener - 1, 2)
    rng = np.random.default_rng([design.recipe.seed, couple])
    size = len(design.systems) if design.kind.shape == "all" else design.kind.fewest_systems
    conditions = list(combinations(design.systems, size))
    trials = [*_tests(design, conditions, listener - 1), *_controls(design, couple, second)]
    ordered = [trials[index] for index in rng.permutation(len(trials))]
    systems = _arranged(conditions[rng.integers(len(conditions))], int(rng.integers(1000)))
    return [Trial("practice", design.practice, systems), *(ordered[::-1] if second else ordered)]


def _check_whole(design: Design) -> None:
    """Raise `LookupError` or `ValueError` if a listener could come to something that is missing."""
    if not design.choices or len(design.systems) < design.kind.fewest_systems:
        raise ValueError
    for sentence in (*design.sentences, design.practice):
        Trial("test", sentence, tuple(design.systems)).sounds(design)
    for trial in _controls(design, 0, 0):
        trial.sounds(design)


def _tests(design: Design, conditions: list[tuple[str, ...]], index: int) -> Iterator[Trial]:
    """Run through a Latin square of conditions and sentences, from where the last couple ended."""
    sentences, orders = design.sentences, 2 if design.recipe.both_orders else 1
    total = len(conditions) * len(sentences)
    count = min(total, design.recipe.max_trials // orders)
    for step in range(count):
        lap, condition = divmod((index // 2 * count + step) % total, len(conditions))
        for order in range(orders):
            systems = _arranged(conditions[condition], lap + condition + index + order)
            yield Trial("test", sentences[(lap + condition) % len(sentences)], systems)


def _controls(design: Design, couple: int, second: int) -> Iterator[Trial]:
    """Yield the null pairs and the attention checks."""
    for step in range(design.recipe.null_pairs):
        system = design.systems[(step + couple) % len(design.systems)]
        yield Trial("null", design.sentences[step % len(design.sentences)], (system, system))
    clean = NATURAL if design.kind.has_reference else design.systems[0]
    systems = (clean, DEGRADED) if design.kind.shape == "pair" else (DEGRADED,)
    for step in range(design.recipe.checks):
        sentence = design.sentences[step % len(design.sentences)]
        yield Trial("check", sentence, _arranged(systems, step + second))


def _arranged(systems: tuple[str, ...], row: int) -> tuple[str, ...]:
    """Return a row of a Williams square, over whose rows each system takes each place once."""
    steps = ((place + 1) // 2 * (1 if place % 2 else -1) for place in range(len(systems)))
    return tuple(systems[(row + step) % len(systems)] for step in steps)
