"""Random-forest regression: predicting by the mean of many trees, with a linear correction."""

from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, unnest
from pulsewright.model.trees import Trees
from pulsewright.model.trees_kernels import leaf_sums, slope_sums

LEAF_STEP = 1 / 4
SLOPE_STEP = 1 / 64
LARGEST_STEP = 127


def in_steps(values: Floats) -> Ints:
    return np.rint(values).clip(-LARGEST_STEP, LARGEST_STEP).astype(np.int8)


@dataclass(frozen=True)
class Ensemble:
    """Values are whole steps of `scales` from `centres`, which makes them compress well."""

    trees: Trees
    """Equally many for each state, state after state."""
    values: Ints
    """(leaves, outputs), in `LEAF_STEP`s."""
    questions: Ints
    slopes: Ints
    """(questions, states, outputs), in `SLOPE_STEP`s: what a yes adds."""
    centres: Floats
    """(states, outputs), as are the scales."""
    scales: Floats

    def predict(self, answers: Bools) -> Floats:
        """(labels, states, outputs)"""
        shape = (len(answers), *self.centres.shape)
        leaves = self.trees.leaves(answers).reshape(shape[0] * shape[1], -1)
        mean = leaf_sums(self.values, leaves).reshape(shape).astype(np.float32) / leaves.shape[1]
        slopes = self.slopes.reshape(len(self.questions), self.centres.size)
        added = slope_sums(slopes, answers[:, self.questions]).reshape(shape).astype(np.float32)
        return self.centres + self.scales * (LEAF_STEP * mean + SLOPE_STEP * added)

    def of_state(self, state: int) -> "Ensemble":
        trees = replace(self.trees, roots=self.trees.roots.reshape(len(self.centres), -1)[state])
        own = (self.slopes[:, [state]], self.centres[[state]], self.scales[[state]])
        return Ensemble(trees, self.values, self.questions, *own)

    @property
    def asked(self) -> Ints:
        return np.concatenate([self.trees.questions, self.questions])

    def renumbered(self, asked: Ints) -> "Ensemble":
        """For answers to the sorted questions `asked` alone."""
        questions = np.searchsorted(asked, self.questions)
        return replace(self, trees=self.trees.renumbered(asked), questions=questions)

    def to_arrays(self) -> Arrays:
        indices = nest("trees", vars(self.trees)) | {"questions": self.questions}
        return {name: array.astype(np.int32) for name, array in indices.items()} | {
            name: getattr(self, name) for name in ("values", "slopes", "centres", "scales")
        }

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Ensemble":
        own = {name: array for name, array in arrays.items() if "/" not in name}
        return cls(Trees(**unnest("trees", arrays)), **own)

    def is_sound(self, question_count: int, states: int, outputs: int) -> bool:
        return bool(
            self.values.dtype == self.slopes.dtype == np.int8
            and self.questions.dtype.kind == "i"
            and all(array.dtype.kind == "f" for array in (self.centres, self.scales))
            and self.trees.is_sound(question_count)
            and self.questions.ndim == 1
            and len(self.trees.roots) in range(states, len(self.values) + 1, states)
            and self.values.shape == (self.trees.leaf_count, outputs)
            and self.slopes.shape == (len(self.questions), states, outputs)
            and self.centres.shape == self.scales.shape == (states, outputs)
            and ((self.questions >= 0) & (self.questions < question_count)).all()
        )
