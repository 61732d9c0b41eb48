"""One job in a process of its own: a stage's function, with a log, progress and a lifeline.

Calls come on standard input. Each runs in a fork, which need not import the libraries again.
"""

import contextlib
import gc
import os
import resource
import sys
import time
import traceback
import warnings
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError, InputWarning, describe_os_error
from pulsewright.base.heap import keep_freed_memory
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.events import emit
from pulsewright.building.workflow.joblogs import done_line, log_line
from pulsewright.building.workflow.lifeline import end_with_parent

_REPORT_SECONDS = 0.25


def main(name: str, log: str, function: Any, arguments: dict[str, Any], threads: int) -> int:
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
        os.dup2(os.open(log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), 2)
        gc.freeze()
        gc.enable()
        end_with_parent()
        keep_freed_memory()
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
    note(done_line(_peak_bytes() / 1e6))
    return 0


def _peak_bytes() -> int:
    """On Linux, `getrusage` would count the memory of the process that started this one."""
    with contextlib.suppress(OSError, IndexError):
        return 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * (
        1 if sys.platform == "darwin" else 1024
    )


if __name__ == "__main__":
    # What importing makes is no garbage, and looking for some there would slow every job.
    gc.disable()
    with contextlib.suppress(EOFError, OSError), Connection(0) as parent:
        while call := parent.recv():
            if (child := os.fork()) == 0:
                status = main(*call)
                sys.stdout.flush()
                os._exit(status)
            parent.send(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    os._exit(0)
