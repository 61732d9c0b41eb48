"""One utterance from labels to a waveform."""

from dataclasses import dataclass, replace
from typing import get_args

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError, suggest
from pulsewright.dsp.limiter import limit
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.excitation.interface import Parameters
from pulsewright.features.names import PITCH, SPECTRUM
from pulsewright.labels.labelfile import Labels
from pulsewright.model.acoustic import AcousticModel
from pulsewright.model.durations import given_durations, predicted_durations
from pulsewright.model.generation import (
    Timeline,
    Variance,
    generate_streams,
    mean_durations,
    spoken_phones,
)
from pulsewright.vocoder.change import check_rate_and_pitch
from pulsewright.voice.voicefile import VoiceData

MAX_UTTERANCE_SECONDS = 600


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
    timeline = _timeline(voice.model, labels, delivery)
    parameters = _parameters(voice, timeline, excitation.needs, delivery)
    waveform = excitation.render(parameters, voice.arrays_for(delivery.excitation), rng)
    return limit(waveform, voice.sample_rate)


def outer_pauses_seconds(model: AcousticModel, labels: Labels) -> tuple[float, float]:
    """How long the first and the last phone are predicted to last."""
    answers = model.matcher.answers([labels.contexts[0], labels.contexts[-1]])
    opening, closing = mean_durations(model, answers).sum(axis=1) / FRAMES_PER_SECOND
    return float(opening), float(closing)


def _timeline(model: AcousticModel, labels: Labels, delivery: Delivery) -> Timeline:
    answers = model.matcher.answers(labels.contexts)
    means = mean_durations(model, answers)
    if not delivery.keep_times:
        _check_length(float(means.sum()) / FRAMES_PER_SECOND / delivery.rate)
        durations = predicted_durations(means, delivery.rate)
    elif labels.boundaries_seconds:
        _check_length(labels.boundaries_seconds[-1] / delivery.rate)
        durations = given_durations(means, labels.boundaries_seconds, delivery.rate)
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


def _parameters(
    voice: VoiceData, timeline: Timeline, needs: tuple[str, ...], delivery: Delivery
) -> Parameters:
    names = [name for name in voice.model.streams if name in (SPECTRUM, PITCH, *needs)]
    settings = replace(voice.generation, variance=delivery.variance)
    streams = generate_streams(voice.model, timeline, names, settings, voice.warping)
    streams[PITCH] += delivery.pitch * np.log(2) / 12
    clusters = timeline.leaves(voice.model.streams[SPECTRUM])
    return Parameters(voice.sample_rate, voice.warping, streams, clusters)
