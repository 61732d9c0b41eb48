"""The lines of a job's log, and the costs that they tell."""

import re
from collections.abc import Collection
from pathlib import Path

from pulsewright.building.workflow.flow import STAGES

_LAST_LINE = re.compile(r"^ *([\d.]+) s  done, in (\d+) MB$", re.MULTILINE)


def log_line(seconds: float, message: str) -> str:
    return f"{seconds:7.1f} s  {message}"


def done_line(megabytes: float) -> str:
    return f"done, in {megabytes:.0f} MB"


def spent(log: Path) -> tuple[float, int] | None:
    """A job's seconds and its most megabytes, if it finished."""
    found = _LAST_LINE.search(log.read_text(errors="replace"))
    return (float(found[1]), int(found[2])) if found else None


def stage_seconds(logs: Path, parts: Collection[str]) -> dict[str, float]:
    """How long each stage's finished jobs took together.

    Logs outlive the recipe that made them, so a job counts only if all that follows the stage in
    its name is among `parts`: the streams, excitations, shards, steps and rounds of this build.
    """
    known = {word for part in parts for word in part.split("_")}
    seconds = dict.fromkeys(STAGES, 0.0)
    for path in logs.glob("*.log"):
        stage, *words = path.stem.split("_")
        if stage in seconds and known.issuperset(words) and (cost := spent(path)):
            seconds[stage] += cost[0]
    return seconds
