"""Progress goes to standard error: as live bars in a terminal, and now and then as a line."""

import sys
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import cached_property, partial
from typing import TYPE_CHECKING

if TYPE_CHECKING:  # A short command should not wait for these to be imported.
    from rich.progress import Progress, TaskID

    from pulsewright.base.workers import Workers

# A log gets a line of progress only after this long a silence, so that it stays readable.
_LOG_SECONDS = 10


class Display(ExitStack):
    def __init__(self) -> None:
        super().__init__()
        self._tasks: dict[str, TaskID] = {}
        self._last_line = time.monotonic()
        self._is_terminal = sys.stderr.isatty()

    @cached_property
    def _bars(self) -> "Progress":
        from rich.console import Console
        from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn

        columns = TextColumn("{task.description}", markup=False), BarColumn(), MofNCompleteColumn()
        return self.enter_context(Progress(*columns, console=Console(stderr=True), transient=True))

    def show(self, key: str, text: str, done: int, total: int | None) -> None:
        if self._is_terminal:
            if key not in self._tasks:
                self._tasks[key] = self._bars.add_task(text, total=total)
            self._bars.update(self._tasks[key], description=text, completed=done, total=total)
        elif total and time.monotonic() - self._last_line > _LOG_SECONDS:
            self.say(f"  {text}, {done} of {total}")

    def hide(self, key: str) -> None:
        if key in self._tasks:
            self._bars.remove_task(self._tasks.pop(key))

    def say(self, line: str) -> None:
        self._last_line = time.monotonic()
        print(line, file=sys.stderr, flush=True)


@contextmanager
def progress_bar(threads: int = 1) -> Iterator["Workers"]:
    from pulsewright.base.workers import Workers

    with Display() as display:
        yield Workers(threads, partial(display.show, ""))
