"""OpenAI's `POST /v1/audio/speech`: the body of a request, and that of its answer."""

import json
from base64 import b64encode
from collections.abc import Iterator
from typing import NamedTuple

from pulsewright.apps.serve.encoding import FORMATS, Format, encoded
from pulsewright.apps.serve.jobs import Audio
from pulsewright.apps.serve.voices import LoadedVoice, Voices
from pulsewright.base.errors import InputError, suggest

MAX_CHARACTERS = 4096
SLOWEST, FASTEST = 0.25, 4.0
# Many programs can send no others, so these stand for the first voice.
_STOCK_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split()


class SpeechRequest(NamedTuple):
    text: str
    voice: LoadedVoice
    form: Format
    speed: float
    wants_events: bool
    """Whether the audio is to come within server-sent events."""

    @property
    def media_type(self) -> str:
        return "text/event-stream" if self.wants_events else self.form.media_type

    def answer(self) -> Iterator[Audio]:
        notes: list[str] = []
        pieces = encoded(self.voice.speak(self.text, self.speed, notes=notes), self.form)
        if not self.wants_events:
            yield from pieces
            return
        for content, seconds in pieces:
            event = content and _event("speech.audio.delta", audio=b64encode(content).decode())
            yield Audio(event, seconds)
        # Clients expect `usage`, by which OpenAI bills. `warnings` is this server's own.
        usage = dict.fromkeys(("input_tokens", "output_tokens", "total_tokens"), 0)
        yield Audio(_event("speech.audio.done", usage=usage, warnings=notes), 0)


def _event(kind: str, **fields: object) -> bytes:
    return f"data: {json.dumps({'type': kind} | fields)}\n\n".encode()


def speech_request(body: bytes, voices: Voices) -> SpeechRequest:
    """`model` and `instructions` are passed over."""
    try:
        given = json.loads(body)
    except (ValueError, RecursionError):
        given = None
    if not isinstance(given, dict):
        raise InputError('The body must be a JSON object, such as {"input": "Hello."}.')
    fields = {"response_format": "mp3", "speed": 1.0, "stream_format": "audio", "voice": ""}
    fields |= {key: value for key, value in given.items() if value is not None}
    text, name, form, speed = map(fields.get, ("input", "voice", "response_format", "speed"))
    name = name.get("id") if isinstance(name, dict) else name
    if not isinstance(text, str) or len(text) > MAX_CHARACTERS:
        raise InputError(f"`input` must be a text of at most {MAX_CHARACTERS:,} characters.")
    if not isinstance(name, str):
        raise InputError(f"`voice` must be a name. Choose from: {', '.join(voices.names)}.")
    if not isinstance(form, str) or form not in FORMATS:
        raise InputError(f"That `response_format` is unknown. {suggest(str(form)[:20], FORMATS)}")
    if isinstance(speed, bool) or not (
        isinstance(speed, int | float) and SLOWEST <= speed <= FASTEST
    ):
        raise InputError(f"`speed` must be a number from {SLOWEST:g} to {FASTEST:g}.")
    if fields["stream_format"] not in ("audio", "sse"):
        raise InputError("`stream_format` must be 'audio' or 'sse'.")
    voice = voices.chosen(None if name in _STOCK_VOICES and name not in voices.names else name)
    return SpeechRequest(text, voice, FORMATS[form], speed, fields["stream_format"] == "sse")
