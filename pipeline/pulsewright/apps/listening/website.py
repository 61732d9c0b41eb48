"""This site serves a listening test, and never names a system, a sentence or a file.

Every page is at the one address and shows whatever comes next, so a reload loses nothing. Links
are relative, so that a proxy may put the test under any path.
"""

import asyncio
import math
import re
import secrets
import sqlite3
import time
import unicodedata
import warnings
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any
from urllib.parse import parse_qs

from aiohttp import web

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.recipe import filled
from pulsewright.apps.listening.store import Listener, Store, Turn
from pulsewright.apps.web.site import RefusalError, Site, text_response
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.building.reporting.pages import templates

# The longest comment fits in a post, even if a form spends twelve bytes on each of its letters.
_NAME_LETTERS, _COMMENT_LETTERS, _MAX_POST_BYTES = 100, 2000, 1 << 15
# A listener may come back to finish a test for this long.
_COOKIE_SECONDS = 90 * 24 * 3600
# A sound card's clock and the server's do not quite agree.
_HEARD_SHARE = 0.9

Form = dict[str, list[str]]


class ListeningSite(Site):
    """A listener is known by the random token in their cookie."""

    # A browser keeps up to six connections open, and a process may usually have 1,024 files.
    max_connections = 900

    def __init__(self, folder: Path, design: Design) -> None:
        super().__init__(_MAX_POST_BYTES)
        for system in design.stimuli.values():
            for path in (folder / stimulus.file for stimulus in system.values()):
                if not path.is_file():
                    raise InputError(f"{path}: is missing. Copy the test's whole folder.")
        self._folder, self._design, self._store = folder, design, Store(folder, design)
        self._words = design.recipe.wording
        self._templates = templates(Path(__file__).parent / "pages")
        # Browsers share cookies among all ports of a host.
        self._cookie = f"listener-{design.id[:8]}"
        for name in self._templates.list_templates(["css", "js"]):
            self.add_file(f"/{name}", name, self._templates.get_template(name).render())
        get, post = self.app.router.add_get, self.app.router.add_post
        for add, route, work in (
            (get, "/", self._page),
            (get, "/audio/{position:[0-9]{1,9}}/{sound:[0-9]{1,9}}", self._audio),
            (post, "/start", self._start),
            (post, "/answer", self._rate),
            (post, "/comment", self._comment),
            (post, "/leave", self._leave),
        ):
            add(route, partial(self._in_thread, work))

    async def _in_thread(
        self, work: Callable[[str, Form], web.Response | None], request: web.Request
    ) -> web.Response:
        """Call `work` with the listener's token, and the fields of the form and of the address."""
        token = request.cookies.get(self._cookie, "")
        token = token if re.fullmatch("[0-9a-f]{32}", token) else ""
        form = parse_qs((await request.read()).decode(errors="replace"), keep_blank_values=True)
        form |= {name: [value] for name, value in request.match_info.items()}
        try:
            response = await asyncio.to_thread(work, token, form)
        except (OSError, sqlite3.Error) as error:
            warnings.warn(f"{self._folder}: a request failed: {error}", InputWarning, stacklevel=1)
            raise web.HTTPInternalServerError from error
        return _next_page() if response is None else response

    def refusal(self, request: web.Request, error: RefusalError | web.HTTPError) -> web.Response:
        home = "../" * (request.path.count("/") - 1) or "./"
        # The library's own messages are English, which the listener may not read.
        reason = str(error) if isinstance(error, RefusalError) else self._words.not_understood
        return self._render("refused.html", None, error.status, reason=reason, home=home)

    def _page(self, token: str, _: Form) -> web.Response:
        if (listener := self._store.find(token)) is None:
            page = self._render("welcome.html", [token], most=_NAME_LETTERS)
            lasting: dict[str, Any] = {"max_age": _COOKIE_SECONDS, "samesite": "Lax"}
            page.set_cookie(self._cookie, token or secrets.token_hex(16), httponly=True, **lasting)
            return page
        if (turn := listener.current) is None:
            draft = [token, listener.code, listener.comment is None]
            return self._render("thanks.html", draft, listener=listener, most=_COMMENT_LETTERS)
        draft, of = [token, listener.code, turn.position], len(listener.turns) - 1
        count = len(turn.trial.systems)
        return self._render("trial.html", draft, at=turn.position, of=of, count=count)

    def _audio(self, token: str, fields: Form) -> web.Response:
        position, sound = int(fields["position"][0]), int(fields["sound"][0])
        listener = self._listener(token)
        turn = listener.current
        sounds = turn.trial.sounds(self._design) if turn else []
        if turn is None or turn.position != position or sound >= len(sounds):
            raise web.HTTPNotFound
        # It is sent as bytes, since a file's name and date would tell one system from another.
        content = (self._folder / sounds[sound].file).read_bytes()
        if not turn.fetched >> sound & 1:
            self._store.note_fetch(listener.number, position, sound)
        return web.Response(body=content, content_type="audio/wav")

    def _start(self, token: str, form: Form) -> None:
        if not token:
            raise RefusalError(403, self._words.needs_cookie)
        if not self._store.join(token, self._text(form, "name", _NAME_LETTERS)):
            raise RefusalError(403, self._words.full)

    def _rate(self, token: str, form: Form) -> None:
        listener, kind = self._listener(token), self._design.kind
        turn = listener.current
        (position,) = self._numbers(form, "trial", range(len(listener.turns)), 1)
        if turn is None or position < turn.position:
            return
        count = len(turn.trial.systems) if kind.shape == "all" else 1
        values = self._numbers(form, "value", kind.values, count)
        if position > turn.position or not self._was_heard(turn):
            raise RefusalError(409, self._words.not_heard)
        self._store.answer(listener.number, position, values)

    def _comment(self, token: str, form: Form) -> None:
        if (listener := self._listener(token)).current:
            raise RefusalError(409, self._words.not_finished)
        if text := self._text(form, "comment", _COMMENT_LETTERS):
            self._store.comment(listener.number, text)

    def _leave(self, token: str, form: Form) -> web.Response:
        """Hand the browser on, and save a comment that was typed and not sent."""
        self._comment(token, form)
        (response := _next_page()).del_cookie(self._cookie)
        return response

    def _listener(self, token: str) -> Listener:
        if (listener := self._store.find(token)) is None:
            raise RefusalError(403, self._words.not_started)
        return listener

    def _was_heard(self, turn: Turn) -> bool:
        """Tell whether all sounds were fetched, and long enough ago to have been played."""
        sounds, waited = turn.trial.sounds(self._design), time.time() - (turn.opened or math.inf)
        seconds = sum(sound.seconds for sound in sounds)
        return turn.fetched == 2 ** len(sounds) - 1 and waited >= _HEARD_SHARE * seconds

    def _render(self, name: str, draft: object, status: int = 200, **values: Any) -> web.Response:
        """Fill in a page. `draft` tells it from all others, so that draft.js restores its input."""
        design = self._design
        values |= {"recipe": design.recipe, "kind": design.kind, "choices": design.choices}
        values |= {"words": self._words, "test": self._cookie, "draft": draft and digest(draft)}
        page = self._templates.get_template(name).render(filled=filled, **values)
        return text_response(page, "text/html", status)

    def _numbers(self, form: Form, field: str, allowed: range, count: int) -> list[int]:
        given = form.get(field, [])
        if len(given) != count or not {*given} <= {*map(str, allowed)}:
            raise RefusalError(400, self._words.not_whole)
        return [int(number) for number in given]

    def _text(self, form: Form, field: str, most: int) -> str:
        given = form.get(field, [""])[0]
        text = "".join(c for c in given if c in "\n\t" or unicodedata.category(c) != "Cc").strip()
        if len(text) > most:
            raise RefusalError(400, filled(self._words.too_long, count=most))
        return text


def _next_page() -> web.Response:
    return web.Response(status=303, headers={"Location": "./"})
