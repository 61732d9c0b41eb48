"""A job calls a stage's function in a process of its own. Its log ends with its time and memory."""

import os
import re
import resource
import sys
import time
import traceback
import warnings
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError, InputWarning, describe_os_error
from pulsewright.base.heap import keep_freed_memory
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.events import (
    Failed,
    LeftOutWarning,
    Listener,
    Notice,
    Progressed,
)
from pulsewright.building.workflow.flow import STAGES, stage_of

_LAST_LINE = re.compile(r"^ *([\d.]+) s  done, in (\d+) MB$", re.MULTILINE)
# Progress is sent no more often than a person can read it.
_REPORT_SECONDS = 0.25
_SHOWN_WARNINGS = {InputWarning: "Warning", LeftOutWarning: "Left out"}
_RUSAGE_UNITS_PER_MB = 1e6 if sys.platform == "darwin" else 1e6 / 1024


def log_line(seconds: float, message: str) -> str:
    return f"{seconds:7.1f} s  {message}"


def done_line(megabytes: float) -> str:
    return f"done, in {megabytes:.0f} MB"


def spent(log: Path) -> tuple[float, int] | None:
    """Return a job's seconds and its peak megabytes, or None if it did not finish."""
    found = _LAST_LINE.search(log.read_text(errors="replace"))
    return (float(found[1]), int(found[2])) if found else None


def stage_seconds(logs: Path, parts: Collection[str]) -> dict[str, float]:
    """Return how long the finished jobs of each stage took together.

    Logs outlive the recipe that made them, so a job counts only if all that follows the stage in
    its name is among `parts`: the rules, streams, excitations, shards and batches of this build.
    """
    known = {word for part in parts for word in part.split("_")}
    seconds = dict.fromkeys(STAGES, 0.0)
    for path in logs.glob("*.log"):
        stage, *words = path.stem.split("_")
        if stage in seconds and known.issuperset(words) and (cost := spent(path)):
            seconds[stage] += cost[0]
    return seconds


@dataclass(frozen=True)
class Job:
    module: str
    function: str
    arguments: dict[str, Any]
    threads: int
    log: Path

    def failure(self, cause: str) -> Failed:
        name = self.log.stem
        return Failed(name, f"The {stage_of(name)} stage failed. {cause}\nIts log is {self.log}")

    def __call__(self, send: Listener) -> int:
        started = reported = time.monotonic()

        def note(message: str) -> None:
            with suppress(OSError):  # A full disk is for the job to report, and not for its log.
                print(log_line(time.monotonic() - started, message), file=sys.stderr, flush=True)

        def report(doing: str, done: int, total: int) -> None:
            nonlocal reported
            if done == 0:
                note(doing)
            if time.monotonic() - reported > _REPORT_SECONDS:
                reported = time.monotonic()
                send(Progressed(self.log.stem, doing, done, total))

        def show_warning(message: Warning | str, category: Any, *_: Any, **__: Any) -> None:
            note(line := f"{_SHOWN_WARNINGS.get(category, category.__name__)}: {message}")
            if category in _SHOWN_WARNINGS:
                send(Notice(line))

        warnings.showwarning = show_warning
        warnings.simplefilter("always", LeftOutWarning)
        keep_freed_memory()
        try:
            os.dup2(os.open(self.log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), 2)
            function = getattr(import_module(self.module), self.function)
            function(**self.arguments, workers=Workers(self.threads, report, note))
        except InputError as error:
            note(str(error))
            send(Failed(self.log.stem, str(error), is_bad_input=True))
            return 2
        except Exception as error:
            note(traceback.format_exc())
            cause = f"{type(error).__name__}: {error}"
            send(self.failure(describe_os_error(error) if isinstance(error, OSError) else cause))
            return 1
        note(done_line(resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / _RUSAGE_UNITS_PER_MB))
        return 0
