"""The HTTP server: a page, the list of voices, and OpenAI's route for speech."""

import asyncio
import hmac
import ipaddress
import logging
import time
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from pathlib import Path
from urllib.parse import urlsplit

from aiohttp import web
from aiohttp.typedefs import Handler

from pulsewright.base.errors import InputError
from pulsewright.serve import jobs as limits
from pulsewright.serve.encoding import encoded
from pulsewright.serve.jobs import BusyError, Jobs
from pulsewright.serve.openai import speech_request
from pulsewright.serve.voices import Voices

MAX_BODY_BYTES = 1 << 16
_WRITE_BYTES = 1 << 15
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
    site = _Site(voices, jobs, key)
    app = web.Application(client_max_size=MAX_BODY_BYTES, middlewares=[site.guarded])
    app.router.add_post("/v1/audio/speech", site.speech)
    app.router.add_get("/v1/audio/voices", site.voices)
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
        site.is_local = all(ipaddress.ip_address(address).is_loopback for address, _ in bound)
        yield bound
    finally:
        sweeping.cancel()
        await runner.cleanup()


class _Site:
    def __init__(self, voices: Voices, jobs: Jobs, key: str | None) -> None:
        self._voices, self._jobs, self._key = voices, jobs, key
        self.is_local = True
        self._idle_since: dict[object, float] = {}

    async def voices(self, request: web.Request) -> web.Response:
        named = self._voices.by_name.items()
        listed = [{"id": name, "name": name, "language": each.language} for name, each in named]
        return web.json_response({"voices": listed}, headers=_HEADERS)

    async def speech(self, request: web.Request) -> web.StreamResponse:
        if (request.content_length or 0) > MAX_BODY_BYTES:
            raise web.HTTPRequestEntityTooLarge(MAX_BODY_BYTES, request.content_length or 0)
        asked = speech_request(await request.read(), self._voices)
        if request.transport is None:
            raise ConnectionResetError
        self._idle_since[request.protocol] = float("inf")
        response = web.StreamResponse(headers=_HEADERS | {"Content-Type": asked.form.media_type})
        with self._jobs.admitted(request.transport) as job:
            speech = encoded(asked.voice.speak(asked.text, asked.speed), asked.form)
            try:
                async for content in job.made(speech):
                    # Not before there is sound, so that a text without words can still be refused.
                    await response.prepare(request)
                    for at in range(0, len(content), _WRITE_BYTES):
                        await job.from_client(response.write(content[at : at + _WRITE_BYTES]))
            except (InputError, ConnectionError):
                if not response.prepared:
                    raise
                # So that what has been sent is not taken for the whole.
                job.transport.abort()
        return response

    @web.middleware
    async def guarded(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        try:
            return self._refusal(request) or await handler(request)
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
        finally:
            self._idle_since.pop(request.protocol, None)

    def _refusal(self, request: web.Request) -> web.Response | None:
        if request.path in _FILES:
            return None
        if self._key is not None:
            scheme, _, given = request.headers.get("Authorization", "").partition(" ")
            is_right = hmac.compare_digest(
                given.strip().encode(errors="replace"), self._key.encode()
            )
            if scheme.lower() == "bearer" and is_right:
                return None
            return _error(401, "The key is missing or wrong.", {"WWW-Authenticate": "Bearer"})
        # Without a key, only these keep the sites that the user visits from using the voices.
        origin = request.headers.get("Origin", "")
        if origin.startswith(("http", "null")) and origin.partition("://")[2] != request.host:
            return _error(403, "Other sites' pages may not use this server, unless it has a --key.")
        if self.is_local and not _is_this_computer(request.host):
            return _error(403, "Reach this server as localhost, or start it with a --key.")
        return None

    async def close_idle_connections(self, runner: web.AppRunner) -> None:
        """Those that send no whole request in time; and the longest idle, if there are too many."""
        while runner.server:
            now, connections = time.monotonic(), runner.server.connections
            self._idle_since = {each: self._idle_since.get(each, now) for each in connections}
            connections.sort(key=self._idle_since.__getitem__, reverse=True)
            for number, each in enumerate(connections):
                is_late = now - self._idle_since[each] > limits.PATIENCE_SECONDS
                if each.transport and (is_late or number >= limits.MAX_CONNECTIONS):
                    each.transport.abort()
            await asyncio.sleep(0.5)


async def _file(request: web.Request) -> web.Response:
    path = _PAGE / _FILES[request.path]
    kind = _MEDIA_TYPES[path.suffix]
    return web.Response(text=path.read_text("utf-8"), content_type=kind, headers=_HEADERS)


def _error(status: int, message: str, headers: dict[str, str] | None = None) -> web.Response:
    """In the form that OpenAI's clients read."""
    kind = "server_error" if status >= 500 else "invalid_request_error"
    error = {"message": message, "type": kind, "param": None, "code": None}
    return web.json_response({"error": error}, status=status, headers=_HEADERS | (headers or {}))


def _is_this_computer(host: str) -> bool:
    """Another name may be a site's own, which it has pointed here."""
    with suppress(ValueError):
        name = urlsplit(f"//{host}").hostname or ""
        return name.split(".")[-1] == "localhost" or ipaddress.ip_address(name).is_loopback
    return False


def _is_our_fault(record: logging.LogRecord) -> bool:
    kind = record.exc_info and record.exc_info[0]
    return not (kind and kind.__module__.startswith("aiohttp"))
