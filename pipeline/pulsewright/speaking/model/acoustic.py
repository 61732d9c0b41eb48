"""A trained model has decision trees with Gaussians at the leaves, for durations and streams."""

from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, unnest
from pulsewright.base.records import frozen
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.ensemble import Ensemble
from pulsewright.speaking.model.states import STATES, WINDOWS
from pulsewright.speaking.model.streams import PITCH, SPECTRUM
from pulsewright.speaking.model.trees import Trees

# Voice files store the fields of `Gaussians` and `GlobalVariance` under these keys.
_LEAF_KEYS = [f"leaves/{key}" for key in ("means", "variances", "presence")]
_VARIANCE_KEYS = [f"global_variance/{key}" for key in ("mean", "variance", "shortfall")]


@frozen
class Gaussians:
    """These are multi-space distributions (MSD; Tokuda et al. 2002): a Gaussian, or no value."""

    means: Floats
    """The means and the variances are (distributions, windows, dimensions)."""
    variances: Floats
    msd_weights: Floats
    """These are (distributions, windows), and give the chance of a value: for log F0, voicing."""

    def __getitem__(self, indices: Ints) -> "Gaussians":
        return Gaussians(self.means[indices], self.variances[indices], self.msd_weights[indices])


@frozen
class GlobalVariance:
    """This says how much each dimension varies within a sentence, with silences left out."""

    mean: Floats
    variance: Floats
    variance_ratio: Floats | None
    """This is the natural standard deviation over that of MLPG's trajectories, if it is known."""


@frozen
class TiedStream:
    """Any ensembles predict the means and the voicing. The leaves always give the variances."""

    trees: Trees
    leaves: Gaussians
    global_variance: GlobalVariance | None = None
    ensemble: Ensemble | None = None
    voicing: Ensemble | None = None

    def predict(self, answers: Bools) -> Gaussians:
        """Return a Gaussian from each tree, for each label in turn."""
        leaves, at = self.leaves, self.trees.leaves(answers).ravel()
        variances, weights = leaves.variances[at], leaves.msd_weights[at]
        means = self.ensemble.predict(answers) if self.ensemble else leaves.means[at]
        if self.voicing:
            chances = self.voicing.predict(answers).reshape(-1, 1).clip(0, 1)
            weights = chances.repeat(variances.shape[1], axis=1)
        return Gaussians(means.reshape(variances.shape), variances, weights)

    def global_variance_for(self, answers: Bools) -> GlobalVariance | None:
        return self.global_variance

    def of_state(self, state: int) -> "TiedStream":
        """Return a stream that predicts for this state alone."""
        ensemble, voicing = (e and e.of_state(state) for e in (self.ensemble, self.voicing))
        trees = replace(self.trees, roots=self.trees.roots[[state]])
        return replace(self, trees=trees, ensemble=ensemble, voicing=voicing)

    def renumbered(self, numbers: Ints) -> "TiedStream":
        ensemble, voicing = (e and e.renumbered(numbers) for e in (self.ensemble, self.voicing))
        trees = self.trees.renumbered(numbers)
        return replace(self, trees=trees, ensemble=ensemble, voicing=voicing)

    def to_arrays(self) -> Arrays:
        arrays: Arrays = {}
        for name in ("trees", "ensemble", "voicing"):
            if part := getattr(self, name):
                arrays |= nest(name, part.to_arrays())
        for keys, part in ((_LEAF_KEYS, self.leaves), (_VARIANCE_KEYS, self.global_variance)):
            for key, array in zip(keys, vars(part).values() if part else (), strict=False):
                arrays[key] = array.astype(np.float32)
        return arrays

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "TiedStream":
        has_variance = bool(unnest("global_variance", arrays))
        ensembles = (unnest(name, arrays) for name in ("ensemble", "voicing"))
        return cls(
            Trees.from_arrays(unnest("trees", arrays)),
            Gaussians(*(arrays[key] for key in _LEAF_KEYS)),
            GlobalVariance(*(arrays[key] for key in _VARIANCE_KEYS)) if has_variance else None,
            *(Ensemble.from_arrays(each) if each else None for each in ensembles),
        )

    def is_consistent(self, question_count: int, tree_count: int, windows: int) -> bool:
        means, variances, weights = vars(self.leaves).values()
        moments = vars(self.global_variance).values() if self.global_variance else ()
        ensembles = ((self.ensemble, means[0].size), (self.voicing, 1))
        return (
            self.trees.roots.shape == (tree_count,)
            and self.trees.is_consistent(question_count)
            and means.dtype.kind == variances.dtype.kind == weights.dtype.kind == "f"
            and weights.shape == (self.trees.leaf_count, windows)
            and means.shape == variances.shape == (*weights.shape, means.shape[-1])
            and all(array.shape == means.shape[2:] for array in moments)
            and all(array.size and (array > 0).all() for array in (variances, *moments))
            and all(e.is_consistent(question_count, tree_count, n) for e, n in ensembles if e)
        )


@frozen
class AcousticModel:
    questions: list[Question]
    phones: list[str]
    """These phones were heard in training."""
    durations: TiedStream
    """This has one tree. A leaf has one window, and the frames of each state as its dimensions."""
    streams: dict[str, TiedStream]
    """Each stream has a tree for each state."""

    @cached_property
    def matcher(self) -> Matcher:
        return Matcher(self.questions)

    @property
    def dimensions(self) -> dict[str, int]:
        return {name: stream.leaves.means.shape[2] for name, stream in self.streams.items()}

    def without_unasked_questions(self) -> "AcousticModel":
        every = [self.durations, *self.streams.values()]
        by_ensembles = [e.asked for stream in every for e in (stream.ensemble, stream.voicing) if e]
        asked = np.unique(np.concatenate([s.trees.questions for s in every] + by_ensembles))
        numbers = np.searchsorted(asked, np.arange(len(self.questions)))
        return self.renumbered([self.questions[index] for index in asked], numbers)

    def renumbered(self, questions: list[Question], numbers: Ints) -> "AcousticModel":
        """Return the model with new `questions`, among which its own have these `numbers`."""
        streams = {name: stream.renumbered(numbers) for name, stream in self.streams.items()}
        return AcousticModel(questions, self.phones, self.durations.renumbered(numbers), streams)

    def to_archive(self) -> tuple[Arrays, dict[str, Any]]:
        arrays = nest("durations", self.durations.to_arrays())
        for name, stream in self.streams.items():
            arrays |= nest(f"streams/{name}", stream.to_arrays())
        header = {"streams": [*self.streams], "phones": self.phones, "questions": self.questions}
        return arrays, header

    @classmethod
    def from_archive(cls, arrays: Arrays, header: dict[str, Any]) -> "AcousticModel":
        """Raise ValueError, TypeError or LookupError if the parts do not make a model."""
        model = cls(
            [Question(str(name), tuple(map(str, globs))) for name, globs in header["questions"]],
            [str(phone) for phone in header["phones"]],
            durations := TiedStream.from_arrays(unnest("durations", arrays)),
            {n: TiedStream.from_arrays(unnest(f"streams/{n}", arrays)) for n in header["streams"]},
        )
        count, frames = len(model.questions), durations.leaves.means
        if not (durations.is_consistent(count, 1, 1) and frames.shape[2] == STATES):
            raise ValueError("its duration model is inconsistent")
        if frames.min() <= 0:
            raise ValueError("a state in it has no duration")
        for name in {SPECTRUM, PITCH, *model.streams}:
            if not model.streams[name].is_consistent(count, STATES, len(WINDOWS)):
                raise ValueError(f"its {name} stream is inconsistent")
        return model
