"""A message becomes the events that speak it: audio, with each index mark in its place."""

import re
from collections.abc import Iterator, Mapping
from typing import get_args

import numpy as np

from pulsewright.apps.serve.voices import LoadedVoice
from pulsewright.apps.speechd.keys import translated_key
from pulsewright.apps.speechd.protocol import Message, audio_event, mark_event
from pulsewright.base.arrays import Signal
from pulsewright.dsp.wavfile import pcm
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.text.document import Break, Cue, Document, Mark, Prosody, Traced
from pulsewright.speaking.text.markup.plain import without_markup, without_terminal_codes
from pulsewright.speaking.text.reader import NoWordsError
from pulsewright.speaking.text.reading.naming import Punctuation, Verbosity

# Some of the server's audio backends can stop only between two events.
_EVENT_SECONDS = 0.05
# The closure of a first P or T is fainter than this, and would only be heard as a delay.
_FAINTEST = 0.005
# The tone for a capital is above the voice's pitch, and too short to hide the word.
_TONE_HZ, _TONE_SECONDS, _TONE_LEVEL = 1500, 0.04, 0.2
_KEY = re.compile(r"[^_]+|(?<![^_])_(?=$)")
_KEY_NAMES = {"double-quote": '"', "underscore": "_", "space": " ", "prior": "page up"}
_KEY_NAMES |= {"next": "page down", "kp": "keypad", "num": "number"}
_LONE_CHARACTER = re.compile(r"\A\s*\S[\u0300-\u036f\ufe0f]*\s*\Z")


def events(voice: LoadedVoice, message: Message) -> Iterator[bytes]:
    manner = message.manner
    level: Punctuation = next((p for p in get_args(Punctuation) if p == manner.punctuation), "none")
    verbosity = Verbosity(level, manner.capitals == "spell", unreadable=True)
    keys = voice.reader.front_end.normaliser.pack["keys"]
    document = _text(voice, message, keys) if message.kind == "SPEAK" else _keys(message, keys)
    has_opening_break = _opens_with_break(document)
    # A break of no length takes away the voice's own opening pause.
    document.cues = [Cue(0, Break(0)), Cue(0, Prosody()), *document.cues]
    for number, (at, what) in enumerate(document.cues):
        if isinstance(what, Prosody):
            width = what.pitch_range * manner.pitch_range
            document.cues[number] = Cue(at, what._replace(pitch_range=width))
    options, done = SynthesisOptions(rate=manner.rate, pitch=manner.pitch), 0
    try:
        utterances = voice.reader.utterances(document, verbosity=verbosity)
        for piece in voice.synthesise(utterances, options):
            samples = _with_tones(piece, done) if manner.capitals == "icon" else piece.samples
            first = 0 if done or has_opening_break else int((abs(samples) > _FAINTEST).argmax())
            yield from _in_order(manner.gain * samples[first:], piece, done + first)
            done += len(samples)
    except NoWordsError:
        yield from (mark_event(what.name) for _, what in document.cues if isinstance(what, Mark))


def _opens_with_break(document: Document) -> bool:
    text = Traced.joined([*document.blocks]).stripped()
    first_word = text.span()[0] if text.text else 0
    return any(at <= first_word and isinstance(what, Break) for at, what in document.cues)


def _text(voice: LoadedVoice, message: Message, keys: Mapping[str, str]) -> Document:
    document, _ = voice.reader.ssml_document(message.text)
    text = without_terminal_codes(Traced.joined([*document.blocks]))
    if message.manner.is_spelled or _LONE_CHARACTER.match(text.text):
        text = document.spelled(text.stripped(), names_spaces=True)
    elif key := translated_key(text.text.strip(), keys):  # Orca sends a key's name as text.
        text = text.stripped().rewritten(key)
    elif message.manner.punctuation == "none":
        text = without_markup(text)
    document.blocks = [text]
    return document


def _keys(message: Message, keys: Mapping[str, str]) -> Document:
    """Read a character, a chord such as `control_a`, or the name of a sound."""
    document, parts = Document(), []
    is_one = len(message.text) == 1 or message.kind == "CHAR"
    for key in [message.text] if is_one else _KEY.findall(message.text):
        words = [key] if is_one or key in _KEY_NAMES else re.split(r"(?<=\w)-(?=.)", key)
        if message.kind == "KEY":
            words = [_KEY_NAMES.get(word, word) for word in words]
            whole = translated_key(" ".join(words), keys) if all(map(str.isalpha, words)) else None
            words = [whole] if whole else [translated_key(word, keys) or word for word in words]
        parts += words
    texts, offset = [], 0
    for part in (" " if each == "space" else each for each in parts):
        text = Traced.of(f"{part} ", offset)
        is_character = len(part) == 1 or _LONE_CHARACTER.match(part)
        texts += [document.named(text[:-1]), text[-1:]] if is_character else [text]
        offset += len(text.text)
    document.blocks = [Traced.joined(texts)]
    return document


def _with_tones(piece: Speech, done: int) -> Signal:
    """Lay a short tone over the start of each word that has a capital."""
    samples, rate = piece.samples.copy(), piece.sample_rate
    times = np.arange(round(_TONE_SECONDS * rate)) / rate
    tone = _TONE_LEVEL * np.sin(2 * np.pi * _TONE_HZ * times) * np.hanning(len(times))
    for word in piece.words:
        if word.text[:1].isupper():
            start = max(0, min(round(word.start * rate) - done, len(samples) - len(tone)))
            samples[start : start + len(tone)] += tone[: len(samples)]
    return samples


def _in_order(samples: Signal, piece: Speech, done: int) -> Iterator[bytes]:
    """Yield the samples with the piece's marks among them. `done` samples came before."""
    rate, start = piece.sample_rate, 0
    step = round(_EVENT_SECONDS * rate)
    marks = [(round(mark.start * rate) - done, mark_event(mark.text)) for mark in piece.marks]
    for stop, mark in [*marks, (len(samples), b"")]:
        for at in range(start, min(stop, len(samples)), step):
            yield audio_event(pcm(samples[at : min(at + step, stop)]), rate)
        if mark:
            yield mark
        start = max(start, stop)
