"""The worker processes of one Snakemake process: as many as it has run jobs at once."""

import atexit
import contextlib
import os
import pickle
from queue import Empty, SimpleQueue

from pulsewright.workflow.lifeline import start_child
from pulsewright.workflow.worker import Request


class _Worker:
    def __init__(self) -> None:
        ours, theirs = os.pipe()
        self._process = start_child("pulsewright.workflow.worker", str(theirs), pass_fds=[theirs])
        os.close(theirs)
        self._replies = os.fdopen(ours, "rb")

    def run(self, request: Request) -> int | None:
        """The job's exit status, or None if the worker itself has ended."""
        assert self._process.stdin is not None
        try:
            pickle.dump(tuple(request), self._process.stdin)
            self._process.stdin.flush()
        except BrokenPipeError:
            return None
        reply = self._replies.readline()
        return int(reply) if reply else None

    def dismiss(self) -> int:
        assert self._process.stdin is not None
        with contextlib.suppress(BrokenPipeError):
            self._process.stdin.close()
        self._replies.close()
        return self._process.wait()


class Crew:
    def __init__(self) -> None:
        self._idle: SimpleQueue[_Worker] = SimpleQueue()
        atexit.register(self._dismiss)

    def run(self, request: Request) -> int:
        """The job's exit status; if negative, the signal that ended it."""
        try:
            worker = self._idle.get_nowait()
        except Empty:
            worker = _Worker()
        if (status := worker.run(request)) is None:
            return worker.dismiss() or 1
        self._idle.put(worker)
        return status

    def _dismiss(self) -> None:
        while not self._idle.empty():
            self._idle.get().dismiss()
