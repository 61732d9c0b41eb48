"""A server listens at a port until the program is stopped, and cuts off the clients that stall."""

import asyncio
import ipaddress
import math
import signal
import time
from collections.abc import Awaitable, Callable
from contextlib import AsyncExitStack, suppress
from typing import Any

from pulsewright.base.errors import InputError

# A client that is still there sends its request, or reads on, well within this time.
PATIENCE_SECONDS = 30.0
_SWEEP_SECONDS = 0.25  # A connection outlives its deadline by this much at most.


class PortError(InputError):
    """A server cannot listen at the address that it was given."""


class Connection:
    """A connection is cut off at `deadline`, or to make room if it has been idle longest."""

    def __init__(self, transport: asyncio.Transport) -> None:
        self.transport = transport
        self.mark_idle()

    def mark_idle(self, extra_seconds: float = 0) -> None:
        self.idle_since = time.monotonic()
        self.deadline = self.idle_since + PATIENCE_SECONDS + extra_seconds

    def mark_busy(self) -> None:
        self.idle_since = self.deadline = math.inf


class Server(asyncio.Protocol):
    """A server notes each new connection, and hands it to the protocol that a subclass makes."""

    # Two such servers stay within the 1,024 open files that a process usually may have.
    max_connections = 400

    def make_protocol(self) -> asyncio.Protocol:
        raise NotImplementedError

    async def listen(self, stack: AsyncExitStack, host: str, port: int, options: str) -> str:
        """Serve until `stack` closes, and return `host:port`. An error advises other `options`."""
        self.connections: dict[object, Connection] = {}
        create_server = asyncio.get_running_loop().create_server
        try:
            server = await create_server(lambda: self, host, port, backlog=self.max_connections)
        except (OSError, UnicodeError) as error:
            cause = getattr(error, "strerror", None) or "there is no such address"
            message = f"Cannot serve at {host}, port {port}: {cause}. Choose another {options}."
            raise PortError(message) from error
        # A name such as localhost may stand for several addresses.
        bound = [each.getsockname()[:2] for each in server.sockets]
        self.is_local = all(ipaddress.ip_address(address).is_loopback for address, _ in bound)
        address, self.port = bound[0]
        stack.callback(self.connections.clear)
        stack.callback(server.close)
        stack.callback(asyncio.create_task(self._close_late_connections()).cancel)
        return f"[{address}]:{self.port}" if ":" in address else f"{address}:{self.port}"

    def connection_made(self, transport: Any) -> None:
        if len(self.connections) >= self.max_connections:
            self._close(min(self.connections.values(), key=lambda each: each.idle_since))
        self.connections[transport] = Connection(transport)
        transport.set_protocol(protocol := self.make_protocol())
        protocol.connection_made(transport)

    async def _close_late_connections(self) -> None:
        while True:
            for each in [*self.connections.values()]:
                if each.deadline < time.monotonic() or not each.transport.get_protocol():
                    self._close(each)
            await asyncio.sleep(_SWEEP_SECONDS)

    def _close(self, connection: Connection) -> None:
        del self.connections[connection.transport]
        # A transport that has closed has no protocol, and Python 3.11 fails to abort it.
        if connection.transport.get_protocol():
            connection.transport.abort()


def run(start: Callable[[AsyncExitStack], Awaitable[None]]) -> None:
    """Start servers, and run them until Ctrl+C or SIGTERM. Work that is under way is finished."""

    async def serve() -> None:
        stopped = asyncio.Event()
        with suppress(NotImplementedError):  # Windows has no such handlers.
            asyncio.get_running_loop().add_signal_handler(signal.SIGTERM, stopped.set)
        async with AsyncExitStack() as stack:
            await start(stack)
            await stopped.wait()

    with suppress(KeyboardInterrupt):
        asyncio.run(serve())
