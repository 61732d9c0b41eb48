"""The child processes of a build end with their parent, even if it is killed.

Run as a program, this module is a fork server. Each call that it receives runs in a fork, so that
libraries are imported once, and yet each job has its own memory. The standard library's fork server
would import Snakemake's main script in every fork, and fails where TMPDIR is long.
"""

import atexit
import gc
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from typing import Any

from pulsewright.building.workflow.events import Event

# Numerical libraries sum in an order that depends on their thread count.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
Listener = Callable[[Event], None]
_idle_servers: list[tuple[subprocess.Popen[bytes], Connection]] = []


def start_child(module: str, *arguments: str, **options: Any) -> subprocess.Popen[bytes]:
    # -P keeps files in the working folder from being imported as modules.
    command = [sys.executable, "-P", "-m", module, *arguments]
    return subprocess.Popen(command, env=os.environ | _ONE_THREAD, **options)


def end_with_parent(grace_seconds: float = 0) -> None:
    """End this process when its standard input closes. With a grace, interrupt it first."""

    def wait() -> None:
        with suppress(ConnectionError):
            os.read(0, 1)
        if grace_seconds:
            os.kill(os.getpid(), signal.SIGINT)
            time.sleep(grace_seconds)
        os._exit(1)

    threading.Thread(target=wait, daemon=True).start()


def run_forked(call: Callable[[Listener], int], module: str, listen: Listener) -> int:
    """Run `call` in a fork that has `module` loaded. Pass on its events, and return its status."""
    try:
        server, connection = _idle_servers.pop()
    except IndexError:
        connection, theirs = Pipe()
        with theirs:
            server = start_child(__name__, stdin=theirs.fileno())
        atexit.register(server.wait)
        atexit.register(connection.close)
    try:
        connection.send((call, module))
        while not isinstance(reply := connection.recv(), int):
            listen(reply)
    except (EOFError, ConnectionError):
        return server.wait() or 1
    _idle_servers.append((server, connection))
    return reply


def _serve(parent: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What importing makes is no garbage, and looking for some there would slow every job.
    gc.disable()
    with suppress(EOFError, ConnectionError):
        while True:
            call, module = parent.recv()
            with suppress(Exception):  # The call imports it again, and reports the error.
                import_module(module)
            if (child := os.fork()) == 0:
                gc.freeze()
                gc.enable()
                end_with_parent()
                os._exit(call(parent.send))
            parent.send(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
    os._exit(0)


if __name__ == "__main__":
    _serve(Connection(0))
