"""The lines of a job's log, and the times that they tell."""

import re
from collections.abc import Collection
from pathlib import Path

from pulsewright.workflow.flow import STAGES, stage_of

DONE = "done"
_LAST_LINE = re.compile(rf"^ *([\d.]+) s  {DONE}$", re.MULTILINE)


def log_line(seconds: float, message: str) -> str:
    return f"{seconds:7.1f} s  {message}"


def stage_seconds(logs: Path, parts: Collection[str]) -> dict[str, float]:
    """How long each stage's finished jobs took together.

    Logs outlive the recipe that made them, so a job counts only if all that follows the stage in
    its name is among `parts`: the streams, excitations, shards and steps of this build.
    """
    known = {word for part in parts for word in part.split("_")}
    seconds = dict.fromkeys(STAGES, 0.0)
    for path in logs.glob("*.log"):
        found = _LAST_LINE.search(path.read_text(errors="replace"))
        if found and stage_of(path.stem) in seconds and known >= {*path.stem.split("_")[1:]}:
            seconds[stage_of(path.stem)] += float(found[1])
    return seconds
