"""Sharing the processor among clients, without letting those that stall keep others out."""

import asyncio
import os
import socket
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from typing import NamedTuple, TypeVar

MAX_JOBS = 100
"""How many requests may be in their first `_STALLED_SECONDS` at once."""
MAX_CONNECTIONS = 400
PATIENCE_SECONDS = 30.0
# Network buffers hold so much speech that a client that has stalled looks like a listener for up
# to a minute. A request therefore holds its place for only this long, and then goes on without it.
_STALLED_SECONDS = 2.0
# This bounds the memory of all unfinished requests, and leaves connections free for new ones.
_MOST_UNFINISHED = 200
# The server is overloaded when speech is this late. Fifty clients at once are less late than this.
_OVERLOAD_SECONDS = 1.0
# A write that takes this long has waited for the client to read, and not only for the event loop.
_BLOCKED_SECONDS = 0.5
# Much of synthesis holds the GIL, so more threads would only take memory.
_THREADS = min(2, os.cpu_count() or 1)
_SEND_BUFFER_BYTES = 1 << 16

_Result = TypeVar("_Result")


class BusyError(Exception):
    """Every place is taken."""

    def __init__(self) -> None:
        super().__init__(f"The server is busy with {MAX_JOBS} requests. Try again in a moment.")


class Audio(NamedTuple):
    content: bytes
    seconds: float


class Jobs:
    """The requests in progress, which take turns at making a piece of speech."""

    def __init__(self) -> None:
        self._jobs: set[Job] = set()
        self._threads, self._idle_threads = ThreadPoolExecutor(_THREADS), _THREADS
        self._waiting: dict[Job, asyncio.Future[None]] = {}
        self._favours_active = False

    @contextmanager
    def admitted(self, transport: asyncio.WriteTransport) -> Iterator["Job"]:
        """Raises `BusyError`."""
        placeless = [job for job in self._jobs if not job.is_new]
        if len(self._jobs) - len(placeless) >= MAX_JOBS:
            raise BusyError
        if len(self._jobs) >= _MOST_UNFINISHED:
            # Of those that wait for no client, the one that has had the least speech loses least.
            dropped = min(placeless, key=lambda job: (job.given_up_at, job.seconds_made))
            dropped.transport.abort()
            self._jobs.remove(dropped)
        # The system would otherwise buffer minutes of speech for a client that reads none.
        connection = transport.get_extra_info("socket")
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
        self._jobs.add(job := Job(self, transport))
        try:
            yield job
        finally:
            self._jobs.discard(job)

    async def in_turn(self, job: "Job", work: Callable[[], _Result]) -> _Result:
        loop = asyncio.get_running_loop()
        turn = self._waiting[job] = loop.create_future()
        self._hand_out(0)
        try:
            await turn
            return await loop.run_in_executor(self._threads, work)
        finally:
            if not turn.cancelled():
                self._hand_out(1)

    def _hand_out(self, freed_threads: int) -> None:
        self._idle_threads += freed_threads
        while self._idle_threads and self._waiting:
            turn = self._waiting.pop(self._next_job())
            if not turn.cancelled():
                self._idle_threads -= 1
                turn.set_result(None)

    def _next_job(self) -> "Job":
        """Choose the job whose listener would first run out of sound.

        Under overload, every other turn goes to the client that was active last. Otherwise it would
        wait while the buffers of a crowd that reads nothing are filled.
        """
        urgent = min(self._waiting, key=lambda job: job.heard_until)
        is_overloaded = time.monotonic() - urgent.heard_until > _OVERLOAD_SECONDS
        self._favours_active = is_overloaded and not self._favours_active
        return max(self._waiting, key=lambda job: job.active_at) if self._favours_active else urgent


class Job:
    def __init__(self, jobs: Jobs, transport: asyncio.WriteTransport) -> None:
        self._jobs, self.transport = jobs, transport
        self._started = self.heard_until = time.monotonic()
        self.active_at = self._started
        """When the client last showed that it is there, by asking or by reading on."""
        self.seconds_made = 0.0
        self.given_up_at = float("inf")
        """When the client will be cut off, if the job is waiting for it."""

    @property
    def is_new(self) -> bool:
        return time.monotonic() - self._started < _STALLED_SECONDS

    @property
    def patience_seconds(self) -> float:
        """A client may read nothing while it plays all the speech that has been made for it."""
        return PATIENCE_SECONDS + self.seconds_made

    async def made(self, pieces: Iterator[Audio]) -> AsyncIterator[bytes]:
        """Each piece is made only once the one before it has been taken."""

        def following() -> Audio | None:
            return None if self.transport.is_closing() else next(pieces, None)

        while piece := await self._jobs.in_turn(self, following):
            self.heard_until = max(self.heard_until, time.monotonic()) + piece.seconds
            self.seconds_made += piece.seconds
            if piece.content:
                yield piece.content

    async def from_client(self, step: Awaitable[_Result], seconds: float | None = None) -> _Result:
        """Wait for what is up to the client. Raises `ConnectionError` if that takes too long."""
        since, seconds = time.monotonic(), seconds or self.patience_seconds
        self.given_up_at = since + seconds
        try:
            return await asyncio.wait_for(step, seconds)
        except TimeoutError:
            self.transport.abort()
            raise ConnectionAbortedError from None
        finally:
            self.given_up_at = float("inf")
            if time.monotonic() - since > _BLOCKED_SECONDS:
                self.active_at = time.monotonic()
