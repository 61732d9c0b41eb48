"""The process that runs jobs, one after another, each in a fork of its own.

A build has hundreds of short jobs, and importing numba would take longer than most of them. A fork
starts with the imports done, and leaves no memory or state behind for the next job.
"""

import contextlib
import gc
import os
import pickle
import resource
import sys
import time
import traceback
import warnings
from pkgutil import resolve_name
from typing import Any, NamedTuple

from pulsewright.base.errors import InputError, InputWarning, describe_os_error
from pulsewright.base.workers import Workers
from pulsewright.workflow.events import emit
from pulsewright.workflow.joblogs import done_line, log_line
from pulsewright.workflow.lifeline import end_with_parent

_REPORT_SECONDS = 0.25


class Request(NamedTuple):
    name: str
    log: str
    function: str
    """Its module and its name."""
    arguments: bytes
    """Pickled."""
    threads: int


def serve(replies: int) -> None:
    """Take requests from standard input until it closes, and reply with each one's exit status."""
    with contextlib.suppress(EOFError, BrokenPipeError, KeyboardInterrupt):
        while True:
            request = Request(*pickle.load(sys.stdin.buffer))
            # The job meets the same fault again, and reports it.
            with contextlib.suppress(Exception):
                _prepare(request.function)
            if (child := os.fork()) == 0:
                status = 1
                try:
                    os.close(replies)
                    status = _run(request)
                    sys.stdout.flush()
                finally:
                    os._exit(status)
            os.write(replies, b"%d\n" % os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))


def _prepare(function: str) -> None:
    resolve_name(function)
    if "numba" in sys.modules:
        # Otherwise done for the first kernel that each job loads.
        from numba.core.registry import cpu_target

        cpu_target.target_context.refresh()
    gc.freeze()


def _run(request: Request) -> int:
    name = request.name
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
    end_with_parent()
    try:
        os.dup2(os.open(request.log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o666), 2)
        function, arguments = resolve_name(request.function), pickle.loads(request.arguments)
        function(**arguments, workers=Workers(request.threads, report, note))
    except InputError as error:
        note(str(error))
        emit("refused", name, message=str(error))
        return 2
    except Exception as error:
        note(traceback.format_exc())
        cause = f"{type(error).__name__}: {error}"
        message = describe_os_error(error) if isinstance(error, OSError) else cause
        emit("failed", name, message=message, log=request.log)
        return 1
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss
    note(done_line(peak / (1e6 if sys.platform == "darwin" else 1e6 / 1024)))
    return 0


if __name__ == "__main__":
    serve(int(sys.argv[1]))
