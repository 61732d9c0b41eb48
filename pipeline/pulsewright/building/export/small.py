"""A voice that fits in a given number of megabytes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache
from math import ceil

import numpy as np

from pulsewright.base.archive import archive_size
from pulsewright.base.arrays import Bools
from pulsewright.base.errors import InputError
from pulsewright.building.training.compression import Streams, TooSmallError, compressed
from pulsewright.building.training.data import DURATIONS
from pulsewright.speaking.excitation.registry import (
    by_preference,
    find_excitation,
    installed,
    learners_of,
)
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.model.streams import (
    ENERGY,
    HARMONICS,
    HNR,
    PITCH,
    SOURCE,
    SPECTRUM,
    TRACT,
)
from pulsewright.speaking.voice.pwv import VoiceData, voice_size

# Of the room, for what an excitation has learned. The model needs the rest.
_MOST_LEARNED_SHARE = 0.5
# Each part's share of `model_megabytes` is about the share that it takes of SLT's whole model.
_SHARES: dict[tuple[str, ...], float] = {
    (DURATIONS, SPECTRUM, PITCH): 0.46,
    (TRACT,): 0.33,
    (HARMONICS,): 0.06,
    (HNR,): 0.05,
    (SOURCE,): 0.05,
    (ENERGY,): 0.05,
}


def small_voice(voice: VoiceData, labels: Sequence[str], megabytes: float) -> VoiceData:
    """Shrink a voice to at most this size. Typical `labels` show which of its leaves matter."""
    most_bytes = megabytes * 1e6
    if voice_size(voice) <= most_bytes:
        return voice
    try:
        return _shrunk(_with_only(voice, _best_that_fits(voice, most_bytes)), labels, most_bytes)
    except TooSmallError as error:
        least = _least_megabytes(voice, labels, error.least_bytes)
        raise InputError(f"does not fit in {megabytes:g} MB. Allow at least {least:g}.") from error


def _shrunk(voice: VoiceData, labels: Sequence[str], most_bytes: float) -> VoiceData:
    model = voice.model
    keep_clusters = any(find_excitation(name).uses_clusters for name in voice.excitations)

    def bytes_of(streams: Streams) -> int:
        return voice_size(replace(voice, model=_with_streams(model, streams)))

    streams, answers = _streams_of(model), _answers(model, labels)
    streams = compressed(streams, answers, bytes_of, most_bytes, keep_clusters=keep_clusters)
    return replace(voice, model=_with_streams(model, streams))


def _least_megabytes(voice: VoiceData, labels: Sequence[str], least_bytes: int) -> float:
    """Find a size that will do. More room may bring a better excitation, which needs more again."""
    megabytes = ceil(least_bytes / 1e4) / 100
    try:
        _shrunk(_with_only(voice, _best_that_fits(voice, 1e6 * megabytes)), labels, 0)
    except TooSmallError as error:
        if error.least_bytes > 1e6 * megabytes:
            return _least_megabytes(voice, labels, error.least_bytes)
    return megabytes


def within_limit(model: AcousticModel, labels: Sequence[str], megabytes: float) -> AcousticModel:
    """Shrink each part of a build's model to its share of the size, or as near as it can come.

    All streams and clusters stay. No part depends on which others there are, so adding an
    excitation leaves the speech of the others as it was.
    """
    streams, answers = _streams_of(model), cache(lambda: _answers(model, labels))
    for names, share in _SHARES.items():
        part = {name: streams[name] for name in names if name in streams}
        if part and _bytes_of(part) > (most_bytes := share * megabytes * 1e6):
            try:
                streams |= compressed(part, answers(), _bytes_of, most_bytes, keep_clusters=True)
            except TooSmallError as error:
                streams |= error.coarsest
    return _with_streams(model, streams)


def _answers(model: AcousticModel, labels: Sequence[str]) -> Bools:
    """Answer at random where no label says yes, as with fields that only another front end writes.

    Otherwise every branch behind such a question would be pruned as if it were never taken.
    """
    answers = model.matcher.answers(labels)
    chance = np.random.default_rng(0).integers(3, size=answers.shape, dtype=np.int8) == 0
    return answers | (chance & ~answers.any(axis=0))


def _streams_of(model: AcousticModel) -> Streams:
    return {DURATIONS: model.durations, **model.streams}


def _with_streams(model: AcousticModel, streams: Streams) -> AcousticModel:
    others = {name: streams[name] for name in model.streams}
    return replace(model, durations=streams[DURATIONS], streams=others).without_unasked_questions()


def _bytes_of(streams: Streams) -> int:
    return sum(archive_size(stream.to_arrays()) for stream in streams.values())


def _best_that_fits(voice: VoiceData, most_bytes: float) -> str:
    sizes: dict[str, int] = {}
    for name in dict.fromkeys([voice.default_excitation, *by_preference(voice.excitations)]):
        sizes[name] = archive_size(voice.arrays_for(name))
        if sizes[name] <= _MOST_LEARNED_SHARE * most_bytes:
            return name
    return min(sizes, key=sizes.__getitem__)


def _with_only(voice: VoiceData, chosen: str) -> VoiceData:
    """With the `chosen` excitation, and those others that take no room of their own."""
    needs, learners = {SPECTRUM, PITCH, *find_excitation(chosen).needs}, learners_of(chosen)
    free = {
        name
        for name, kind in installed(voice.excitations).items()
        if needs.issuperset(kind.needs) and {*learners_of(name)} <= {*learners}
    }
    streams = {name: each for name, each in voice.model.streams.items() if name in needs}
    return replace(
        voice,
        model=replace(voice.model, streams=streams),
        excitations={n: each for n, each in voice.excitations.items() if n in {chosen, *free}},
        learned={name: voice.learned.get(name, {}) for name in learners},
        default_excitation=chosen,
    )
