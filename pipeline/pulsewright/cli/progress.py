"""Progress on standard error: live bars in a terminal, and a line now and then in a log."""

import sys
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from pulsewright.base.workers import Workers
from pulsewright.workflow.flow import STAGES, stage_of

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

_LOG_SECONDS = 10


class Display:
    def __init__(self) -> None:
        self._bars: Progress | None = None
        self._tasks: dict[str, TaskID] = {}
        self._last_line = time.monotonic()

    def __enter__(self) -> "Display":
        if sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

            columns = (
                TextColumn("{task.description}", markup=False),
                BarColumn(),
                MofNCompleteColumn(),
            )
            self._bars = Progress(*columns, console=Console(stderr=True), transient=True)
            self._bars.start()
        return self

    def __exit__(self, *_: object) -> None:
        if self._bars:
            self._bars.stop()

    def show(self, key: str, text: str, done: int, total: int | None) -> None:
        if self._bars:
            if key not in self._tasks:
                self._tasks[key] = self._bars.add_task(text, total=total)
            self._bars.update(self._tasks[key], description=text, completed=done, total=total)
        elif total and time.monotonic() - self._last_line > _LOG_SECONDS:
            self.say(f"  {text}, {done} of {total}")

    def hide(self, key: str) -> None:
        if self._bars and key in self._tasks:
            self._bars.remove_task(self._tasks.pop(key))

    def say(self, line: str) -> None:
        self._last_line = time.monotonic()
        print(line, file=sys.stderr, flush=True)


@contextmanager
def progress_bar(threads: int = 1) -> Iterator[Workers]:
    with Display() as display:
        yield Workers(threads, lambda doing, done, total: display.show("", doing, done, total))


class BuildProgress:
    """Follows a build's events, and says when each stage is done."""

    def __init__(self, display: Display) -> None:
        self.planned: dict[str, int] = {}
        """The jobs of each stage that has any to run."""
        self._display = display
        self._finished: Counter[str] = Counter()
        self._started: dict[str, float] = {}

    def __call__(self, event: dict[str, Any]) -> None:
        job, stage = event["job"], stage_of(event["job"])
        match event["kind"]:
            case "planned":
                jobs = Counter(map(stage_of, Counter(event["counts"]).elements()))
                self.planned = {name: jobs[name] for name in STAGES if jobs[name]}
            case "started":
                self._started.setdefault(stage, time.monotonic())
                self._display.show(job, stage, 0, None)
            case "progress":
                self._display.show(job, f"{stage}: {event['doing']}", event["done"], event["total"])
            case "warning" | "left out":
                self._display.say(f"{event['kind'].capitalize()}: {event['message']}")
            case "finished":
                self._display.hide(job)
                self._finished[stage] += 1
                if self._finished[stage] == self.planned.get(stage):
                    seconds = time.monotonic() - self._started[stage]
                    self._display.say(f"{stage:<8} done in {seconds:.0f} s")
