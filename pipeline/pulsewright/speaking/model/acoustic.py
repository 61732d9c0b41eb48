"""A trained model: for durations and for each named stream, trees with Gaussians at the leaves."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, unnest
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.gaussians import Gaussians
from pulsewright.speaking.model.states import STATES, WINDOWS
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees

_ENSEMBLES = ("ensemble", "voicing")


@dataclass(frozen=True)
class GlobalVariance:
    """How much each dimension varies within a sentence, silences left out."""

    mean: Floats
    variance: Floats
    shortfall: Floats | None
    """The natural standard deviation over that of maximum-likelihood trajectories, if known."""


@dataclass(frozen=True)
class TiedStream:
    trees: Trees
    leaves: Gaussians
    global_variance: GlobalVariance | None = None
    ensemble: Ensemble | None = None
    """Predicts the means in place of the leaves, which still give the variances."""
    voicing: Ensemble | None = None
    """Likewise for whether there is a value at all."""

    def predict(self, answers: Bools) -> Gaussians:
        """For each label in turn, a Gaussian from each tree."""
        found = self.leaves[self.trees.leaves(answers).ravel()]
        if self.ensemble:
            found = replace(found, means=self.ensemble.predict(answers).reshape(found.means.shape))
        if self.voicing:
            chances = self.voicing.predict(answers).reshape(-1, 1).clip(0, 1)
            found = replace(
                found, msd_weights=np.repeat(chances, found.msd_weights.shape[1], axis=1)
            )
        return found

    def spread(self, answers: Bools) -> GlobalVariance | None:
        """For the utterance with these answers."""
        return self.global_variance

    def of_state(self, state: int) -> "TiedStream":
        """One that predicts for this state alone."""
        ensemble, voicing = (e and e.of_state(state) for e in (self.ensemble, self.voicing))
        trees = replace(self.trees, roots=self.trees.roots[[state]])
        return replace(self, trees=trees, ensemble=ensemble, voicing=voicing)

    @property
    def asked(self) -> Ints:
        return np.concatenate([self.trees.questions, *(e.asked for e in self._ensembles.values())])

    def renumbered(self, numbers: Ints) -> "TiedStream":
        """Given the new number of each question."""
        ensemble, voicing = (e and e.renumbered(numbers) for e in (self.ensemble, self.voicing))
        trees = self.trees.renumbered(numbers)
        return replace(self, trees=trees, ensemble=ensemble, voicing=voicing)

    @property
    def _ensembles(self) -> dict[str, Ensemble]:
        return {name: each for name in _ENSEMBLES if (each := getattr(self, name))}

    def to_arrays(self) -> Arrays:
        arrays = nest("trees", self.trees.to_arrays())
        for name, ensemble in self._ensembles.items():
            arrays |= nest(name, ensemble.to_arrays())
        numbers = nest("leaves", self.leaves.to_arrays())
        if self.global_variance:
            numbers |= nest("global_variance", vars(self.global_variance))
        return arrays | {name: array.astype(np.float32) for name, array in numbers.items()}

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "TiedStream":
        spread = unnest("global_variance", arrays)
        ensembles = (unnest(name, arrays) for name in _ENSEMBLES)
        return cls(
            Trees.from_arrays(unnest("trees", arrays)),
            Gaussians.from_arrays(unnest("leaves", arrays)),
            GlobalVariance(**spread) if spread else None,
            *(Ensemble.from_arrays(each) if each else None for each in ensembles),
        )

    def is_sound(self, question_count: int, tree_count: int, windows: int) -> bool:
        spread = vars(self.global_variance).values() if self.global_variance else ()
        return (
            self.trees.roots.shape == (tree_count,)
            and self.trees.is_sound(question_count)
            and self.leaves.is_sound(self.trees.leaf_count, windows)
            and all(array.shape == self.leaves.means.shape[2:] for array in spread)
            and all(np.isfinite(array).all() and (array > 0).all() for array in spread)
            and all(
                each.is_sound(question_count, tree_count, outputs)
                for each, outputs in ((self.ensemble, self.leaves.means[0].size), (self.voicing, 1))
                if each
            )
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
        asked = np.unique(np.concatenate([stream.asked for stream in every]))
        numbers = np.searchsorted(asked, np.arange(len(self.questions)))
        return self.renumbered([self.questions[index] for index in asked], numbers)

    def renumbered(self, questions: list[Question], numbers: Ints) -> "AcousticModel":
        """Given each of its questions' place among the new ones."""
        return AcousticModel(
            questions,
            self.phones,
            self.durations.renumbered(numbers),
            {name: stream.renumbered(numbers) for name, stream in self.streams.items()},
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
