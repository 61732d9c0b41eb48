"""This reads a request to OpenAI's `POST /v1/audio/speech`, and makes the body of its answer."""

import json
from base64 import b64encode
from collections.abc import Iterator

from pulsewright.apps.serve.encoding import FORMATS, encode
from pulsewright.apps.serve.jobs import Audio
from pulsewright.apps.serve.voices import Voices
from pulsewright.base.errors import InputError, suggest

# These limits are OpenAI's own.
_MAX_CHARACTERS = 4096
_SLOWEST, _FASTEST = 0.25, 4.0
# Many programs can send no other names, so these stand for the first voice.
_STOCK_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split()


def answer_request(body: bytes, voices: Voices) -> tuple[str, Iterator[Audio]]:
    """Return the answer's media type, and its pieces, which are made as they are asked for."""
    try:
        given = {key: value for key, value in json.loads(body).items() if value is not None}
    except (ValueError, RecursionError, AttributeError):
        raise InputError('The body must be a JSON object, such as {"input": "Hello."}.') from None
    fields = {"response_format": "mp3", "speed": 1.0, "stream_format": "audio", "voice": ""} | given
    text, name, form, speed = map(fields.get, ("input", "voice", "response_format", "speed"))
    name = name.get("id") if isinstance(name, dict) else name
    if not isinstance(text, str) or len(text) > _MAX_CHARACTERS:
        raise InputError(f"`input` must be a text of at most {_MAX_CHARACTERS:,} characters.")
    if not isinstance(name, str):
        raise InputError(f"`voice` must be a name. Choose from: {', '.join(voices.names)}.")
    if not isinstance(form, str) or form not in FORMATS:
        raise InputError(f"That `response_format` is unknown. {suggest(str(form)[:20], FORMATS)}")
    if speed is True or not isinstance(speed, int | float) or not _SLOWEST <= speed <= _FASTEST:
        raise InputError(f"`speed` must be a number from {_SLOWEST:g} to {_FASTEST:g}.")
    if fields["stream_format"] not in ("audio", "sse"):
        raise InputError("`stream_format` must be 'audio' or 'sse'.")
    voice = voices.chosen(None if name in _STOCK_VOICES and name not in voices.names else name)
    media_type, encoder = FORMATS[form]
    notes: list[str] = []
    pieces = encode(voice.speak(text, speed, notes=notes), encoder)
    if fields["stream_format"] == "sse":
        return "text/event-stream", _as_events(pieces, notes)
    return media_type, pieces


def _as_events(pieces: Iterator[Audio], notes: list[str]) -> Iterator[Audio]:
    """Wrap audio in server-sent events. `notes` is complete once all pieces have been made."""
    for content, seconds in pieces:
        event = content and _event("speech.audio.delta", audio=b64encode(content).decode())
        yield Audio(event, seconds)
    # Clients expect `usage`, by which OpenAI bills. `warnings` is this server's own.
    usage = dict.fromkeys(("input_tokens", "output_tokens", "total_tokens"), 0)
    yield Audio(_event("speech.audio.done", usage=usage, warnings=notes), 0)


def _event(kind: str, **fields: object) -> bytes:
    return f"data: {json.dumps({'type': kind} | fields)}\n\n".encode()
