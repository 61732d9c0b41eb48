"""Progress on standard error: live bars in a terminal, and a line now and then in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from rich.progress import Progress, TaskID

    from pulsewright.base.workers import Workers

_LOG_SECONDS = 10


class Display:
    def __init__(self) -> None:
        self._bars: Progress | None = None
        self._tasks: dict[str, TaskID] = {}
        self._last_line = time.monotonic()

    def __enter__(self) -> "Display":
        return self

    def _start_bars(self) -> None:
        """Only when there is something to show, since a short command should not wait for rich."""
        if self._bars is None and sys.stderr.isatty():
            from rich.console import Console
            from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

            columns = (
                TextColumn("{task.description}", markup=False),
                BarColumn(),
                MofNCompleteColumn(),
            )
            self._bars = Progress(*columns, console=Console(stderr=True), transient=True)
            self._bars.start()

    def __exit__(self, *_: object) -> None:
        if self._bars:
            self._bars.stop()

    def show(self, key: str, text: str, done: int, total: int | None) -> None:
        self._start_bars()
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
def progress_bar(threads: int = 1) -> Iterator["Workers"]:
    from pulsewright.base.workers import Workers

    with Display() as display:
        yield Workers(threads, lambda doing, done, total: display.show("", doing, done, total))
