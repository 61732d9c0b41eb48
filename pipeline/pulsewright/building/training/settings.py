"""A recipe can give training these settings, which docs/recipes.md describes."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Ge, Gt, Le


@dataclass(frozen=True)
class TreeSettings:
    mdl_factor: Annotated[float, Ge(0), Le(1000)] = 1.0  # A smaller one grows larger trees.
    min_occupancy: Annotated[float, Ge(1)] = 10.0  # It counts frames, or phones for durations.


@dataclass(frozen=True)
class StreamSettings(TreeSettings):
    weight: Annotated[float, Ge(0), Le(100)] = 0.0  # At 0 the stream has no say in the alignment.

    @property
    def tree(self) -> TreeSettings:
        return TreeSettings(self.mdl_factor, self.min_occupancy)


@dataclass(frozen=True)
class EnsembleSettings:
    size: Annotated[int, Ge(0), Le(64)] = 8  # With no trees, the single trees predict alone.
    generation_rounds: Annotated[int, Ge(0), Le(10)] = 2


@dataclass(frozen=True)
class TrainingSettings:
    reach_ms: Annotated[int, Ge(10), Le(1000)] = 120  # A boundary may move so far in one stage.
    variance_floor: Annotated[float, Gt(0), Le(1)] = 0.01  # It is a share of the corpus's variance.
    mismatch_limit: Annotated[float, Gt(0), Le(1000)] = 6.0  # It counts standard deviations.
    monophone_rounds: Annotated[int, Ge(1), Le(100)] = 5
    tied_rounds: Annotated[int, Ge(1), Le(100)] = 5  # These follow each of the two clusterings.
