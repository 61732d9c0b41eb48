"""Speaking text or label files, one utterance at a time."""

import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.labels.context import has_bare_phones, is_silence, phone_of
from pulsewright.labels.labelfile import Labels, read_labels
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.labelling import label_phones
from pulsewright.text.registry import make_front_end
from pulsewright.voice.edges import with_outer_pauses
from pulsewright.voice.reader import Reader
from pulsewright.voice.synthesis import Delivery, outer_pauses_seconds, synthesise
from pulsewright.voice.voicefile import VoiceData

# A voice from tightly trimmed recordings has learned hardly any pause between sentences.
_LEAST_GAP_SECONDS = 0.45


def front_end_of(voice: VoiceData, lexicon: Path | None, encoding: str | None = None) -> FrontEnd:
    if voice.reading is None:
        raise InputError(
            "This voice speaks labels only: it was trained on labels that no front end writes. "
            "Give it labels, or build one with use_labels=false."
        )
    return make_front_end(voice.reading, voice.lexicon, lexicon, encoding)


def speak_text(
    voice: VoiceData, front_end: FrontEnd, pieces: Iterable[str], source: object, delivery: Delivery
) -> Iterator[Signal]:
    rng = np.random.default_rng(delivery.seed)
    waited = _LEAST_GAP_SECONDS
    for labels in Reader(front_end, voice.model.phones, source).labels(pieces):
        opening, closing = outer_pauses_seconds(voice, labels)
        lacking, waited = max(0, _LEAST_GAP_SECONDS - waited - opening), closing
        gap = round(lacking / delivery.rate * voice.sample_rate)
        yield np.pad(synthesise(voice, labels, delivery, rng), (gap, 0))


def speak_labels(voice: VoiceData, path: Path, delivery: Delivery) -> Signal:
    labels = read_labels(path)
    if voice.reading and has_bare_phones(labels.contexts):
        labels, _ = label_phones(labels, [], front_end_of(voice, None))
    _warn_of_unheard_phones(voice, labels, path)
    if not delivery.keep_times:
        labels = with_outer_pauses(labels, voice.model.phones)
    try:
        return synthesise(voice, labels, delivery, np.random.default_rng(delivery.seed))
    except InputError as error:
        raise InputError(f"{path}: {error}") from error


def _warn_of_unheard_phones(voice: VoiceData, labels: Labels, source: object) -> None:
    phones = {phone for phone in map(phone_of, labels.contexts) if not is_silence(phone)}
    unheard = sorted(phones.difference(voice.model.phones))
    shown = ", ".join(repr(phone[:20]) for phone in unheard[:8])
    if len(unheard) > max(1, len(phones) / 2):
        raise InputError(
            f"{source}: most of its phones are unknown to this voice ({shown}). "
            "Use the phones that `pulsewright info` lists."
        )
    if unheard:
        message = f"{source}: this voice never heard {shown}, and says something else instead."
        warnings.warn(message, InputWarning, stacklevel=4)
