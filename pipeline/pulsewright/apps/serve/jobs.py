"""Requests for speech share the processor, and those that stall do not keep others out."""

import asyncio
import math
import os
import socket
import time
from collections.abc import Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple

from pulsewright.apps.web import server
from pulsewright.apps.web.site import RefusalError

# Network buffers hold so much speech that a client that has stalled looks like a listener for up
# to a minute. Only the requests that began in the last seconds therefore count against a new one.
_MAX_NEW_JOBS, _NEW_SECONDS = 100, 2.0
# This bounds the memory of all unfinished requests, and leaves connections free for new ones.
_MAX_JOBS = 200
# The server is overloaded when speech is this late. Fifty clients at once are less late than this.
_OVERLOAD_SECONDS = 1.0
# A write that takes this long has waited for the client to read, and not only for the event loop.
_BLOCKED_SECONDS = 0.5
# Much of synthesis holds the GIL, so more threads would only take memory.
_THREADS = min(2, os.cpu_count() or 1)
# The system would otherwise buffer minutes of speech for a client that reads none.
_SEND_BUFFER_BYTES = 1 << 16


class Audio(NamedTuple):
    content: bytes
    seconds: float


class Jobs:
    """The requests in progress take turns at making a piece of speech."""

    def __init__(self) -> None:
        self._jobs: set[Job] = set()
        self._threads, self._idle_threads = ThreadPoolExecutor(_THREADS), _THREADS
        self._waiting: dict[Job, asyncio.Future[None]] = {}
        self._favours_active = False

    @contextmanager
    def admit(self, connection: server.Connection) -> Iterator["Job"]:
        """Yield a job for a request, or raise `RefusalError` if there are too many."""
        older = [job for job in self._jobs if time.monotonic() - job.started > _NEW_SECONDS]
        if len(self._jobs) - len(older) >= _MAX_NEW_JOBS:
            message = f"The server is busy with {_MAX_NEW_JOBS} requests. Try again in a moment."
            raise RefusalError(503, message)
        if len(self._jobs) >= _MAX_JOBS:
            # Of those that wait for no client, the one that has had the least speech loses least.
            dropped = min(older, key=lambda job: (job.connection.deadline, job.seconds_made))
            dropped.connection.transport.abort()
            self._jobs.remove(dropped)
        sender = connection.transport.get_extra_info("socket")
        sender.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
        connection.mark_busy()
        self._jobs.add(job := Job(self, connection))
        try:
            yield job
        finally:
            self._jobs.discard(job)
            # The end of the speech may wait in the connection's buffer while the rest is heard.
            connection.mark_idle(job.seconds_made)

    async def in_turn(self, job: "Job", work: Callable[[], Audio | None]) -> Audio | None:
        loop = asyncio.get_running_loop()
        turn = self._waiting[job] = loop.create_future()
        self._hand_out_turns()
        await asyncio.shield(turn)
        try:
            return await loop.run_in_executor(self._threads, work)
        finally:
            self._idle_threads += 1
            self._hand_out_turns()

    def _hand_out_turns(self) -> None:
        """Give each idle thread to the job whose listener would first run out of sound.

        Under overload, every other turn goes to the client that was active last. Otherwise it would
        wait while the buffers of a crowd that reads nothing are filled.
        """
        while self._idle_threads and self._waiting:
            job = min(self._waiting, key=lambda job: job.heard_until)
            is_overloaded = time.monotonic() - job.heard_until > _OVERLOAD_SECONDS
            self._favours_active = is_overloaded and not self._favours_active
            if self._favours_active:
                job = max(self._waiting, key=lambda job: job.active_at)
            self._idle_threads -= 1
            self._waiting.pop(job).set_result(None)


class Job:
    """A job's client last asked or read at `active_at`, and has sound up to `heard_until`."""

    def __init__(self, jobs: Jobs, connection: server.Connection) -> None:
        self._jobs, self.connection = jobs, connection
        self.started = self.heard_until = self.active_at = time.monotonic()
        self.seconds_made = 0.0

    async def send(
        self, pieces: Iterator[Audio], write: Callable[[bytes], Awaitable[None]], part_bytes: int
    ) -> None:
        """Write the pieces in parts. Each is made only once the one before it has been taken."""

        def following() -> Audio | None:
            return None if self.connection.transport.is_closing() else next(pieces, None)

        while piece := await self._jobs.in_turn(self, following):
            self.heard_until = max(self.heard_until, time.monotonic()) + piece.seconds
            self.seconds_made += piece.seconds
            for at in range(0, len(piece.content), part_bytes):
                # A client may read nothing while it plays all that has been made for it.
                await self.wait(write(piece.content[at : at + part_bytes]), self.seconds_made)

    async def wait(self, step: Awaitable[object], extra_seconds: float) -> None:
        """Wait for a step that is up to the client, which is cut off if it takes too long."""
        since = time.monotonic()
        self.connection.deadline = since + server.PATIENCE_SECONDS + extra_seconds
        await step
        self.connection.deadline = math.inf
        if time.monotonic() - since > _BLOCKED_SECONDS:
            self.active_at = time.monotonic()
