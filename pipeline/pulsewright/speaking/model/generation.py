"""An utterance is laid out as states with durations, and those give each stream's trajectory."""

from collections.abc import Sequence
from dataclasses import field
from typing import Annotated, Literal

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.bounds import Between
from pulsewright.base.records import frozen
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.model.acoustic import AcousticModel, TiedStream
from pulsewright.speaking.model.mlpg import NormalEquations, normal_equations
from pulsewright.speaking.model.states import STATES

Variance = Literal["scale", "global", "postfilter", "none"]
# Only the single tree is sure to keep a strange phone apart from pauses, so it limits durations.
MOST_LEAF_MULTIPLE = 3


@frozen
class GenerationSettings:
    variance: Variance = "scale"
    postfilter_strength: Annotated[float, Between(1, 2)] = 1.4
    """The default is that of the HTS demo."""
    question_rise: Annotated[float, Between(0, 12)] = 5.0
    """A question ends so many semitones above its mean. At 0, that is left to the model."""


@frozen
class Timeline:
    """An utterance has `answers` (phones, questions) and `durations` (phones, states) in frames."""

    answers: Bools
    durations: Ints
    spoken: Bools
    """This tells which phones are not silence."""
    contexts: Sequence[str] = ()
    squeezed: Floats | None = None
    """Fast speech is generated at `durations`, and then squeezed to these fractional frames."""
    means: Floats = field(default_factory=lambda: np.zeros((0, STATES)))
    """The model predicted these durations, before any rate, break or given time applied."""

    @property
    def speech(self) -> Bools:
        """This tells which frames are not silence."""
        return np.repeat(self.spoken, self.durations.sum(axis=1))

    @property
    def heard_durations(self) -> Floats:
        return self.durations.astype(float) if self.squeezed is None else self.squeezed

    def head(self, frame_count: int) -> "Timeline":
        """Return as many of its first phones as cover so many frames."""
        count = 1 + np.searchsorted(self.durations.sum(axis=1).cumsum(), frame_count)
        return Timeline(self.answers[:count], self.durations[:count], self.spoken[:count])

    def equations(self, stream: TiedStream) -> NormalEquations:
        return normal_equations(stream.predict(self.answers), self.durations.ravel())


def spoken_phones(contexts: Sequence[str]) -> Bools:
    return np.array([not is_silence(phone_of(context)) for context in contexts])


def mean_durations(model: AcousticModel, answers: Bools) -> Floats:
    """Return the mean frames of each state, as (phones, states)."""
    durations = model.durations
    single = durations.leaves.means[durations.trees.leaves(answers)[:, 0], 0]
    if durations.ensemble is None:
        return single
    return durations.ensemble.predict(answers)[:, 0].clip(1, MOST_LEAF_MULTIPLE * single)


def whole_frames(frames: Floats) -> Ints:
    """Round the boundaries, not the lengths, so that the total is right. A state may get none."""
    ends = np.rint(np.cumsum(frames, dtype=np.float64)).astype(np.int64)
    ends[-1] = max(ends[-1], 1)
    return (ends - np.append(0, ends[:-1])).reshape(frames.shape)
