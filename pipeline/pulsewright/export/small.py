"""A voice that fits in a given number of megabytes."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil

import numpy as np

from pulsewright.base.archive import archive_size
from pulsewright.base.arrays import Bools
from pulsewright.base.errors import InputError
from pulsewright.excitation.registry import BUILT_IN, PREFERRED, find_excitation, learners_of
from pulsewright.model.acoustic import AcousticModel
from pulsewright.model.streams import PITCH, SPECTRUM
from pulsewright.training.compression import TooSmallError, compressed
from pulsewright.voice.pwv import VoiceData, voice_size

# Of the room, for what an excitation has learned. The model needs the rest.
_MOST_LEARNED_SHARE = 0.5
_WITHOUT_CLUSTERS = {"pulse-noise", "mixed", "mixed-phase", "single-pulse"}


def small_voice(voice: VoiceData, labels: Sequence[str], megabytes: float) -> VoiceData:
    """`labels` are those that it was trained on, and show which leaves matter."""
    most_bytes = megabytes * 1e6
    if voice_size(voice) <= most_bytes:
        return voice
    voice = _with_only(voice, _best_that_fits(voice, most_bytes))

    def bytes_of(model: AcousticModel) -> int:
        return voice_size(replace(voice, model=model))

    keep_clusters = not _WITHOUT_CLUSTERS.issuperset(voice.excitations)
    answers = _answers(voice.model, labels)
    try:
        model = compressed(voice.model, answers, bytes_of, most_bytes, keep_clusters=keep_clusters)
    except TooSmallError as error:
        least = ceil(error.least_bytes / 1e4) / 100
        raise InputError(f"does not fit in {megabytes:g} MB. Allow at least {least:g}.") from error
    return replace(voice, model=model)


def within_limit(model: AcousticModel, labels: Sequence[str], megabytes: float) -> AcousticModel:
    """A build's model, with all its streams and clusters; if they alone take more, the smallest."""

    def bytes_of(each: AcousticModel) -> int:
        return archive_size(*each.to_archive())

    if bytes_of(model) <= megabytes * 1e6:
        return model
    answers = _answers(model, labels)
    try:
        return compressed(model, answers, bytes_of, megabytes * 1e6, keep_clusters=True)
    except TooSmallError as error:
        return compressed(model, answers, bytes_of, error.least_bytes, keep_clusters=True)


def _answers(model: AcousticModel, labels: Sequence[str]) -> Bools:
    return model.matcher.answers(labels) if labels else np.zeros((1, len(model.questions)), bool)


def _best_that_fits(voice: VoiceData, most_bytes: float) -> str:
    names = [voice.default_excitation, *(n for n in PREFERRED if n in voice.excitations)]
    sizes: dict[str, int] = {}
    for name in dict.fromkeys([*names, *voice.excitations]):
        sizes[name] = archive_size(voice.arrays_for(name))
        if sizes[name] <= _MOST_LEARNED_SHARE * most_bytes:
            return name
    return min(sizes, key=sizes.__getitem__)


def _with_only(voice: VoiceData, chosen: str) -> VoiceData:
    """With the `chosen` excitation, and those others that take no room of their own."""
    needs, learners = {SPECTRUM, PITCH, *find_excitation(chosen).needs}, learners_of(chosen)
    free = {
        name
        for name in voice.excitations.keys() & BUILT_IN
        if needs.issuperset(find_excitation(name).needs) and {*learners_of(name)} <= {*learners}
    }
    streams = {name: each for name, each in voice.model.streams.items() if name in needs}
    return replace(
        voice,
        model=replace(voice.model, streams=streams),
        excitations={n: each for n, each in voice.excitations.items() if n in {chosen, *free}},
        learned={name: voice.learned[name] for name in learners},
        default_excitation=chosen,
    )
