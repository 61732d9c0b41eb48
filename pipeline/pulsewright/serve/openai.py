"""The body of a request to OpenAI's `POST /v1/audio/speech`."""

import json
from typing import NamedTuple

from pulsewright.base.errors import InputError, suggest
from pulsewright.serve.encoding import FORMATS, Format
from pulsewright.serve.voices import LoadedVoice, Voices

MAX_CHARACTERS = 4096
SLOWEST, FASTEST = 0.25, 4.0
# Many programs can send no others, so these stand for the first voice.
_STOCK_VOICES = "alloy ash ballad cedar coral echo fable marin nova onyx sage shimmer verse".split()


class SpeechRequest(NamedTuple):
    text: str
    voice: LoadedVoice
    form: Format
    speed: float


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
    if fields["stream_format"] != "audio":
        raise InputError("`stream_format` can only be 'audio'.")
    is_stock = name in _STOCK_VOICES and name not in voices.names
    return SpeechRequest(text, voices.chosen(None if is_stock else name), FORMATS[form], speed)
