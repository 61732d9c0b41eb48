"""From labels to parameters: state durations, and then each stream's trajectory by MLPG."""

from collections.abc import Collection, Mapping
from dataclasses import replace
from functools import cached_property
from math import ceil
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import FRAME_MS
from pulsewright.engine.options import SynthesisOptions
from pulsewright.excitation.interface import Parameters
from pulsewright.labels.labelfile import Labels
from pulsewright.model.durations import given_durations
from pulsewright.model.generation import (
    Timeline,
    generate_streams,
    mean_durations,
    spoken_phones,
)
from pulsewright.model.intonation import question_ends
from pulsewright.model.states import phone_codes, phone_frames
from pulsewright.model.streams import ENERGY, PHONES, PITCH, SHARPENING, SPECTRUM, TRACT
from pulsewright.voice.pwv import VoiceData

MAX_UTTERANCE_SECONDS = 600
_F0_RANGE_HZ = (15, 3000)
_LEAST_FRAMES = 1e-3
# Their variance is restored, or their level is counted, about the utterance's mean.
_OF_THE_WHOLE = (SPECTRUM, PITCH, ENERGY)
# In frames. What MLPG makes of a frame hardly depends on any further ahead.
_LOOK_AHEAD = 60
_LONGEST_HEAD = 200
_MOST_MCEP, _MOST_VALUE = 50, 1000


def timeline_of(voice: VoiceData, labels: Labels, options: SynthesisOptions) -> Timeline:
    answers = voice.model.matcher.answers(labels.contexts)
    means = mean_durations(voice.model, answers).astype(np.float64).clip(_LEAST_FRAMES)
    if not options.keep_times:
        _check_length(float(means.sum()) * voice.frame_ms / 1000 / options.rate)
        durations = voice.state_frames(means, options.rate)
    elif labels.boundaries_seconds:
        _check_length(labels.boundaries_seconds[-1] / options.rate)
        rate = options.rate * voice.frame_ms / FRAME_MS
        durations = given_durations(means, labels.boundaries_seconds, rate)
    else:
        raise InputError(
            "There are no times to keep. Give labels with times, or have them predicted."
        )
    contexts = labels.contexts
    return Timeline(
        answers, durations, spoken_phones(contexts), phone_codes(contexts), question_ends(contexts)
    )


def _check_length(seconds: float) -> None:
    if seconds > MAX_UTTERANCE_SECONDS:
        raise InputError(
            f"One utterance may last {MAX_UTTERANCE_SECONDS // 60} minutes, and this one would "
            f"last {seconds / 60:.0f}. Cut it into sentences."
        )


def outer_pauses_seconds(voice: VoiceData, timeline: Timeline) -> tuple[float, float]:
    """How long the first and the last phone are predicted to last, at the usual rate."""
    means = mean_durations(voice.model, timeline.answers[[0, -1]])
    opening, closing = means.sum(axis=1) * voice.frame_ms / 1000
    return float(opening), float(closing)


class Trajectories:
    """An utterance's streams. Some are generated only as far as they are needed."""

    def __init__(
        self,
        voice: VoiceData,
        timeline: Timeline,
        options: SynthesisOptions,
        names: Collection[str],
    ) -> None:
        self._voice, self._timeline = voice, timeline
        self._settings = replace(voice.generation, variance=options.variance)
        self._local = [name for name in names if name not in _OF_THE_WHOLE]
        streams = self._generate(timeline, [name for name in names if name in _OF_THE_WHOLE])
        shifted = streams[PITCH] + options.pitch * np.log(2) / 12
        streams[PITCH] = shifted.clip(*np.log(_F0_RANGE_HZ))
        # The vocal tract has formant enhancement for `scale`, and borrows the other ways.
        if TRACT in names and options.variance != "scale":
            streams[SHARPENING] = self._sharpening()
        if PHONES in names:
            streams[PHONES] = self._in_our_frames(phone_frames(timeline.phones, timeline.durations))
        clusters = self._in_our_frames(timeline.leaves(voice.model.streams[SPECTRUM]))
        self.outline = Parameters(voice.sample_rate, voice.warping, streams, clusters)
        """With only the streams that depend on the whole utterance."""

    def local_streams(self, frame_count: int) -> dict[str, Floats]:
        """The others, for at least so many frames."""
        if frame_count > _LONGEST_HEAD or 2 * (frame_count + _LOOK_AHEAD) > len(
            self.outline.clusters
        ):
            return self._all_local_streams
        own_frames = ceil((frame_count + _LOOK_AHEAD) * FRAME_MS / self._voice.frame_ms)
        return self._generate(self._timeline.head(own_frames), self._local)

    @cached_property
    def _all_local_streams(self) -> dict[str, Floats]:
        return self._generate(self._timeline, self._local)

    def _sharpening(self) -> Floats:
        likeliest = self._timeline.equations(self._voice.model.streams[SPECTRUM]).solve()
        return self._generate(self._timeline, [SPECTRUM])[SPECTRUM] - likeliest

    def _generate(self, timeline: Timeline, wanted: list[str]) -> dict[str, Floats]:
        model, warping = self._voice.model, self._voice.warping
        names = [name for name in model.streams if name in wanted]
        with np.errstate(all="ignore"):
            streams = generate_streams(model, timeline, names, self._settings, warping)
        _check_plausible(streams)
        return {name: self._in_our_frames(each) for name, each in streams.items()}

    def _in_our_frames(self, values: NDArray[Any]) -> NDArray[Any]:
        if (step := FRAME_MS / self._voice.frame_ms) == 1:
            return values
        return values[np.arange(0, len(values) - 0.5, step).round().astype(int)]


def _check_plausible(streams: Mapping[str, Floats]) -> None:
    """A file can hold finite numbers that no speech has, and that would take hours to filter."""
    for name, each in streams.items():
        if name != PITCH and not abs(each).max() < (
            _MOST_MCEP if name == SPECTRUM else _MOST_VALUE
        ):
            raise InputError("The voice is damaged: it predicts what is no speech. Copy it again.")
