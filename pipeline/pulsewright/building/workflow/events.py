"""A build tells its caller what happens by these events.

Other processes post theirs as files in a folder, the mailbox, which works on a cluster too.
"""

import json
import os
import secrets
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from pulsewright.building.corpus.manifest import Manifest
from pulsewright.building.workflow.flow import stage_of

MAILBOX = "events"
"""This is the mailbox's name in the folder of a running build."""


@dataclass(frozen=True)
class Checked:
    manifest: Manifest


@dataclass(frozen=True)
class Planned:
    jobs: dict[str, int]
    """This counts the jobs of each stage that has any to run."""


@dataclass(frozen=True)
class Notice:
    message: str


@dataclass(frozen=True)
class JobEvent:
    job: str

    @property
    def stage(self) -> str:
        return stage_of(self.job)


class Started(JobEvent):
    """A job has begun, for the first time or as another attempt."""


class Finished(JobEvent):
    """A job has written all its files."""


@dataclass(frozen=True)
class Progressed(JobEvent):
    doing: str
    done: int
    total: int


@dataclass(frozen=True)
class Failed(JobEvent):
    message: str
    is_bad_input: bool = False


@dataclass(frozen=True)
class Stopped(JobEvent):
    """Snakemake has logged an error. `job` is the rule that it concerns, or else empty."""

    cause: str


Event = Checked | Planned | Notice | Started | Finished | Progressed | Failed | Stopped
Listener = Callable[[Event], None]
_KINDS = {kind.__name__: kind for kind in get_args(Event)}


class StageClock:
    """This follows a build's events, and tells when each stage is done.

    A stage is timed only while one of its jobs runs, since some start long before the others.
    """

    def __init__(self) -> None:
        self.planned: dict[str, int] = {}
        self._finished: Counter[str] = Counter()
        self._running: set[str] = set()
        self._seconds: defaultdict[str, float] = defaultdict(float)
        self._last_event = time.monotonic()

    def line_for(self, event: Event) -> str | None:
        """Take note of an event. If it ends a stage, return a line that says so."""
        before, self._last_event = self._last_event, time.monotonic()
        for stage in {*map(stage_of, self._running)}:
            self._seconds[stage] += self._last_event - before
        match event:
            case Planned(jobs):
                self.planned.update(jobs)
            case Started(job):
                self._running.add(job)
            case Finished(job, stage=stage):
                self._running.discard(job)
                self._finished[stage] += 1
                if self._finished[stage] == self.planned.get(stage):
                    return f"{stage:<8} done in {self._seconds[stage]:.0f} s"
        return None


class LeftOutWarning(UserWarning):
    """A job leaves a recording out. The message names the recording, the cause and the cure."""


def post(mailbox: Path, event: Event) -> None:
    """Post an event. Under plain Snakemake, or on a full disk, only its message is printed."""
    path = mailbox / f"{time.time_ns()}-{secrets.token_hex(4)}"
    try:
        path.write_text(json.dumps([type(event).__name__, vars(event)]))
        path.rename(path.with_suffix(".json"))
    except OSError:
        if isinstance(event, Notice | Failed):
            os.write(sys.stdout.fileno(), f"{event.message}\n".encode(errors="backslashreplace"))


def collect(mailbox: Path) -> Iterator[Event]:
    """Yield the events that have been posted since the last call."""
    for path in sorted(mailbox.glob("*.json")):
        kind, fields = json.loads(path.read_bytes())
        path.unlink()
        yield _KINDS[kind](**fields)
