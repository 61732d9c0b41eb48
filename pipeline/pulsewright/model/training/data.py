"""The utterances that a model is trained on, and adding up their statistics."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets, vector_kernel
from pulsewright.model.states import STATES, WINDOWS, with_dynamics
from pulsewright.model.training.hsmm import Occupancy
from pulsewright.model.training.statistics import Space, row_length

DURATIONS = "durations"
"""Stands beside the streams' names wherever durations are treated alike."""
# Half a frame either way: a state that always lasts one frame may still last two.
_LEAST_DURATION_VARIANCE = 0.25


@dataclass(frozen=True)
class Utterance:
    contexts: tuple[str, ...]
    streams: dict[str, Floats]
    """Static features (frames, dimensions), NaN where absent."""

    @property
    def frame_count(self) -> int:
        return len(next(iter(self.streams.values())))


@dataclass(frozen=True)
class TrainingSet:
    utterances: Sequence[Utterance]

    @cached_property
    def contexts(self) -> list[str]:
        """The distinct labels, in order."""
        return sorted({context for utterance in self.utterances for context in utterance.contexts})

    @cached_property
    def context_indices(self) -> list[Ints]:
        """For each utterance, where its phones' labels are in `contexts`."""
        index = {context: at for at, context in enumerate(self.contexts)}
        return [np.array([index[context] for context in u.contexts]) for u in self.utterances]

    def tally(
        self, name: str, occupancies: Sequence[Occupancy], rows: Ints, row_count: int
    ) -> Floats:
        """A stream's statistics, added up in the row that `rows` gives to each label and state.

        `rows` is (labels, states), or (labels, 1) for durations. A negative row is not counted.
        """
        shape = (1, STATES)
        if name != DURATIONS:
            shape = (len(WINDOWS), self.utterances[0].streams[name].shape[1])
        statistics = np.zeros((row_count, row_length(*shape)))
        for utterance, labels, occupancy in zip(
            self.utterances, self.context_indices, occupancies, strict=True
        ):
            if name == DURATIONS:
                moments = occupancy.durations.reshape(-1, STATES, 2)
                each = np.hstack([np.ones((len(labels), 2)), moments[:, :, 0], moments[:, :, 1]])
                np.add.at(statistics, rows[labels, 0], each)
            else:
                observations = with_dynamics(utterance.streams[name])
                _accumulate(statistics, rows[labels].ravel(), occupancy, observations)
        return statistics

    def untied(self, name: str, occupancies: Sequence[Occupancy], state: int) -> Floats:
        """The statistics of one state, in a row for each distinct label."""
        rows = np.full((len(self.contexts), STATES), -1)
        rows[:, state] = np.arange(len(rows))
        return self.tally(name, occupancies, rows, len(rows))

    def space(self, name: str, occupancies: Sequence[Occupancy], floor_share: float) -> Space:
        everything = np.zeros((len(self.contexts), STATES), dtype=np.int64)
        total = self.tally(name, occupancies, everything, 1)[0]
        if name != DURATIONS:
            return Space.of(total, len(WINDOWS), floor_share)
        # Pauses dominate the corpus's duration variance, so a share of it would be no fit floor.
        space = Space.of(total, 1, floor_share)
        floor = np.full((1, STATES), _LEAST_DURATION_VARIANCE)
        return Space(space.means, np.maximum(space.variances, floor), floor, multi_space=False)


def even_boundaries(phone_boundaries: Ints, frame_count: int) -> Ints:
    """State boundaries that split each phone evenly, moved so that each state has a frame."""
    edges = phone_boundaries.clip(0, frame_count)
    edges[0], edges[-1] = 0, frame_count
    states_before = offsets([1] * (STATES * (len(edges) - 1)))
    even = np.rint(np.interp(states_before / STATES, np.arange(len(edges)), edges))
    # Spare frames are those beyond one for each state so far; they can only grow.
    spare = (even - states_before).clip(0, frame_count - states_before[-1])
    pushed, pulled = np.maximum.accumulate(spare), np.minimum.accumulate(spare[::-1])[::-1]
    boundaries = ((pushed + pulled) // 2).astype(np.int64) + states_before
    boundaries[0], boundaries[-1] = 0, frame_count
    return boundaries


@vector_kernel
def _accumulate(statistics: Floats, rows: Ints, occupancy: Occupancy, observations: Floats) -> None:
    _, windows, dimensions = observations.shape
    for s in range(len(rows)):
        if rows[s] < 0:
            continue
        row = statistics[rows[s]]
        for cell in range(occupancy.cells[s], occupancy.cells[s + 1]):
            frame = occupancy.first[s] + cell - occupancy.cells[s]
            weight = np.float64(occupancy.weights[cell])
            row[0] += weight
            for w in range(windows):
                values = observations[frame, w]
                if np.isnan(values[0]):
                    continue
                row[1 + w] += weight
                sums = row[1 + windows + w * dimensions :]
                squares = row[1 + windows + (windows + w) * dimensions :]
                for d in range(dimensions):
                    sums[d] += weight * values[d]
                    squares[d] += weight * values[d] * values[d]
