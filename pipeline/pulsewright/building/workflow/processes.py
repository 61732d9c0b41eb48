"""Snakemake and each job run in forks of a server, and end with their caller even if it is killed.

So libraries are imported once, and yet each job has its own memory. Run as a program, this module
is such a server, and its arguments are the modules to import first. The standard library's fork
server would import Snakemake's main script in every fork, and fails where TMPDIR is long.
"""

import gc
import os
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib import import_module
from multiprocessing.connection import Connection, Pipe, wait
from multiprocessing.context import ForkProcess
from multiprocessing.reduction import recvfds, sendfds
from pathlib import Path
from socket import socket, socketpair
from subprocess import DEVNULL, Popen
from typing import Any, NamedTuple

# Numerical libraries sum in an order that depends on their thread count.
_ONE_THREAD = dict.fromkeys(
    ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)
# glibc would give each thread a heap of its own, and have the system clear it again and again.
_ONE_HEAP = {"MALLOC_ARENA_MAX": "1"}


class Call(NamedTuple):
    """A fork runs `function` in `folder`. That may send events, and returns a status."""

    function: Callable[[Callable[[Any], None]], int]
    folder: Path
    grace_seconds: float = 0
    """If its caller goes away, the fork is interrupted, and has this long before it is ended."""


class ForkServer(NamedTuple):
    """Any thread or process that holds the socket `requests` can have the server fork."""

    requests: socket

    @property
    def has_ended(self) -> bool:
        return bool(wait([self.requests], timeout=0))

    def start(self, call: Call, module: str, output: int) -> Connection:
        """Start a fork that has `module` loaded, and prints to the descriptor `output`.

        Return the connection for `status_of`. Closing that ends the fork.
        """
        connection, theirs = Pipe()
        with suppress(ConnectionError):  # `status_of` tells that the server has ended.
            with theirs:
                connection.send(module)
                sendfds(self.requests, [theirs.fileno(), output])
            connection.send(call)
        return connection


def status_of(fork: Connection, listen: Callable[[Any], None]) -> int:
    """Pass on a fork's events until it ends. A negative status is the signal that ended it."""
    try:
        while not isinstance(reply := fork.recv(), int):
            listen(reply)
    except (EOFError, ConnectionError):
        return 1
    return reply


@contextmanager
def fork_server(modules: Sequence[str] = (), **options: Any) -> Iterator[ForkServer]:
    """Start a server, with these options of `Popen`. It imports `modules` in the background."""
    requests, theirs = socketpair()
    # -P keeps files in the working folder from being imported as modules.
    command = [sys.executable, "-P", "-m", __name__, *modules]
    options |= {"env": _ONE_HEAP | os.environ | _ONE_THREAD, "stdout": DEVNULL, "stderr": DEVNULL}
    with theirs:
        process = Popen(command, stdin=theirs.fileno(), **options)
    with process, requests:
        try:
            yield ForkServer(requests)
        finally:
            process.kill()


def _serve(requests: socket, modules: Sequence[str]) -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # What importing makes is no garbage, and looking for some there would slow every fork.
    gc.disable()
    for module in modules:
        _load(module)
    running: dict[int, tuple[ForkProcess, Connection]] = {}
    while True:
        ready = wait([requests, *running])
        for sentinel in running.keys() & ready:
            fork, caller = running.pop(sentinel)
            fork.join()
            with caller, suppress(ConnectionError):
                caller.send(fork.exitcode)
        if requests in ready:
            descriptor, output = recvfds(requests, 2)
            _load((caller := Connection(descriptor)).recv())
            (fork := ForkProcess(target=_run, args=(caller, output))).start()
            os.close(output)
            running[fork.sentinel] = fork, caller


def _load(module: str) -> None:
    with suppress(Exception):  # The fork that needs it imports it again, and reports the error.
        import_module(module)


def _run(caller: Connection, output: int) -> None:
    gc.freeze()
    gc.enable()
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    for standard in (1, 2):
        os.dup2(output, standard)
    # Only the fork reads the call, so that a server never holds a plug-in that is since edited.
    call: Call = caller.recv()
    os.chdir(call.folder)
    threading.Thread(target=_end_with, args=(caller, call.grace_seconds), daemon=True).start()
    sys.exit(call.function(caller.send))


def _end_with(caller: Connection, grace_seconds: float) -> None:
    wait([caller])
    if grace_seconds:
        os.kill(os.getpid(), signal.SIGINT)
        time.sleep(grace_seconds)
    os._exit(1)


if __name__ == "__main__":
    with suppress(EOFError, ConnectionError):
        _serve(socket(fileno=0), sys.argv[1:])
    os._exit(0)
