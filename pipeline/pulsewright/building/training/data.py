"""The utterances that a model is trained on, and adding up their statistics.

A corpus is any iterable of utterances that can be gone through again, so that only one shard of it
need be in memory.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, offsets
from pulsewright.building.training.hsmm import Occupancy
from pulsewright.building.training.statistics import Space, row_length
from pulsewright.building.training.statistics_kernels import accumulate, with_dynamics
from pulsewright.speaking.model.states import STATES, WINDOWS

DURATIONS = "durations"
"""Stands beside the streams' names wherever durations are treated alike."""
# Half a frame either way: a state that always lasts one frame may still last two.
_LEAST_DURATION_VARIANCE = 0.25

Tying = Mapping[str, Ints]
"""For each stream, the Gaussian (labels, states) of each label; (labels, 1) for durations."""


@dataclass(frozen=True)
class Utterance:
    labels: Ints
    """Each phone's place among the distinct labels of its batch."""
    spoken: Bools
    """Which phones are not silence."""
    streams: Mapping[str, Floats]
    """Static features (frames, dimensions), NaN where absent."""
    boundaries: Ints
    """Of the states, on the most likely path."""
    occupancy: Occupancy


class Batch(NamedTuple):
    """A part of a corpus whose labels fit in memory."""

    answers: Bools
    """(labels, questions)"""
    utterances: Iterable[Utterance]


def states_of(name: str) -> range:
    """Those that have a tree each. One tree gives the durations of all."""
    return range(1 if name == DURATIONS else STATES)


def tally(corpus: Iterable[Utterance], tying: Tying) -> dict[str, Floats]:
    """Each stream's statistics, in the row that `tying` gives to each label and state.

    A corpus with no utterances has none.
    """
    statistics: dict[str, Floats] = {}
    for utterance in corpus:
        for name, rows in tying.items():
            if name not in statistics:
                statistics[name] = np.zeros((rows.max() + 1, _row_length(utterance, name)))
            own = rows[utterance.labels].ravel().astype(np.int64)
            if name == DURATIONS:
                moments = utterance.occupancy.durations.reshape(-1, STATES, 2)
                each = np.hstack([np.ones((len(own), 2)), moments[:, :, 0], moments[:, :, 1]])
                np.add.at(statistics[name], own, each)
            else:
                observations = with_dynamics(utterance.streams[name])
                accumulate(statistics[name], own, *utterance.occupancy[:3], observations)
    return statistics


def untied(
    corpus: Iterable[Utterance], name: str, state: int, label_count: int, *, alone: bool = False
) -> Floats:
    """One state's statistics in a row for each label; and, unless `alone`, then all the others'."""
    rows = np.full((label_count, len(states_of(name))), -1 if alone else label_count)
    rows[:, state] = np.arange(label_count)
    return tally(corpus, {name: rows})[name]


def space_of(name: str, statistics: Floats, floor_share: float) -> Space:
    """From rows that together hold the whole corpus."""
    if name != DURATIONS:
        return Space.of(statistics.sum(axis=0), len(WINDOWS), floor_share)
    # Pauses dominate the corpus's duration variance, so a share of it would be no fit floor.
    space = Space.of(statistics.sum(axis=0), 1, floor_share)
    floor = np.full((1, STATES), _LEAST_DURATION_VARIANCE)
    return Space(space.means, np.maximum(space.variances, floor), floor, multi_space=False)


def _row_length(utterance: Utterance, name: str) -> int:
    if name == DURATIONS:
        return row_length(1, STATES)
    return row_length(len(WINDOWS), utterance.streams[name].shape[1])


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
