"""This site serves the recorder's page, and checks that it is that page which asks."""

import asyncio
import secrets
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from pathlib import Path
from urllib.parse import quote

import numpy as np
from aiohttp import web

from pulsewright.apps.direction import direction_of
from pulsewright.apps.recorder.builder import Builder
from pulsewright.apps.recorder.checks import room_report
from pulsewright.apps.recorder.downloads import download
from pulsewright.apps.recorder.session import Session
from pulsewright.apps.recorder.takes import wav_bytes
from pulsewright.apps.web import guards
from pulsewright.apps.web.site import RefusalError, Site
from pulsewright.base.arrays import Signal
from pulsewright.base.bundled import VOICE_FILE
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, describe_os_error
from pulsewright.building.reporting.pages import templates
from pulsewright.speaking.engine.voice import Voice
from pulsewright.speaking.text.languages import is_english

# A take lasts from a short word to a long sentence that is read slowly, at any sound card's rate.
_SHORTEST_SECONDS, _LONGEST_SECONDS, _RATES = 0.3, 45, range(8000, 192_001)
# The speech for a typed text is made whole before it plays, so the text is short.
_MAX_LETTERS = 500
# A new voice says this. In another language it says the sentence that would be read last.
_GREETING = "Hello. This is how my new voice sounds."


class RecorderSite(Site):
    """Every address starts with `secret`, which keeps out this computer's other users."""

    def __init__(self, session: Session, cores: int) -> None:
        super().__init__(max_body_bytes=4 * _RATES[-1] * (_LONGEST_SECONDS + 1))
        self._session, self._builder = session, Builder(session, cores)
        self.app.on_cleanup.append(self._builder.stop)
        self.secret = secrets.token_urlsafe(24)
        pages = templates(Path(__file__).parent / "pages")
        for name in pages.list_templates(["css", "js"]):
            self.add_file(f"/{self.secret}/{name}", name, pages.get_template(name).render())
        page = pages.get_template("recorder.html").render(
            session=session,
            folder_id=digest(str(session.folder).encode(errors="replace")),
            longest_seconds=_LONGEST_SECONDS,
            max_letters=_MAX_LETTERS,
            bundled_voice=VOICE_FILE,
            first_words=_GREETING
            if is_english(session.setup.recipe.text.language)
            else session.prompts[-1],
        )
        self.add_file(f"/{self.secret}/", "recorder.html", page)
        for method, route, work in (
            ("GET", "state", self._state),
            ("POST", "room", self._room),
            ("GET", "take", self._play),
            ("POST", "take", self._record),
            ("POST", "{action:keep|remove|skip|undo}", self._change),
            ("GET", "build", self._build),
            ("POST", "build", self._build),
            ("GET", r"voice{ending:\.pwv|\.zip|\.tar\.gz}", self._download),
            ("POST", "say", self._say),
        ):
            self.app.router.add_route(method, f"/{self.secret}/{route}", partial(_in_thread, work))
        self.app.router.add_get(f"/{self.secret}", self._add_slash)

    def guard(self, request: web.Request) -> None:
        is_reading = request.method in ("GET", "HEAD") and "Origin" not in request.headers
        if not (
            guards.is_secret(request.path[1:].partition("/")[0], self.secret)
            and guards.names_this_computer(request)
            and (self.port == 80 or request.host.endswith(f":{self.port}"))
            and (is_reading or guards.is_from_own_page(request))
        ):
            message = "Open the address that `pulsewright record` printed in the terminal."
            raise RefusalError(403, message)

    async def _add_slash(self, request: web.Request) -> web.Response:
        raise web.HTTPFound(f"{request.path}/")

    def _with_progress(self, **answer: object) -> web.Response:
        answer |= {"build": self._builder.state(), "progress": self._session.progress()}
        return web.json_response(answer)

    def _state(self, *_: object) -> web.Response:
        prompts = self._session.prompts
        directions = [direction_of(text, self._session.direction) for text in prompts]
        return self._with_progress(prompts=prompts, directions=directions)

    def _room(self, request: web.Request, body: bytes) -> web.Response:
        is_good, message = room_report(*_posted_sound(request, body))
        return web.json_response({"good": is_good, "message": message})

    def _play(self, request: web.Request, _: bytes) -> web.Response:
        sound = self._session.sound(_field(request, "take"))
        return web.Response(body=sound, content_type="audio/wav")

    def _record(self, request: web.Request, body: bytes) -> web.Response:
        answer = self._session.record(_field(request, "text"), *_posted_sound(request, body))
        return self._with_progress(**answer)

    def _change(self, request: web.Request, _: bytes) -> web.Response:
        # A sentence is named by its text, since its place may change when the server starts.
        action = request.match_info["action"]
        field = "take" if action in ("keep", "remove") else "text"
        getattr(self._session, action)(_field(request, field))
        return self._with_progress()

    def _build(self, request: web.Request, _: bytes) -> web.Response:
        if request.method == "POST":
            self._builder.start()
        return web.json_response(self._builder.state())

    def _download(self, request: web.Request, _: bytes) -> web.Response:
        name = "".join(each if each.isprintable() else "_" for each in self._session.folder.name)
        ending = request.match_info["ending"]
        headers = {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}{ending}"}
        return web.Response(body=download(self._voice(), name, ending), headers=headers)

    def _say(self, _: web.Request, body: bytes) -> web.Response:
        if len(text := body.decode(errors="replace")) > _MAX_LETTERS:
            raise RefusalError(400, f"Please write {_MAX_LETTERS} letters at most.")
        sound = wav_bytes(*Voice.load(self._voice()).say(text), bits=16)
        return web.Response(body=sound, content_type="audio/wav")

    def _voice(self) -> Path:
        if not self._builder.voice.is_file():
            raise RefusalError(409, "Build the voice first.")
        return self._builder.voice


async def _in_thread(
    work: Callable[[web.Request, bytes], web.Response], request: web.Request
) -> web.Response:
    """Call `work`. Only a status of 400 lets the page give up a take, so no failure has that."""
    body = await request.read()
    try:
        return await asyncio.to_thread(work, request, body)
    except InputError as error:
        raise RefusalError(422, str(error)) from error
    except OSError as error:
        raise RefusalError(500, describe_os_error(error)) from error


def _field(request: web.Request, name: str) -> str:
    if name not in request.query:
        raise RefusalError(400, f"The request lacks its `{name}`.")
    return " ".join(request.query[name].split())


def _posted_sound(request: web.Request, body: bytes) -> tuple[Signal, int]:
    """Read one channel of 32-bit floats, which are just as the browser got them."""
    with suppress(ValueError):
        rate, samples = int(_field(request, "rate")), np.frombuffer(body, "<f4")
        if rate in _RATES and np.isfinite(samples).all():
            if _SHORTEST_SECONDS <= len(samples) / rate <= _LONGEST_SECONDS + 1:
                return samples.clip(-1, 1).astype(np.float64), rate
            message = f"A take must last from {_SHORTEST_SECONDS} to {_LONGEST_SECONDS} seconds."
            raise RefusalError(400, message)
    raise RefusalError(400, f"That is not sound at a rate from {_RATES[0]} to {_RATES[-1]} Hz.")
