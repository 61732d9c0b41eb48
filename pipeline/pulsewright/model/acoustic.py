"""A trained model: for durations and for each named stream, trees with Gaussians at the leaves."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, nest, unnest
from pulsewright.features.names import PITCH, SPECTRUM
from pulsewright.labels.matching import Matcher
from pulsewright.labels.questions import Question
from pulsewright.model.gaussians import Gaussians
from pulsewright.model.states import STATES, WINDOWS
from pulsewright.model.trees import Trees


@dataclass(frozen=True)
class GlobalVariance:
    """How much each dimension varies within a sentence, silences left out."""

    mean: Floats
    variance: Floats
    shortfall: Floats
    """The natural standard deviation over that of maximum-likelihood trajectories."""


@dataclass(frozen=True)
class TiedStream:
    trees: Trees
    leaves: Gaussians
    global_variance: GlobalVariance | None = None

    def to_arrays(self) -> Arrays:
        arrays = nest("trees", vars(self.trees))
        arrays = {name: array.astype(np.int32) for name, array in arrays.items()}
        numbers = nest("leaves", vars(self.leaves))
        if self.global_variance:
            numbers |= nest("global_variance", vars(self.global_variance))
        return arrays | {name: array.astype(np.float32) for name, array in numbers.items()}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "TiedStream":
        spread = unnest("global_variance", arrays)
        return cls(
            Trees(**unnest("trees", arrays)),
            Gaussians(**unnest("leaves", arrays)),
            GlobalVariance(**spread) if spread else None,
        )

    def is_sound(self, question_count: int, tree_count: int, windows: int) -> bool:
        spread = vars(self.global_variance).values() if self.global_variance else ()
        return (
            self.trees.roots.shape == (tree_count,)
            and self.trees.is_sound(question_count)
            and self.leaves.is_sound(self.trees.leaf_count, windows)
            and all(array.shape == self.leaves.means.shape[2:] for array in spread)
            and all(np.isfinite(array).all() and (array > 0).all() for array in spread)
        )


@dataclass(frozen=True)
class AcousticModel:
    questions: list[Question]
    phones: list[str]
    """The phones that were heard in training."""
    durations: TiedStream
    """One tree; a leaf has one window, and a dimension for each state, in frames."""
    streams: dict[str, TiedStream]
    """A tree for each state."""

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.questions)

    @property
    def dimensions(self) -> dict[str, int]:
        return {name: stream.leaves.means.shape[2] for name, stream in self.streams.items()}

    def without_unasked_questions(self) -> "AcousticModel":
        every = [self.durations, *self.streams.values()]
        asked = np.unique(np.concatenate([stream.trees.questions for stream in every]))

        def renumbered(stream: TiedStream) -> TiedStream:
            questions = np.searchsorted(asked, stream.trees.questions)
            return replace(stream, trees=replace(stream.trees, questions=questions))

        return AcousticModel(
            [self.questions[index] for index in asked],
            self.phones,
            renumbered(self.durations),
            {name: renumbered(stream) for name, stream in self.streams.items()},
        )

    def to_archive(self) -> tuple[Arrays, dict[str, Any]]:
        arrays = nest("durations", self.durations.to_arrays())
        for name, stream in self.streams.items():
            arrays |= nest(f"streams/{name}", stream.to_arrays())
        return arrays, {
            "streams": [*self.streams],
            "phones": self.phones,
            "questions": self.questions,
        }

    @classmethod
    def from_archive(cls, arrays: Arrays, header: dict[str, Any]) -> "AcousticModel":
        """Raises ValueError, TypeError or KeyError if the parts do not make a model."""
        model = cls(
            [Question(str(name), tuple(map(str, globs))) for name, globs in header["questions"]],
            [str(phone) for phone in header["phones"]],
            TiedStream.from_arrays(unnest("durations", arrays)),
            {n: TiedStream.from_arrays(unnest(f"streams/{n}", arrays)) for n in header["streams"]},
        )
        count = len(model.questions)
        lengths = model.durations.leaves.means
        if not (
            model.durations.is_sound(count, 1, 1)
            and lengths.shape[2] == STATES
            and lengths.min() > 0
        ):
            raise ValueError("its duration model is inconsistent")
        for name in {SPECTRUM, PITCH, *model.streams}:
            if not model.streams[name].is_sound(count, STATES, len(WINDOWS)):
                raise ValueError(f"its {name} stream is inconsistent")
        return model
