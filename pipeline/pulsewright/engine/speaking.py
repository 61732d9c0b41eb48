"""Speaking text or a label file, in pieces."""

import warnings
from collections.abc import Iterable, Iterator
from pathlib import Path

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.engine.edges import with_outer_pauses
from pulsewright.engine.options import SynthesisOptions
from pulsewright.engine.reader import Reader
from pulsewright.engine.synthesis import synthesise
from pulsewright.labels.context import has_bare_phones, is_silence, phone_of
from pulsewright.labels.labelfile import Labels, read_labels
from pulsewright.text.frontend import FrontEnd
from pulsewright.text.labelling import label_phones
from pulsewright.text.registry import make_front_end
from pulsewright.voice.pwv import VoiceData


def front_end_of(voice: VoiceData, lexicon: Path | None, encoding: str | None = None) -> FrontEnd:
    if voice.reading is None:
        raise InputError(
            "This voice speaks labels only: it was trained on labels that no front end writes. "
            "Give it labels, or build one with use_labels=false."
        )
    return make_front_end(voice.reading, voice.lexicon, lexicon, encoding)


def speak_text(
    voice: VoiceData,
    front_end: FrontEnd,
    text: Iterable[str],
    source: object,
    options: SynthesisOptions,
) -> Iterator[Signal]:
    reader = Reader(front_end, voice.model.phones, source, voice.pauses)
    return synthesise(voice, reader.labels(text), options)


def speak_labels(voice: VoiceData, path: Path, options: SynthesisOptions) -> Iterator[Signal]:
    labels = read_labels(path)
    if voice.reading and has_bare_phones(labels.contexts):
        labels, _ = label_phones(labels, [], front_end_of(voice, None))
    _warn_of_unheard_phones(voice, labels, path)
    if not options.keep_times:
        labels = with_outer_pauses(labels, voice.model.phones)
    try:
        yield from synthesise(voice, [labels], options)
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
