"""The process in which one job runs. Its standard error is the job's log."""

import contextlib
import pickle
import sys
import time
import traceback
import warnings
from typing import Any

from pulsewright.base.errors import InputError, InputWarning, describe_os_error
from pulsewright.base.workers import Workers
from pulsewright.workflow.events import emit
from pulsewright.workflow.joblogs import DONE, log_line
from pulsewright.workflow.lifeline import end_with_parent

_REPORT_SECONDS = 0.25


def main(name: str, log: str) -> int:
    started = reported = time.monotonic()

    def note(message: str) -> None:
        with contextlib.suppress(OSError):  # a full disk must be reported by the job, not the log
            print(log_line(time.monotonic() - started, message), file=sys.stderr, flush=True)

    def report(doing: str, done: int, total: int) -> None:
        nonlocal reported
        if done == 0:
            note(doing)
        if time.monotonic() - reported > _REPORT_SECONDS:
            reported = time.monotonic()
            emit("progress", name, doing=doing, done=done, total=total)

    def show_warning(message: Warning | str, category: type[Warning], *_: Any, **__: Any) -> None:
        note(f"{category.__name__}: {message}")
        if category is InputWarning:
            emit("warning", name, message=str(message))

    warnings.showwarning = show_warning
    try:
        function, arguments, threads = pickle.load(sys.stdin.buffer)
        end_with_parent()
        function(**arguments, workers=Workers(threads, report, note))
    except InputError as error:
        note(str(error))
        emit("refused", name, message=str(error))
        return 2
    except Exception as error:
        note(traceback.format_exc())
        cause = f"{type(error).__name__}: {error}"
        message = describe_os_error(error) if isinstance(error, OSError) else cause
        emit("failed", name, message=message, log=log)
        return 1
    note(DONE)
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
