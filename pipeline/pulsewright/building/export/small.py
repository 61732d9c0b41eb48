"""A voice, or the model of a build, is shrunk to a given number of megabytes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np
from pulsewright.building.export.compression import Streams, compressed

from pulsewright.base.archive import archive_size
from pulsewright.base.arrays import Bools
from pulsewright.base.errors import InputError
from pulsewright.building.training.statistics import DURATIONS
from pulsewright.speaking.excitation import registry
from pulsewright.speaking.model import streams as names
from pulsewright.speaking.model.acoustic import AcousticModel
from pulsewright.speaking.voice.pwv import VoiceData, voice_size

_MOST_LEARNED_SHARE = 0.5  # What an excitation has learned may take this share of the size.
# Each part's share of `model_megabytes` is about the share that it takes of SLT's whole model.
_SHARES: dict[tuple[str, ...], float] = {
    (DURATIONS, names.SPECTRUM, names.PITCH): 0.46,
    (names.TRACT,): 0.33,
    (names.HARMONICS,): 0.06,
    (names.HNR,): 0.05,
    (names.SOURCE,): 0.05,
    (names.ENERGY,): 0.05,
}


def small_voice(voice: VoiceData, labels: Sequence[str], megabytes: float) -> VoiceData:
    """Shrink a voice to at most this size. Typical `labels` show which of its leaves matter."""
    if voice_size(voice) <= (most_bytes := megabytes * 1e6):
        return voice
    small = _shrunk(_with_best_that_fits(voice, most_bytes), labels, most_bytes)
    least = megabytes
    # More room may bring a better excitation, which needs more again.
    while (size := voice_size(small)) > least * 1e6:
        least = (size // 10_000 + 1) / 100
        small = _shrunk(_with_best_that_fits(voice, least * 1e6), labels, 0)
    if least > megabytes:
        raise InputError(f"does not fit in {megabytes:g} MB. Allow at least {least:g}.")
    return small


def _shrunk(voice: VoiceData, labels: Sequence[str], most_bytes: float) -> VoiceData:
    model = voice.model
    keep_clusters = any(registry.find_excitation(name).uses_clusters for name in voice.excitations)

    def bytes_of(streams: Streams) -> int:
        return voice_size(replace(voice, model=_with_streams(model, streams)))

    streams, answers = _streams_of(model), _answers(model, labels)
    streams = compressed(streams, answers, bytes_of, most_bytes, keep_clusters=keep_clusters)
    return replace(voice, model=_with_streams(model, streams))


def within_limit(model: AcousticModel, labels: Sequence[str], megabytes: float) -> AcousticModel:
    """Shrink each part of a build's model to its share of the size, or as near as it can come.

    All streams and clusters stay. No part depends on which others there are, so adding an
    excitation leaves the speech of the others as it was.
    """
    streams, answers = _streams_of(model), cache(lambda: _answers(model, labels))
    for members, share in _SHARES.items():
        part = {name: streams[name] for name in members if name in streams}
        if part and _bytes_of(part) > (most_bytes := share * megabytes * 1e6):
            streams |= compressed(part, answers(), _bytes_of, most_bytes, keep_clusters=True)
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


def _with_best_that_fits(voice: VoiceData, most_bytes: float) -> VoiceData:
    """Keep the best excitation that fits, and those others that take no room of their own."""
    ranked = dict.fromkeys([voice.default_excitation, *registry.by_preference(voice.excitations)])
    allowed = _MOST_LEARNED_SHARE * most_bytes
    chosen = min(ranked, key=lambda name: max(archive_size(voice.arrays_for(name)), allowed))
    needs = {names.SPECTRUM, names.PITCH, *registry.find_excitation(chosen).needs}
    learners = registry.learners_of(chosen)
    free = {
        name
        for name, kind in registry.installed(voice.excitations).items()
        if needs.issuperset(kind.needs) and {*registry.learners_of(name)} <= {*learners}
    }
    streams = {name: each for name, each in voice.model.streams.items() if name in needs}
    return replace(
        voice,
        model=replace(voice.model, streams=streams),
        excitations={n: each for n, each in voice.excitations.items() if n in free},
        learned={name: voice.learned.get(name, {}) for name in learners},
        default_excitation=chosen,
    )
