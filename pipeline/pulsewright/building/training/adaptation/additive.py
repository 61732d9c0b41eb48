"""One state's predictor as a plain sum, which can be transformed and added to another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.forest import Forest, join_forests, membership
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.ensemble import (
    LARGEST_STEP,
    LEAF_STEP,
    SLOPE_STEP,
    Ensemble,
    in_steps,
)
from pulsewright.speaking.model.trees import Trees, join_trees


@dataclass(frozen=True)
class Additive:
    """The centre, plus a leaf's value from each tree, plus a slope for each answer that is yes."""

    trees: Trees
    values: Floats
    """(leaves, outputs)"""
    slopes: Floats
    """(questions, outputs)"""
    centre: Floats

    @classmethod
    def of(cls, stream: TiedStream, state: int, questions: int, *, voicing: bool) -> "Additive":
        """What a stream predicts, by its ensemble or else by its single tree."""
        if ensemble := stream.voicing if voicing else stream.ensemble:
            return cls.of_ensemble(ensemble.of_state(state), questions)
        trees, leaves = _alone(stream.of_state(state).trees)
        found = stream.leaves[leaves]
        values = found.msd_weights[:, :1] if voicing else found.means.reshape(len(leaves), -1)
        centre = values.mean(axis=0)
        return cls(trees, values - centre, np.zeros((questions, len(centre)), np.float32), centre)

    @classmethod
    def of_ensemble(cls, state: Ensemble, questions: int) -> "Additive":
        """Of one that has a single state."""
        (trees, leaves), scale = _alone(state.trees), state.scales[0]
        slopes = np.zeros((questions, len(scale)), np.float32)
        np.add.at(slopes, state.questions, state.decoded(state.slopes[:, 0]) * (SLOPE_STEP * scale))
        values = state.decoded(state.values[leaves]) * (LEAF_STEP * scale / len(trees.roots))
        return cls(trees, values, slopes, state.centres[0])

    def predict(self, answers: Bools) -> Floats:
        asked = np.flatnonzero(self.slopes.any(axis=1))
        members = membership(self.trees.leaves(answers), len(self.values))
        return self.centre + members @ self.values + answers[:, asked] @ self.slopes[asked]

    def mapped(self, matrix: Floats, shift: Floats | float = 0) -> "Additive":
        """It predicts this one's predictions times `matrix`, plus `shift`."""
        matrix = matrix.astype(np.float32)
        centre = self.centre @ matrix + shift
        return Additive(self.trees, self.values @ matrix, self.slopes @ matrix, centre)

    def mixed(self, other: "Additive", share: float) -> "Additive":
        """With that share of the other's predictions. Trees that both have are kept once."""
        ours, theirs = self._by_tree(), other._by_tree()
        parts = {key: (tree, (1 - share) * values) for key, (tree, values) in ours.items()}
        for key, (tree, values) in theirs.items():
            parts[key] = (tree, share * values + (parts[key][1] if key in parts else 0))
        trees, leaves = zip(*parts.values(), strict=True)
        slopes = (1 - share) * self.slopes + share * other.slopes
        centre = (1 - share) * self.centre + share * other.centre
        return Additive(join_trees(trees), np.vstack(leaves), slopes, centre)

    def _by_tree(self) -> dict[bytes, tuple[Trees, Floats]]:
        parts: dict[bytes, tuple[Trees, Floats]] = {}
        for root in self.trees.roots:
            tree, leaves = _alone(replace(self.trees, roots=np.array([root])))
            key = tree.questions.tobytes() + tree.branches.tobytes()
            parts[key] = (tree, self.values[leaves] + (parts[key][1] if key in parts else 0))
        return parts

    def forest(self, scale: Floats, size: int) -> Forest:
        """With `size` trees, and in steps of `scale` unless its values need larger ones."""
        stumps = size - len(self.trees.roots)
        empty = Trees.breadth_first(np.zeros(0, np.int32), np.zeros(stumps, bool))
        values = size * np.pad(self.values, ((0, stumps), (0, 0)))
        reach = abs(values).max(axis=0) / LEAF_STEP, abs(self.slopes).max(axis=0) / SLOPE_STEP
        scale = np.maximum(scale, np.maximum(*reach) / LARGEST_STEP)
        steps = in_steps(values / (LEAF_STEP * scale)), in_steps(self.slopes / (SLOPE_STEP * scale))
        return Forest(join_trees([self.trees, empty]), *steps, self.centre, scale)


def as_ensemble(states: Sequence[Additive], scales: Iterable[Floats]) -> Ensemble:
    """Those with fewer trees than the others are filled up with empty ones."""
    size = max(len(each.trees.roots) for each in states)
    return join_forests([s.forest(scale, size) for s, scale in zip(states, scales, strict=True)])


def _alone(trees: Trees) -> tuple[Trees, Ints]:
    """Without what its roots do not reach; and the number that each leaf had."""
    reached, links = trees.cut(np.ones(len(trees.questions), bool))
    return reached, ~links
