"""Speaking text or a label file, in pieces."""

import warnings
from collections import deque
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from pulsewright.base.errors import InputError, InputWarning
from pulsewright.speaking.engine.edges import with_outer_pauses
from pulsewright.speaking.engine.options import SynthesisOptions
from pulsewright.speaking.engine.speech import Speech
from pulsewright.speaking.engine.synthesis import synthesise
from pulsewright.speaking.labels.context import has_bare_phones, is_silence, phone_of
from pulsewright.speaking.labels.labelfile import Labels, read_labels
from pulsewright.speaking.model.streams import PITCH
from pulsewright.speaking.text.markup.document import plain_document
from pulsewright.speaking.text.phrasing.labelling import label_phones
from pulsewright.speaking.text.phrasing.utterances import Utterance
from pulsewright.speaking.text.pronunciation.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.registry import make_front_end
from pulsewright.speaking.text.reader import Reader
from pulsewright.speaking.voice.pwv import VoiceData

MAX_SSML_CHARACTERS = 1_000_000
_SHOWN = 8
# For a voice without any pitch, where it makes no difference.
_WHISPER_HZ = 150.0


def front_end_of(voice: VoiceData, lexicon: Path | None, encoding: str | None = None) -> FrontEnd:
    if voice.reading is None:
        raise InputError(f"This voice speaks labels only: {voice.why_no_text}.")
    return make_front_end(voice.reading, voice.lexicon, lexicon, encoding)


def speak_text(
    voice: VoiceData,
    front_end: FrontEnd,
    text: Iterable[str],
    source: object,
    options: SynthesisOptions,
    *,
    is_ssml: bool = False,
) -> Iterator[Speech]:
    reader = Reader(front_end, voice.model.phones, source, voice.pauses)
    if not is_ssml:
        return synthesise(voice, reader.utterances(reader.plain(text)), options)
    from pulsewright.speaking.text.markup.ssml import read_ssml

    hz = usual_pitch_hz(voice)
    document, passed_over = read_ssml(
        _whole(text, source), reader.read_phones, hz, front_end.language
    )
    if passed_over:
        shown = ", ".join(passed_over[:_SHOWN]) + " and more" * (len(passed_over) > _SHOWN)
        message = f"{source}: passed over {shown}, which this voice cannot follow."
        warnings.warn(message, InputWarning, stacklevel=4)
    return synthesise(voice, reader.utterances(document), options)


def check_sentences(front_end: FrontEnd, text: Iterable[str], source: object) -> None:
    """Raise now what speaking a plain text would raise on its way."""
    blocks = plain_document(text, lambda _: None).blocks
    deque(front_end.sentences((block.text for block in blocks), source), maxlen=0)


def usual_pitch_hz(voice: VoiceData) -> float:
    leaves = voice.model.streams[PITCH].leaves
    voiced = leaves.means[leaves.msd_weights[:, 0] > 0.5, 0, 0]
    return float(np.exp(voiced.clip(0, 10).mean())) if len(voiced) else _WHISPER_HZ


def _whole(pieces: Iterable[str], source: object) -> str:
    text = ""
    for piece in pieces:
        if len(text := text + piece) > MAX_SSML_CHARACTERS:
            raise InputError(
                f"{source}: SSML may have {MAX_SSML_CHARACTERS:,} characters. Divide it."
            )
    return text


def speak_labels(voice: VoiceData, path: Path, options: SynthesisOptions) -> Iterator[Speech]:
    labels = read_labels(path)
    if voice.reading and has_bare_phones(labels.contexts):
        labels, _ = label_phones(labels, [], front_end_of(voice, None))
    _warn_of_unheard_phones(voice, labels, path)
    if not options.keep_times:
        labels = with_outer_pauses(labels, voice.model.phones)
    try:
        yield from synthesise(voice, [Utterance(labels)], options)
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _warn_of_unheard_phones(voice: VoiceData, labels: Labels, source: object) -> None:
    phones = {phone for phone in map(phone_of, labels.contexts) if not is_silence(phone)}
    unheard = sorted(phones.difference(voice.model.phones))
    shown = ", ".join(repr(phone[:20]) for phone in unheard[:_SHOWN])
    if len(unheard) > max(1, len(phones) / 2):
        raise InputError(
            f"{source}: most of its phones are unknown to this voice ({shown}). "
            "Use the phones that `pulsewright info` lists."
        )
    if unheard:
        message = f"{source}: this voice never heard {shown}, and says something else instead."
        warnings.warn(message, InputWarning, stacklevel=4)
