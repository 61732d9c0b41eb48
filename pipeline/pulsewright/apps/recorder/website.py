"""What the recorder's page can ask for, and the checks that it is that page which asks.

The server listens on loopback alone. Every address starts with a secret, which keeps out other
users and programs. The Host header must be ours, against DNS rebinding; and whatever writes must
come from our own origin, against pages of other sites.
"""

import io
import secrets
from pathlib import Path
from typing import Any

import numpy as np
import soundfile
from flask import Blueprint, Flask, abort, jsonify, request, send_file
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response

from pulsewright.apps.recorder.builder import Builder
from pulsewright.apps.recorder.checks import room_report
from pulsewright.apps.recorder.session import Session
from pulsewright.base.arrays import Signal
from pulsewright.base.digest import digest
from pulsewright.base.errors import InputError, describe_os_error
from pulsewright.building.reporting.pages import templates, with_private_headers

LOOPBACK = "127.0.0.1"
LONGEST_SECONDS, _SHORTEST_SECONDS = 45, 0.3
_RATES = range(8000, 192_001)
MAX_POST_BYTES = 4 * _RATES[-1] * (LONGEST_SECONDS + 1)
_MOST_LETTERS = 500
_SCRIPTS = "microphone, outbox, page, recorder, takes, voice, worklet"
_ASSETS = {"css": "text/css", "js": "text/javascript"}


class Website:
    def __init__(self, session: Session, builder: Builder) -> None:
        self._session, self._builder = session, builder
        self._templates = templates(Path(__file__).parent / "pages")
        self.secret = secrets.token_urlsafe(24)
        page = Blueprint("page", __name__, url_prefix=f"/{self.secret}")
        page.get("/")(self._page)
        page.get(f"/<any({_SCRIPTS}):name>.<any(js):suffix>")(self._asset)
        page.get("/<any(recorder):name>.<any(css):suffix>")(self._asset)
        page.get("/state")(self._state)
        page.post("/room")(self._room)
        page.get("/take")(self._take)
        page.post("/take")(self._record)
        page.post("/<any(keep, remove, skip, undo):action>")(self._change)
        page.route("/build", methods=["GET", "POST"])(self._build)
        page.get("/voice.pwv")(self._voice)
        page.post("/say")(self._say)
        self.app = app = Flask(__name__, static_folder=None)
        app.config["MAX_CONTENT_LENGTH"] = MAX_POST_BYTES
        app.register_blueprint(page)
        app.before_request(self._guard)
        for kind in (HTTPException, InputError, OSError):
            app.register_error_handler(kind, _refusal)
        app.after_request(with_private_headers)

    def _guard(self) -> None:
        port, host = request.environ["SERVER_PORT"], request.headers.get("Host")
        own = {f"{name}:{port}".removesuffix(":80") for name in (LOOPBACK, "localhost")}
        origin = request.headers.get("Origin")
        is_reading = request.method in ("GET", "HEAD") and origin is None
        given = request.path.lstrip("/").split("/")[0].encode()
        if not (
            secrets.compare_digest(given, self.secret.encode())
            and host in own
            and (is_reading or origin == f"http://{host}")
        ):
            abort(403, "Open the address that `pulsewright record` printed in the terminal.")

    def _page(self) -> Response:
        page = self._templates.get_template("recorder.html").render(
            folder=self._session.folder,
            folder_id=digest(str(self._session.folder).encode(errors="replace")),
            language=(self._session.language or "").replace("_", "-"),
            direction="rtl" if self._session.directions.usual == "rtl" else "auto",
            has_base=self._session.has_base,
            longest_seconds=LONGEST_SECONDS,
            most_letters=_MOST_LETTERS,
        )
        return Response(page.encode(errors="replace"), mimetype="text/html")

    def _asset(self, name: str, suffix: str) -> Response:
        text = self._templates.get_template(f"{name}.{suffix}").render()
        return Response(text, mimetype=_ASSETS[suffix])

    def _state(self) -> Response:
        prompts = self._session.prompts
        directions = [*map(self._session.directions.of, prompts)]
        return self._with_progress(prompts=prompts, directions=directions)

    def _with_progress(self, **answer: object) -> Response:
        return jsonify(**answer, build=self._builder.state(), progress=self._session.progress())

    def _room(self) -> Response:
        is_good, message = room_report(*_posted_sound())
        return jsonify(good=is_good, message=message)

    def _take(self) -> Response:
        return send_file(io.BytesIO(self._session.sound(request.args["take"])), "audio/wav")

    def _record(self) -> Response:
        return self._with_progress(**self._session.record(_sentence(), *_posted_sound()))

    def _change(self, action: str) -> Response:
        if action == "keep":
            self._session.keep(request.args["take"])
        elif action == "remove":
            self._session.remove(request.args["take"])
        elif action == "skip":
            self._session.skip(_sentence())
        else:
            self._session.undo(_sentence())
        return self._with_progress()

    def _build(self) -> Response:
        if request.method == "POST":
            self._builder.start()
        return jsonify(self._builder.state())

    def _voice(self) -> Response:
        voice, name = self._built_voice().read_bytes(), self._session.folder.name
        name = "".join(letter if letter.isprintable() else "_" for letter in name)
        return send_file(io.BytesIO(voice), as_attachment=True, download_name=f"{name}.pwv")

    def _say(self) -> Response:
        text = request.get_data(as_text=True)
        if len(text) > _MOST_LETTERS:
            abort(400, f"Please write {_MOST_LETTERS} letters at most.")
        self._built_voice()
        speech, sound = self._builder.say(text), io.BytesIO()
        soundfile.write(sound, speech.samples, speech.sample_rate, "PCM_16", format="WAV")
        return Response(sound.getvalue(), mimetype="audio/wav")

    def _built_voice(self) -> Path:
        voice = self._builder.voice
        return voice if voice.is_file() else abort(409, "Build the voice first.")


def _sentence() -> str:
    """A sentence is named by its text, since its place may change when the server starts."""
    return " ".join(request.args["text"].split())


def _posted_sound() -> tuple[Signal, int]:
    """One channel of 32-bit floats, just as the browser got them."""
    rate, content = request.args.get("rate", 0, type=int), request.get_data()
    if rate not in _RATES or len(content) % 4:
        abort(400, f"That is not sound at a rate from {_RATES[0]} to {_RATES[-1]} Hz.")
    samples = np.frombuffer(content, "<f4")
    if not np.isfinite(samples).all():
        abort(400, "That is not sound.")
    if not _SHORTEST_SECONDS <= len(samples) / rate <= LONGEST_SECONDS + 1:
        abort(400, f"A take must last from {_SHORTEST_SECONDS} to {LONGEST_SECONDS} seconds.")
    return samples.clip(-1, 1).astype(np.float64), rate


def _refusal(error: Any) -> Response:
    """Only a status of 400 lets the page give up a take, so no other failure may have it."""
    if isinstance(error, HTTPException):
        return Response(error.description, error.code, mimetype="text/plain")
    is_ours = isinstance(error, OSError)
    message = describe_os_error(error) if is_ours else str(error)
    return Response(
        message.encode(errors="replace"), 500 if is_ours else 422, mimetype="text/plain"
    )
