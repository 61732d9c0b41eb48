"""What a listener's browser can ask for. It never names a system, a sentence or a file.

Every page is at the one address and shows whatever comes next, so a reload loses nothing. Links
are relative, so that a proxy may put the test under any path.
"""

import io
import math
import re
import secrets
import time
import unicodedata
from pathlib import Path
from typing import Any

from flask import Flask, abort, redirect, request, send_file
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from pulsewright.apps.listening.design import Design
from pulsewright.apps.listening.store import Listener, Store, Turn
from pulsewright.apps.listening.wording import filled
from pulsewright.base.digest import digest
from pulsewright.building.reporting.pages import templates, with_private_headers

MAX_POST_BYTES = 32_768
_NAME_LETTERS, _COMMENT_LETTERS = 100, 2000
_COOKIE_SECONDS = 90 * 24 * 3600
# A sound card's clock and the server's do not quite agree.
_HEARD_SHARE = 0.9
_ASSETS = ("listen.css", "listen.js", "touch.js", "comment.js", "draft.js")
_TOKEN = re.compile(r"[0-9a-f]{32}")
_NUMBER = re.compile(r"-?[0-9]{1,4}")


class Website:
    def __init__(self, folder: Path, design: Design) -> None:
        self._folder, self._design, self._store = folder, design, Store(folder, design)
        self._words = design.recipe.wording
        self._templates = templates(Path(__file__).parent / "pages")
        # Browsers share cookies among all ports of a host.
        self._cookie = f"listener-{design.id[:8]}"
        self.app = app = Flask(__name__, static_folder=None)
        app.config["MAX_CONTENT_LENGTH"] = MAX_POST_BYTES
        app.get("/")(self._page)
        app.get(f"/<any{_ASSETS}:name>")(self._asset)
        app.get("/audio/<int:position>/<int:sound>")(self._audio)
        app.post("/start")(self._start)
        app.post("/answer")(self._answer)
        app.post("/comment")(self._comment)
        app.post("/leave")(self._leave)
        app.register_error_handler(HTTPException, self._refusal)
        app.after_request(with_private_headers)

    def _page(self) -> Response:
        listener = self._store.find(self._token) if self._token else None
        if listener is None:
            page = self._render("welcome.html", most=_NAME_LETTERS, draft=self._draft())
            token = self._token or secrets.token_hex(16)
            page.set_cookie(self._cookie, token, _COOKIE_SECONDS, httponly=True, samesite="Lax")
            return page
        if (turn := listener.current) is None:
            shown: dict[str, Any] = {
                "code": listener.code,
                "has_commented": listener.comment is not None,
                "draft": self._draft(listener.code, listener.comment is None),
            }
            return self._render("thanks.html", most=_COMMENT_LETTERS, **shown)
        return self._render(
            "trial.html",
            at=turn.position,
            of=len(listener.turns) - 1,
            count=len(turn.trial.systems),
            draft=self._draft(listener.code, turn.position),
        )

    def _draft(self, *page: object) -> dict[str, str]:
        """Name this page for draft.js, which gives what was entered on it to no other page."""
        return {"test": self._cookie, "page": digest([self._token, *page])}

    def _asset(self, name: str) -> Response:
        text = self._templates.get_template(name).render()
        return Response(text, mimetype="text/css" if name.endswith("css") else "text/javascript")

    def _audio(self, position: int, sound: int) -> Response:
        listener = self._listener()
        turn = listener.current
        sounds = turn.trial.sounds(self._design) if turn else []
        if turn is None or turn.position != position or sound >= len(sounds):
            abort(404)
        # As bytes, since a file's name and date would tell one system from another.
        content = (self._folder / sounds[sound].file).read_bytes()
        if not turn.fetched >> sound & 1:
            self._store.note_fetch(listener.number, position, sound)
        return send_file(io.BytesIO(content), "audio/wav")

    def _start(self) -> Response:
        if not self._token:
            abort(403, self._words.needs_cookie)
        if not self._store.join(self._token, self._text("name", _NAME_LETTERS)):
            abort(403, self._words.full)
        return redirect("./", 303)

    def _answer(self) -> Response:
        listener, kind = self._listener(), self._design.kind
        turn = listener.current
        (position,) = self._numbers("trial", range(len(listener.turns)), 1)
        if turn is None or position < turn.position:
            return redirect("./", 303)
        count = len(turn.trial.systems) if kind.shape == "all" else 1
        values = self._numbers("value", kind.values, count)
        if position > turn.position or not self._was_heard(turn):
            abort(409, self._words.not_heard)
        self._store.answer(listener.number, position, values)
        return redirect("./", 303)

    def _comment(self) -> Response:
        listener = self._finished()
        if text := self._text("comment", _COMMENT_LETTERS):
            self._store.comment(listener.number, text)
        return redirect("./", 303)

    def _leave(self) -> Response:
        """A comment that was typed and not sent is saved too."""
        response = self._comment()
        response.delete_cookie(self._cookie)
        return response

    def _refusal(self, error: HTTPException) -> Response:
        home = "../" * (request.path.count("/") - 1) or "./"
        # Werkzeug's own descriptions are English.
        is_ours = "description" in vars(error)
        reason = error.description if is_ours else self._words.not_understood
        page = self._render("refused.html", reason=reason, home=home, draft=None)
        page.status_code = error.code or 500
        return page

    @property
    def _token(self) -> str:
        token = request.cookies.get(self._cookie, "")
        return token if _TOKEN.fullmatch(token) else ""

    def _listener(self) -> Listener:
        return self._store.find(self._token) or abort(403, self._words.not_started)

    def _finished(self) -> Listener:
        listener = self._listener()
        return abort(409, self._words.not_finished) if listener.current else listener

    def _was_heard(self, turn: Turn) -> bool:
        """As far as a server can tell: all were fetched, long enough ago to have been played."""
        sounds, waited = turn.trial.sounds(self._design), time.time() - (turn.opened or math.inf)
        seconds = sum(sound.seconds for sound in sounds)
        return turn.fetched == 2 ** len(sounds) - 1 and waited >= _HEARD_SHARE * seconds

    def _render(self, name: str, home: str = "./", **values: Any) -> Response:
        design, recipe = self._design, self._design.recipe
        keys = ("title", "instructions", "question", "language", "direction")
        values |= {key: getattr(recipe, key) for key in keys}
        values |= {"kind": design.kind, "choices": design.choices, "words": self._words}
        page = self._templates.get_template(name).render(home=home, filled=filled, **values)
        return Response(page, mimetype="text/html")

    def _numbers(self, field: str, allowed: range, count: int) -> list[int]:
        given = request.form.getlist(field)
        if len(given) != count or not all(
            _NUMBER.fullmatch(n) and int(n) in allowed for n in given
        ):
            abort(400, self._words.not_whole)
        return [int(number) for number in given]

    def _text(self, field: str, most: int) -> str:
        given = request.form.get(field, "")
        text = "".join(c for c in given if c in "\n\t" or unicodedata.category(c) != "Cc").strip()
        return text if len(text) <= most else abort(400, filled(self._words.too_long, count=most))
