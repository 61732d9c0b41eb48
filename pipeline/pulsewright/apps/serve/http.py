"""The HTTP server: a page, the list of voices, and OpenAI's route for speech."""

import asyncio
import ipaddress
import logging
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager
from pathlib import Path
from typing import NamedTuple
from uuid import uuid4

from aiohttp import web
from aiohttp.typedefs import Handler

from pulsewright.apps.serve import jobs as limits
from pulsewright.apps.serve.access import Access
from pulsewright.apps.serve.jobs import BusyError, Jobs
from pulsewright.apps.serve.openai import speech_request
from pulsewright.apps.serve.voices import Voices
from pulsewright.base.errors import InputError

MAX_BODY_BYTES = 1 << 16
_WRITE_BYTES = 1 << 15
_VOICES_PATH = "/v1/audio/voices"
_PAGE = Path(__file__).parent / "page"
_FILES = {"/": "index.html", "/page.css": "page.css", "/page.js": "page.js"}
_MEDIA_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'self'; img-src data:; media-src blob:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


@asynccontextmanager
async def http_server(
    voices: Voices, jobs: Jobs, host: str, port: int, key: str | None
) -> AsyncIterator[list[tuple[str, int]]]:
    """Gives the addresses at which it listens."""
    access = Access(key)
    site = _Site(voices, jobs, access)
    app = web.Application(client_max_size=MAX_BODY_BYTES, middlewares=[site.guarded])
    app.router.add_post("/v1/audio/speech", site.speech)
    app.router.add_get(_VOICES_PATH, site.voices)
    app.on_response_prepare.append(site.add_headers)
    for path in _FILES:
        app.router.add_get(path, _file)
    # It would print a traceback for each request that is not HTTP.
    logging.getLogger("aiohttp.server").addFilter(_is_our_fault)
    runner = web.AppRunner(
        app, access_log=None, handler_cancellation=True, auto_decompress=False, shutdown_timeout=0.2
    )
    await runner.setup()
    sweeping = asyncio.create_task(site.close_idle_connections(runner))
    try:
        await web.TCPSite(runner, host, port, backlog=limits.MAX_CONNECTIONS).start()
        bound = [(address, number) for address, number, *_ in runner.addresses]
        access.is_local = all(ipaddress.ip_address(address).is_loopback for address, _ in bound)
        yield bound
    finally:
        sweeping.cancel()
        await runner.cleanup()


class _Idle(NamedTuple):
    since: float
    allowed_seconds: float


class _Site:
    def __init__(self, voices: Voices, jobs: Jobs, access: Access) -> None:
        self._voices, self._jobs, self._access = voices, jobs, access
        self._idle: dict[object, _Idle] = {}

    async def voices(self, request: web.Request) -> web.Response:
        named = self._voices.by_name.items()
        listed = [{"id": name, "name": name, "language": each.language} for name, each in named]
        return web.json_response({"voices": listed})

    async def speech(self, request: web.Request) -> web.StreamResponse:
        if (request.content_length or 0) > MAX_BODY_BYTES:
            raise web.HTTPRequestEntityTooLarge(MAX_BODY_BYTES, request.content_length or 0)
        asked = speech_request(await request.read(), self._voices)
        if request.transport is None:
            raise ConnectionResetError
        # LiveKit warns of each answer that lacks an id, which OpenAI's own answers have.
        headers = {"Content-Type": asked.media_type, "X-Request-Id": uuid4().hex}
        response = web.StreamResponse(headers=headers)
        with self._jobs.admitted(request.transport) as job:
            self._idle[request.protocol] = _Idle(float("inf"), 0)
            try:
                async for content in job.made(asked.answer()):
                    # Not before there is sound, so that an unreadable text can still be refused.
                    await response.prepare(request)
                    for at in range(0, len(content), _WRITE_BYTES):
                        await job.from_client(response.write(content[at : at + _WRITE_BYTES]))
            except (InputError, ConnectionError):
                if not response.prepared:
                    raise
                # So that what has been sent is not taken for the whole.
                job.transport.abort()
            finally:
                # The end of the speech may wait in the connection's buffer while the rest is heard.
                self._idle[request.protocol] = _Idle(time.monotonic(), job.patience_seconds)
        return response

    async def add_headers(self, request: web.Request, response: web.StreamResponse) -> None:
        response.headers.update(_HEADERS | self._access.headers(request, response.status))

    @web.middleware
    async def guarded(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        self._idle.pop(request.protocol, None)
        try:
            if self._access.allows_preflight(request):
                return web.Response(status=204)
            # Open WebUI asks for the list of voices without the key.
            needs_key = request.path != _VOICES_PATH
            if request.path not in _FILES and (refusal := self._access.refusal(request, needs_key)):
                return _error(*refusal)
            return await handler(request)
        except InputError as error:
            return _error(400, str(error))
        except BusyError as error:
            return _error(503, str(error), {"Retry-After": "1"})
        except web.HTTPRequestEntityTooLarge:
            return _error(413, f"The body may have {MAX_BODY_BYTES:,} bytes. Divide the text.")
        except web.HTTPError as error:
            return _error(error.status, f"{error.reason}. Speech is at POST /v1/audio/speech.")
        except (ConnectionError, web.RequestPayloadError):
            return _error(400, "The request is incomplete. Send it again.")

    async def close_idle_connections(self, runner: web.AppRunner) -> None:
        """Those that send no whole request in time; and the longest idle, if there are too many."""
        while runner.server:
            now, connections = time.monotonic(), runner.server.connections
            fresh = _Idle(now, limits.PATIENCE_SECONDS)
            self._idle = {each: self._idle.get(each, fresh) for each in connections}
            connections.sort(key=self._idle.__getitem__, reverse=True)
            for number, each in enumerate(connections):
                is_late = now - self._idle[each].since > self._idle[each].allowed_seconds
                if each.transport and (is_late or number >= limits.MAX_CONNECTIONS):
                    each.transport.abort()
            await asyncio.sleep(0.5)


async def _file(request: web.Request) -> web.Response:
    path = _PAGE / _FILES[request.path]
    kind = _MEDIA_TYPES[path.suffix]
    return web.Response(text=path.read_text("utf-8"), content_type=kind)


def _error(status: int, message: str, headers: dict[str, str] | None = None) -> web.Response:
    """In the form that OpenAI's clients read."""
    kind = "server_error" if status >= 500 else "invalid_request_error"
    error = {"message": message, "type": kind, "param": None, "code": None}
    return web.json_response({"error": error}, status=status, headers=headers)


def _is_our_fault(record: logging.LogRecord) -> bool:
    kind = record.exc_info and record.exc_info[0]
    return not (kind and kind.__module__.startswith("aiohttp"))
