"""A site is an HTTP server whose every request is guarded, limited in size and refused alike."""

import asyncio
import logging
from contextlib import AsyncExitStack, suppress
from pathlib import PurePath

from aiohttp import web
from aiohttp.typedefs import Handler

from pulsewright.apps.web.server import Server

# A page loads nothing from elsewhere, is not kept or framed, and tells nobody its address.
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src data:; media-src 'self' blob:; "
    "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
# An address may hold a long sentence, and a header the cookies of every port of this computer.
_MAX_LINE_BYTES = 1 << 15
# A large body is given the time that it takes on a link of 64 kbit/s.
_SLOWEST_BYTES_PER_SECOND = 8000
# A stream of speech may last minutes, so a server that is stopping does not wait for its end.
_SHUTDOWN_SECONDS = 0.2


class RefusalError(Exception):
    """A request is refused with this HTTP status, and a message for the person who sent it."""

    def __init__(self, status: int, message: str) -> None:
        super().__init__(message)
        self.status = status


class Site(Server):
    """A subclass adds its routes to `app`. Its handlers find each request's body already read."""

    def __init__(self, max_body_bytes: int) -> None:
        self.app = web.Application(client_max_size=max_body_bytes, middlewares=[self._answer])
        self.app.on_response_prepare.append(self.add_headers)

    def guard(self, request: web.Request) -> None:
        """Raise `RefusalError` for a request that may not be made. By default, all may be."""

    def refusal(self, request: web.Request, error: RefusalError | web.HTTPError) -> web.Response:
        """Return the answer that tells a client of an error."""
        return text_response(str(error), status=error.status)

    async def add_headers(self, request: web.Request, response: web.StreamResponse) -> None:
        response.headers.update(_HEADERS)

    def add_file(self, path: str, name: str, text: str) -> None:
        """Serve a page's file from memory, so that no request can lead to another file."""

        async def send(_: web.Request) -> web.Response:
            return text_response(text, _MEDIA_TYPES[PurePath(name).suffix])

        self.app.router.add_get(path, send)

    def make_protocol(self) -> asyncio.Protocol:
        assert self._runner.server is not None
        return self._runner.server()

    async def listen(self, stack: AsyncExitStack, host: str, port: int, options: str) -> str:
        logging.getLogger("aiohttp.server").addFilter(_is_our_fault)
        self._runner = web.AppRunner(
            self.app,
            access_log=None,
            auto_decompress=False,
            max_line_size=_MAX_LINE_BYTES,
            max_field_size=_MAX_LINE_BYTES,
            shutdown_timeout=_SHUTDOWN_SECONDS,
        )
        await self._runner.setup()
        stack.push_async_callback(self._runner.cleanup)
        return await super().listen(stack, host, port, options)

    @web.middleware
    async def _answer(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        connection, size = self.connections.get(request.transport), request.content_length or 0
        if connection is None:
            return web.Response(status=503)  # The client has left, or the server is stopping.
        try:
            self.guard(request)
            if size > request.client_max_size:
                raise web.HTTPRequestEntityTooLarge(request.client_max_size, size)
            connection.mark_idle(size / _SLOWEST_BYTES_PER_SECOND)
            await request.read()
            connection.mark_busy()
            response = await handler(request)
            if isinstance(response, web.Response) and response.content_type == "audio/wav":
                _cut_to_range(response, request)
        except (RefusalError, web.HTTPError) as error:
            response = self.refusal(request, error)
        except (ConnectionError, web.RequestPayloadError):
            response = self.refusal(request, web.HTTPBadRequest())
        # The handler of a stream knows better how long its client may take.
        if not response.prepared:
            connection.mark_idle((response.content_length or 0) / _SLOWEST_BYTES_PER_SECOND)
        return response


def text_response(text: str, media_type: str = "text/plain", status: int = 200) -> web.Response:
    """Encode a text, which may name a file whose name is not valid Unicode."""
    body = text.encode(errors="replace")
    return web.Response(body=body, status=status, content_type=media_type, charset="utf-8")


def _cut_to_range(response: web.Response, request: web.Request) -> None:
    """Send only the bytes that a player asks for. Safari plays nothing that it cannot get so."""
    response.headers["Accept-Ranges"] = "bytes"
    if "Range" in request.headers and isinstance(whole := response.body, bytes):
        # A range that is malformed or empty is passed over, as HTTP allows.
        with suppress(ValueError, IndexError):
            part = range(len(whole))[request.http_range]
            response.headers["Content-Range"] = f"bytes {part[0]}-{part[-1]}/{len(whole)}"
            response.body = whole[request.http_range]
            response.set_status(206)


def _is_our_fault(record: logging.LogRecord) -> bool:
    """Leave out the traceback that aiohttp logs for each request that is not HTTP."""
    kind = record.exc_info and record.exc_info[0]
    return not (kind and kind.__module__.startswith("aiohttp"))
