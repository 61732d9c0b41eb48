"""What a recipe can say about training."""

from dataclasses import dataclass
from typing import Annotated

from annotated_types import Ge, Gt, Le


@dataclass(frozen=True)
class TreeSettings:
    mdl_factor: Annotated[float, Ge(0), Le(1000)] = 1.0
    """Scales the gain that a split must bring; smaller grows larger trees."""
    min_occupancy: Annotated[float, Ge(1)] = 10.0
    """The least that a leaf holds: frames, or phones for durations."""


@dataclass(frozen=True)
class StreamSettings(TreeSettings):
    weight: Annotated[float, Ge(0), Le(100)] = 0.0
    """How much the stream steers the alignment. At 0 it rides on the others'."""

    @property
    def tree(self) -> TreeSettings:
        return TreeSettings(self.mdl_factor, self.min_occupancy)


@dataclass(frozen=True)
class EstimationSettings:
    reach_ms: Annotated[int, Ge(10), Le(1000)] = 120
    """How far a boundary may move within one stage."""
    variance_floor: Annotated[float, Gt(0), Le(1)] = 0.01
    """The least variance, as a share of the whole corpus's."""


@dataclass(frozen=True)
class EnsembleSettings:
    size: Annotated[int, Ge(0), Le(64)] = 8
    """Trees for each stream and state. At 0 the single trees predict alone."""
    generation_rounds: Annotated[int, Ge(0), Le(10)] = 2
    """Of training for the least generation error."""


@dataclass(frozen=True)
class TrainingSettings(EstimationSettings):
    mismatch_limit: Annotated[float, Gt(0), Le(1000)] = 6.0
    """A recording that fits its text worse than usual by more standard deviations is left out."""
    monophone_rounds: Annotated[int, Ge(1), Le(100)] = 5
    tied_rounds: Annotated[int, Ge(1), Le(100)] = 5
    """After each of the two clusterings."""

    @property
    def estimation(self) -> EstimationSettings:
        return EstimationSettings(self.reach_ms, self.variance_floor)
