"""One utterance from labels to a waveform."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError, suggest
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.units import FRAME_MS
from pulsewright.excitation.interface import Parameters
from pulsewright.features.names import PITCH, SPECTRUM
from pulsewright.labels.labelfile import Labels
from pulsewright.model.durations import given_durations
from pulsewright.model.generation import (
    Timeline,
    Variance,
    generate_streams,
    mean_durations,
    spoken_phones,
)
from pulsewright.vocoder.change import check_rate_and_pitch
from pulsewright.voice.edges import faded
from pulsewright.voice.voicefile import VoiceData

MAX_UTTERANCE_SECONDS = 600
_F0_RANGE_HZ = (15, 3000)
_LEAST_FRAMES = 1e-3
_MOST_MCEP, _MOST_VALUE = 50, 1000


@dataclass(frozen=True)
class Delivery:
    """How to speak."""

    excitation: str
    variance: Variance
    rate: float = 1.0
    pitch: float = 0.0
    keep_times: bool = False
    seed: int = 0

    @classmethod
    def checked(
        cls,
        voice: VoiceData,
        excitation: str | None = None,
        variance: str | None = None,
        rate: float = 1.0,
        pitch: float = 0.0,
        keep_times: bool = False,
        seed: int = 0,
    ) -> "Delivery":
        excitation = voice.default_excitation if excitation is None else excitation
        variance = voice.generation.variance if variance is None else variance
        if excitation not in voice.excitations:
            cure = suggest(excitation, voice.excitations)
            raise InputError(f"This voice was built without the excitation '{excitation}'. {cure}")
        check_rate_and_pitch(rate, pitch)
        if seed < 0:
            raise InputError(f"The seed must be 0 or more, not {seed}.")
        for choice in get_args(Variance):
            if choice == variance:
                return cls(excitation, choice, rate, pitch, keep_times, seed)
        raise InputError(f"'{variance}' is no variance. {suggest(variance, get_args(Variance))}")


def synthesise(
    voice: VoiceData, labels: Labels, delivery: Delivery, rng: np.random.Generator
) -> Signal:
    excitation = voice.excitation(delivery.excitation)
    parameters = predict(voice, labels, delivery, excitation.needs)
    waveform = excitation.render(parameters, voice.arrays_for(delivery.excitation), rng)
    timed = labels if delivery.keep_times else Labels(labels.contexts)
    return faded(limit(waveform, voice.sample_rate), timed, voice.sample_rate)


def outer_pauses_seconds(voice: VoiceData, labels: Labels) -> tuple[float, float]:
    """How long the first and the last phone are predicted to last."""
    answers = voice.model.matcher.answers([labels.contexts[0], labels.contexts[-1]])
    opening, closing = mean_durations(voice.model, answers).sum(axis=1) * voice.frame_ms / 1000
    return float(opening), float(closing)


def timeline_of(voice: VoiceData, labels: Labels, delivery: Delivery) -> Timeline:
    answers = voice.model.matcher.answers(labels.contexts)
    means = mean_durations(voice.model, answers).astype(np.float64).clip(_LEAST_FRAMES)
    if not delivery.keep_times:
        _check_length(float(means.sum()) * voice.frame_ms / 1000 / delivery.rate)
        durations = voice.state_frames(means, delivery.rate)
    elif labels.boundaries_seconds:
        _check_length(labels.boundaries_seconds[-1] / delivery.rate)
        rate = delivery.rate * voice.frame_ms / FRAME_MS
        durations = given_durations(means, labels.boundaries_seconds, rate)
    else:
        raise InputError(
            "There are no times to keep. Give labels with times, or have them predicted."
        )
    return Timeline(answers, durations, spoken_phones(labels.contexts))


def _check_length(seconds: float) -> None:
    if seconds > MAX_UTTERANCE_SECONDS:
        raise InputError(
            f"One utterance may last {MAX_UTTERANCE_SECONDS // 60} minutes, and this one would "
            f"last {seconds / 60:.0f}. Cut it into sentences."
        )


def predict(
    voice: VoiceData, labels: Labels, delivery: Delivery, needs: tuple[str, ...] = ()
) -> Parameters:
    timeline = timeline_of(voice, labels, delivery)
    names = [name for name in voice.model.streams if name in (SPECTRUM, PITCH, *needs)]
    settings = replace(voice.generation, variance=delivery.variance)
    with np.errstate(all="ignore"):
        streams = generate_streams(voice.model, timeline, names, settings, voice.warping)
    _check_plausible(streams)
    streams[PITCH] = (streams[PITCH] + delivery.pitch * np.log(2) / 12).clip(*np.log(_F0_RANGE_HZ))
    clusters = timeline.leaves(voice.model.streams[SPECTRUM])
    if voice.frame_ms != FRAME_MS:
        nearest = np.arange(0, len(clusters) - 0.5, FRAME_MS / voice.frame_ms).round().astype(int)
        streams, clusters = {n: each[nearest] for n, each in streams.items()}, clusters[nearest]
    return Parameters(voice.sample_rate, voice.warping, streams, clusters)


def _check_plausible(streams: Mapping[str, Floats]) -> None:
    """A file can hold finite numbers that no speech has, and that would take hours to filter."""
    sizes = (abs(each).max() for name, each in streams.items() if name != PITCH)
    if not all(size < _MOST_VALUE for size in sizes) or abs(streams[SPECTRUM]).max() > _MOST_MCEP:
        raise InputError("The voice is damaged: it predicts what is no speech. Copy it again.")
