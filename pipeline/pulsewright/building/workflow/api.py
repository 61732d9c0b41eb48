"""`pulsewright.build` does from Python what the command `pulsewright build` does."""

import json
import os
import sys
import warnings
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.building.corpus.findings import said_once
from pulsewright.building.corpus.selection.advice import WITH_THE_BUNDLED_BASE
from pulsewright.building.workflow import build as workflow
from pulsewright.building.workflow.events import Checked, Event, Notice, StageClock
from pulsewright.building.workflow.executors import LOCAL, usual_cores
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.building.workflow.sweep import load_sweep
from pulsewright.speaking.engine.voice import Voice

Place = str | os.PathLike[str]


def build(
    recipe: Place | None = None,
    *,
    corpus: Place | None = None,
    out: Place | None = None,
    base: Place | None = None,
    settings: Mapping[str, Any] | None = None,
    sweep: Mapping[str, Iterable[Any]] | None = None,
    cores: int | None = None,
    executor: str = LOCAL,
    overwrite: bool = False,
    quiet: bool = False,
) -> Voice | dict[Any, Voice]:
    """Build a voice, or bring an earlier build up to date, and return it.

    `recipe` is a YAML file or a bundled recipe's name, and `settings` change its keys. `base` is
    a voice to adapt, or `"none"`. Without it, a corpus that gains by it adapts the bundled `"en"`.
    `sweep` has one key with its values, such as `{"multipulse.pulses": [10, 20]}`. The result then
    has a voice for each value, and `out` has their comparison. Unless `quiet`, each finished stage
    is named on standard error. Bad input raises `InputError`, and other failures `BuildError`.
    """
    if not isinstance(settings or {}, Mapping):
        raise InputError("settings: must map keys to values, as {'ensemble.size': 0} does.")
    if cores is not None and not (isinstance(cores, int) and cores > 0):
        raise InputError(f"cores: cannot be {cores!r}. Give a whole number from 1.")
    given = {"corpus": corpus, "out": out}
    places: dict[str, Any] = {key: Path(each) for key, each in given.items() if each is not None}
    words = [f"{key}={_as_yaml(value)}" for key, value in (settings or {}).items()]
    load = partial(load_recipe, os.fspath(recipe or "default"), words, base=base, **places)
    run = workflow.Run(cores or usual_cores(executor), executor=executor, overwrite=overwrite)
    listen = partial(_tell, None if quiet else StageClock())
    if sweep is None:
        return Voice.load(workflow.build(load(), run, listen).recipe.out_path / "voice.pwv")
    key, values = _key_and_values(sweep)
    checked = load_sweep(key, [_as_yaml(value).strip('"') for value in values], load)
    workflow.build_sweep(checked, run, listen)
    voices = (Voice.load(each.out_path / "voice.pwv") for each in checked.variants.values())
    return dict(zip(values, voices, strict=True))


def _key_and_values(sweep: Mapping[str, Iterable[Any]]) -> tuple[str, list[Any]]:
    if isinstance(sweep, Mapping) and len(sweep) == 1:
        [(key, values)] = sweep.items()
        if isinstance(values, Iterable) and not isinstance(values, str):
            return str(key), [*values]
    raise InputError("sweep: must map one key to its values, as {'ensemble.size': [0, 8]} does.")


def _as_yaml(value: Any) -> str:
    """Write a value as a recipe would. It may hold paths, and numpy's numbers and arrays."""

    def plain(other: Any) -> Any:
        return other.tolist() if hasattr(other, "tolist") else str(other)

    return json.dumps(value, default=plain, ensure_ascii=False)


def _tell(clock: StageClock | None, event: Event) -> None:
    messages = [event.message] if isinstance(event, Notice) else []
    if isinstance(event, Checked):
        left_out = said_once(each.reason for each in event.manifest.skipped)
        messages = [
            *(f"Left out: {line}" for line in left_out),
            *said_once(event.manifest.warnings),
        ]
    for message in messages:
        # The warning is about the corpus, and no line of code would explain it.
        warnings.warn_explicit(message, InputWarning, "pulsewright.build", 0)
    if clock and isinstance(event, Checked) and event.manifest.adapts_bundled_voice:
        print(WITH_THE_BUNDLED_BASE, file=sys.stderr)
    if clock and (line := clock.line_for(event)):
        print(line, file=sys.stderr, flush=True)
