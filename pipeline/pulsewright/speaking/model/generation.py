"""From labels to states with durations, and from those to each stream's trajectory."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Literal

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.bounds import Between
from pulsewright.dsp.melcepstrum import postfilter
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.global_variance import widened, with_global_variance
from pulsewright.speaking.model.intonation import with_final_rises
from pulsewright.speaking.model.mlpg import NormalEquations, normal_equations
from pulsewright.speaking.model.states import STATES
from pulsewright.speaking.model.streams import PITCH, SPECTRUM

Variance = Literal["scale", "global", "postfilter", "none"]
_MOST_OF_SINGLE = 3


@dataclass(frozen=True)
class GenerationSettings:
    variance: Variance = "scale"
    postfilter_strength: Annotated[float, Between(1, 2)] = 1.4
    question_rise: Annotated[float, Between(0, 12)] = 5.0
    """In semitones above the sentence's mean. At 0, questions are left to the model."""


@dataclass(frozen=True)
class Timeline:
    """An utterance as a sequence of states."""

    answers: Bools
    """(phones, questions)"""
    durations: Ints
    """(phones, states), in frames."""
    spoken: Bools
    """Which phones are not silence."""
    phones: Ints = field(default_factory=lambda: np.zeros(0, dtype=np.int32))
    """Their codes, for the excitations that speak from units."""
    question_ends: Bools = field(default_factory=lambda: np.zeros(0, dtype=bool))
    """Which phones are the pause after a question that should rise."""
    heard_durations: Floats = field(default_factory=lambda: np.zeros((0, STATES)))
    """In fractional frames, if the trajectories are to be squeezed once they are generated."""

    @property
    def speech(self) -> Bools:
        """Which frames are not silence."""
        return np.repeat(self.spoken, self.durations.sum(axis=1))

    @property
    def as_heard(self) -> Floats:
        return self.heard_durations if len(self.heard_durations) else self.durations.astype(float)

    def head(self, frame_count: int) -> "Timeline":
        """As many of its first phones as cover so many frames."""
        phones = 1 + np.searchsorted(self.durations.sum(axis=1).cumsum(), frame_count)
        return Timeline(*(each[:phones] for each in vars(self).values()))

    def leaves(self, stream: TiedStream) -> Ints:
        """The leaf of `stream` at each frame."""
        return np.repeat(stream.trees.leaves(self.answers), self.durations.ravel())

    def equations(self, stream: TiedStream) -> NormalEquations:
        return normal_equations(stream.predict(self.answers), self.durations.ravel())


def spoken_phones(contexts: Sequence[str]) -> Bools:
    return np.array([not is_silence(phone_of(context)) for context in contexts])


def mean_durations(model: AcousticModel, answers: Bools) -> Floats:
    """(phones, states), in frames."""
    durations = model.durations
    single = durations.leaves.means[durations.trees.leaves(answers)[:, 0], 0]
    if durations.ensemble is None:
        return single
    # Only the single tree is sure to keep a strange phone apart from the pauses.
    return durations.ensemble.predict(answers)[:, 0].clip(1, _MOST_OF_SINGLE * single)


def duration_variances(model: AcousticModel, answers: Bools) -> Floats:
    """(phones, states), as a share of the mean's square."""
    leaves = model.durations.leaves[model.durations.trees.leaves(answers)[:, 0]]
    return leaves.variances[:, 0] / leaves.means[:, 0].astype(np.float64) ** 2


def generate_streams(
    model: AcousticModel,
    timeline: Timeline,
    names: Iterable[str],
    settings: GenerationSettings,
    warping: float,
) -> dict[str, Floats]:
    """Each named stream (frames, dimensions).

    The choice of variance applies to the spectrum. Pitch is only ever scaled, because the
    global-variance ascent makes it wobble, and other streams are left as they are.
    """
    streams = {}
    for name in names:
        stream = model.streams[name]
        equations, spread = timeline.equations(stream), stream.spread(timeline.answers)
        method = settings.variance if name == SPECTRUM else "none"
        if name == PITCH and settings.variance != "none":
            method = "scale"
        if method == "global" and spread:
            streams[name] = with_global_variance(equations, timeline.speech, spread)
        elif method == "scale" and spread:
            streams[name] = widened(equations.solve(), timeline.speech, spread)
        elif method == "postfilter":
            streams[name] = postfilter(equations.solve(), settings.postfilter_strength, warping)
        else:
            streams[name] = equations.solve()
    if PITCH in streams and settings.question_rise and timeline.question_ends.any():
        stops = timeline.durations.sum(axis=1).cumsum()[timeline.question_ends]
        streams[PITCH] = with_final_rises(streams[PITCH], stops, settings.question_rise)
    return streams
