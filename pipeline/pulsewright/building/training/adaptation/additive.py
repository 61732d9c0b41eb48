"""One state's predictor is written as a plain sum, to transform it and add it to another."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.forest import join_forests, membership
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
    """A prediction is the centre, plus a leaf of each tree, plus a slope for each answer of yes."""

    trees: Trees
    values: Floats  # These are (leaves, outputs).
    slopes: Floats  # These are (questions, outputs).
    centre: Floats

    @classmethod
    def of(cls, stream: TiedStream, state: int, questions: int, *, voicing: bool) -> "Additive":
        """Take what a stream predicts, by its ensemble or else by its single tree."""
        if ensemble := stream.voicing if voicing else stream.ensemble:
            return cls.of_ensemble(ensemble.of_state(state), questions)
        trees, leaves = _alone(stream.of_state(state).trees)
        found = stream.leaves[leaves]
        values = found.msd_weights[:, :1] if voicing else found.means.reshape(len(leaves), -1)
        centre = values.mean(axis=0)
        return cls(trees, values - centre, np.zeros((questions, len(centre)), np.float32), centre)

    @classmethod
    def of_ensemble(cls, state: Ensemble, questions: int) -> "Additive":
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
        """Return one that predicts this one's predictions times `matrix`, plus `shift`."""
        matrix = matrix.astype(np.float32)
        centre = self.centre @ matrix + shift
        return Additive(self.trees, self.values @ matrix, self.slopes @ matrix, centre)

    def mixed(self, other: "Additive", share: float) -> "Additive":
        """Mix in a `share` of the other's predictions. A tree that both have is kept once."""
        trees: dict[bytes, Trees] = {}
        values: dict[bytes, Floats] = {}
        for parent, weight in ((self, 1 - share), (other, share)):
            for root in parent.trees.roots:
                tree, leaves = _alone(replace(parent.trees, roots=np.array([root])))
                key = tree.questions.tobytes() + tree.branches.tobytes()
                trees[key], values[key] = tree, weight * parent.values[leaves] + values.get(key, 0)
        slopes = (1 - share) * self.slopes + share * other.slopes
        centre = (1 - share) * self.centre + share * other.centre
        joined = join_trees([*trees.values()])
        return Additive(joined, np.vstack([*values.values()]), slopes, centre)


def as_ensemble(states: Sequence[Additive], scales: Iterable[Floats]) -> Ensemble:
    """Quantise the states into one ensemble, widening any of `scales` that would overflow."""
    size, forests = max(len(each.trees.roots) for each in states), []
    for each, least in zip(states, scales, strict=True):
        stumps = size - len(each.trees.roots)
        empty = Trees.breadth_first(np.zeros(0, np.int32), np.zeros(stumps, bool))
        values = size * np.pad(each.values, ((0, stumps), (0, 0)))
        reach = abs(values).max(axis=0) / LEAF_STEP, abs(each.slopes).max(axis=0) / SLOPE_STEP
        scale = np.maximum(least, np.maximum(*reach) / LARGEST_STEP)[None]
        trees, leaves = join_trees([each.trees, empty]), in_steps(values / (LEAF_STEP * scale))
        asked, slopes = np.arange(len(each.slopes)), in_steps(each.slopes / (SLOPE_STEP * scale))
        forests.append(Ensemble(trees, leaves, asked, slopes[:, None], each.centre[None], scale))
    return join_forests(forests)


def _alone(trees: Trees) -> tuple[Trees, Ints]:
    """Return the trees without the nodes that no root reaches, and each leaf's former number."""
    reached, links = trees.cut(np.ones(len(trees.questions), bool))
    return reached, ~links
