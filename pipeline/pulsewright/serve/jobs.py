"""Sharing the processor among clients, and taking their places back from those that stall."""

import asyncio
import heapq
import os
import socket
import time
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from itertools import count
from typing import NamedTuple, TypeVar

MAX_JOBS = 100
MAX_CONNECTIONS = 400
PATIENCE_SECONDS = 30.0
# When every place is taken, a client that has stalled for this long loses its own to a new one.
_STALLED_SECONDS = 2.0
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
    """The requests in progress. The one whose listener would first run out of sound goes next."""

    def __init__(self) -> None:
        self._jobs: set[Job] = set()
        self._threads, self._idle_threads = ThreadPoolExecutor(_THREADS), _THREADS
        self._waiting: list[tuple[float, int, asyncio.Future[None]]] = []
        self._arrivals = count()

    @contextmanager
    def admitted(self, transport: asyncio.WriteTransport) -> Iterator["Job"]:
        """Raises `BusyError`."""
        if len(self._jobs) >= MAX_JOBS:
            slowest = min(self._jobs, key=lambda job: job.stalled_since)
            if time.monotonic() - slowest.stalled_since < _STALLED_SECONDS:
                raise BusyError
            slowest.transport.abort()
            self._jobs.remove(slowest)
        # The system would otherwise buffer minutes of speech for a client that reads none.
        connection = transport.get_extra_info("socket")
        connection.setsockopt(socket.SOL_SOCKET, socket.SO_SNDBUF, _SEND_BUFFER_BYTES)
        self._jobs.add(job := Job(self, transport))
        try:
            yield job
        finally:
            self._jobs.discard(job)

    async def in_turn(self, deadline: float, work: Callable[[], _Result]) -> _Result:
        loop = asyncio.get_running_loop()
        turn = loop.create_future()
        heapq.heappush(self._waiting, (deadline, next(self._arrivals), turn))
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
            *_, turn = heapq.heappop(self._waiting)
            if not turn.cancelled():
                self._idle_threads -= 1
                turn.set_result(None)


class Job:
    def __init__(self, jobs: Jobs, transport: asyncio.WriteTransport) -> None:
        self._jobs, self.transport = jobs, transport
        self.stalled_since = float("inf")
        self._heard_until = time.monotonic()

    async def made(self, pieces: Iterator[Audio]) -> AsyncIterator[bytes]:
        """Each piece is made only once the one before it has been taken."""

        def following() -> Audio | None:
            return None if self.transport.is_closing() else next(pieces, None)

        while piece := await self._jobs.in_turn(self._heard_until, following):
            self._heard_until = max(self._heard_until, time.monotonic()) + piece.seconds
            if piece.content:
                yield piece.content

    async def from_client(self, step: Awaitable[_Result], seconds: float | None = None) -> _Result:
        """Wait for what is up to the client. Raises `ConnectionError` if that takes too long."""
        self.stalled_since = time.monotonic()
        try:
            return await asyncio.wait_for(step, seconds or PATIENCE_SECONDS)
        except TimeoutError:
            self.transport.abort()
            raise ConnectionAbortedError from None
        finally:
            self.stalled_since = float("inf")
