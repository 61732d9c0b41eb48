"""An ensemble is a random forest, whose mean prediction gets a linear correction."""

from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Arrays, Bools, Floats, Ints, nest, unnest
from pulsewright.base.records import frozen
from pulsewright.speaking.model.trees import Trees
from pulsewright.speaking.model.trees_kernels import slope_sums

# The voice format fixes these steps, which let each value fit in a byte.
LEAF_STEP = 1 / 4
SLOPE_STEP = 1 / 64
LARGEST_STEP = 127


def in_steps(values: Floats) -> Ints:
    return np.rint(values).clip(-LARGEST_STEP, LARGEST_STEP).astype(np.int8)


@frozen
class Ensemble:
    """Values are whole steps of `scales` from `centres`, which makes them compress well.

    Each state in turn has equally many `trees`, whose leaves have `values` (leaves, outputs). A yes
    to one of the `questions` adds its `slopes` (questions, states, outputs). The centres and scales
    are (states, outputs). With a `basis` (axes, outputs), values and slopes count along its axes.
    """

    trees: Trees
    values: Ints
    questions: Ints
    slopes: Ints
    centres: Floats
    scales: Floats
    basis: Floats | None = None

    def predict(self, answers: Bools) -> Floats:
        """Return the means, as (labels, states, outputs)."""
        shape = (len(answers), len(self.centres), self.values.shape[1])
        leaves = self.trees.leaves(answers).reshape(shape[0] * shape[1], -1).T
        steps = self.values.take(leaves, axis=0).sum(axis=0, dtype=np.float32).reshape(shape)
        steps *= LEAF_STEP / len(leaves)
        slopes = self.slopes.reshape(len(self.questions), shape[1] * shape[2])
        added = slope_sums(slopes, self.questions, answers).reshape(shape)
        steps += np.multiply(added, SLOPE_STEP, dtype=np.float32)
        return self.centres + self.scales * self.decoded(steps)

    def decoded(self, steps: Floats | Ints) -> Floats:
        """Return values or slopes with a last axis of outputs, whether or not there is a basis."""
        return steps.astype(np.float32) if self.basis is None else steps @ self.basis

    def of_state(self, state: int) -> "Ensemble":
        trees = replace(self.trees, roots=self.trees.roots.reshape(len(self.centres), -1)[state])
        own = (self.slopes[:, [state]], self.centres[[state]], self.scales[[state]], self.basis)
        return Ensemble(trees, self.values, self.questions, *own)

    @property
    def asked(self) -> Ints:
        return np.concatenate([self.trees.questions, self.questions])

    def renumbered(self, numbers: Ints) -> "Ensemble":
        trees = self.trees.renumbered(numbers)
        return replace(self, trees=trees, questions=numbers[self.questions])

    def to_arrays(self) -> Arrays:
        arrays = nest("trees", self.trees.to_arrays())
        arrays |= {"questions": self.questions.astype(np.int32), "centres": self.centres}
        arrays |= {"scales": self.scales, "values": self.values, "slopes": self.slopes}
        if self.basis is not None:
            # Each axis has a range of its own, so its steps compress better side by side.
            arrays |= {"basis": self.basis, "values": self.values.T, "slopes": self.slopes.T}
        return arrays

    @classmethod
    def from_arrays(cls, arrays: Arrays) -> "Ensemble":
        own = {name: array for name, array in arrays.items() if "/" not in name}
        if "basis" in own:
            own |= {name: np.ascontiguousarray(own[name].T) for name in ("values", "slopes")}
        return cls(Trees.from_arrays(unnest("trees", arrays)), **own)

    def is_consistent(self, question_count: int, states: int, outputs: int) -> bool:
        axes = outputs if self.basis is None else len(self.basis)
        return bool(
            (self.basis is None or self.basis.shape == (axes, outputs))
            and self.values.dtype == self.slopes.dtype == np.int8
            and self.questions.dtype.kind == "i"
            and all(array.dtype.kind == "f" for array in (self.centres, self.scales))
            and self.trees.is_consistent(question_count)
            and self.questions.ndim == 1
            and len(self.trees.roots) in range(states, len(self.values) + 1, states)
            and self.values.shape == (self.trees.leaf_count, axes)
            and self.slopes.shape == (len(self.questions), states, axes)
            and self.centres.shape == self.scales.shape == (states, outputs)
            and ((self.questions >= 0) & (self.questions < question_count)).all()
        )
