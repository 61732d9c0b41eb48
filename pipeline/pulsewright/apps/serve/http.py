"""The HTTP server offers a page, the list of voices, and OpenAI's route for speech."""

from pathlib import Path
from uuid import uuid4

from aiohttp import web

from pulsewright.apps.serve.jobs import Jobs
from pulsewright.apps.serve.openai import answer_request
from pulsewright.apps.serve.voices import Voices
from pulsewright.apps.web import guards
from pulsewright.apps.web.site import RefusalError, Site
from pulsewright.base.errors import InputError

# The longest text fits, even if JSON spends twelve bytes on each of its characters.
_MAX_BODY_BYTES = 1 << 16
# Half of the socket's buffer is written at a time, so a slow reader's progress is noticed.
_WRITE_BYTES = 1 << 15
_VOICES_PATH = "/v1/audio/voices"
_FILES = {"/": "index.html", "/page.css": "page.css", "/page.js": "page.js"}


class SpeechSite(Site):
    """A site with a key lets in whoever has that. One without keeps out other sites' pages."""

    def __init__(self, voices: Voices, jobs: Jobs, key: str | None) -> None:
        super().__init__(_MAX_BODY_BYTES)
        self._voices, self._jobs, self._key = voices, jobs, key
        self.app.router.add_post("/v1/audio/speech", self._speech)
        self.app.router.add_get(_VOICES_PATH, self._list_voices)
        for path, name in _FILES.items():
            self.add_file(path, name, (Path(__file__).parent / "page" / name).read_text("utf-8"))

    def guard(self, request: web.Request) -> None:
        if request.path in _FILES:
            return
        if self._key is not None:
            # A browser asks without the key whether another origin's page may send it.
            if request.method == "OPTIONS":
                raise web.HTTPNoContent
            # Open WebUI asks for the list of voices without the key.
            if request.path != _VOICES_PATH and not guards.has_key(request, self._key):
                raise RefusalError(401, "The key is missing or wrong.")
        elif guards.is_from_other_site(request):
            message = "Other sites' pages may not use this server, unless it has a --key."
            raise RefusalError(403, message)
        elif self.is_local and not guards.names_this_computer(request):
            raise RefusalError(403, "Reach this server as localhost, or start it with a --key.")

    def refusal(self, request: web.Request, error: RefusalError | web.HTTPError) -> web.Response:
        """Give the error in the form that OpenAI's clients read."""
        message = str(error)
        if error.status == 413:
            message = f"The body may have {_MAX_BODY_BYTES:,} bytes. Divide the text."
        elif isinstance(error, web.HTTPError):
            message += ". Speech is at POST /v1/audio/speech."
        kind = "server_error" if error.status >= 500 else "invalid_request_error"
        fields = {"message": message, "type": kind, "param": None, "code": None}
        headers = {"Retry-After": "1"} if error.status == 503 else None
        return web.json_response({"error": fields}, status=error.status, headers=headers)

    async def add_headers(self, request: web.Request, response: web.StreamResponse) -> None:
        await super().add_headers(request, response)
        if self._key is not None:
            response.headers.update(guards.cors_headers(request, response.status, self._key))

    async def _list_voices(self, _: web.Request) -> web.Response:
        named = self._voices.by_name.items()
        listed = [{"id": name, "name": name, "language": each.language} for name, each in named]
        return web.json_response({"voices": listed})

    async def _speech(self, request: web.Request) -> web.StreamResponse:
        # LiveKit warns of each answer that lacks an id, which OpenAI's own answers have.
        response = web.StreamResponse(headers={"X-Request-Id": uuid4().hex})
        if (connection := self.connections.get(request.transport)) is None:
            raise ConnectionResetError

        async def write(content: bytes) -> None:
            # The headers wait for sound, so that an unreadable text can still be refused.
            await response.prepare(request)
            await response.write(content)

        try:
            response.content_type, pieces = answer_request(await request.read(), self._voices)
            with self._jobs.admit(connection) as job:
                await job.send(pieces, write, _WRITE_BYTES)
        except (InputError, ConnectionError) as error:
            if not response.prepared:
                raise RefusalError(400, str(error)) from error
            # The client must not take what has been sent for the whole.
            connection.transport.abort()
        return response
