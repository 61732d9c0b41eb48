"""Minimum generation error (MGE) training (Wu and Wang 2006) of an ensemble's leaves.

A state's means are right for the state alone, but the trajectory that is solved from them is not
the recorded one. Adding a residual and its dynamics to the means would move the trajectory by just
that residual, so each leaf takes on the mean of those of its frames.
"""

from collections.abc import Iterable
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Floats, offsets
from pulsewright.building.training.statistics_kernels import add_to_leaves, with_dynamics
from pulsewright.speaking.model.acoustic import TiedStream
from pulsewright.speaking.model.ensemble import LEAF_STEP, in_steps
from pulsewright.speaking.model.generation import Timeline

# As if each leaf had this many more frames with no error.
_PRIOR_FRAMES = 10


def mge_round(stream: TiedStream, sentences: Iterable[tuple[Timeline, Floats]]) -> TiedStream:
    """One round, for a stream that has an ensemble and a value in every frame."""
    ensemble = stream.ensemble
    assert ensemble is not None
    sums, counts = np.zeros(ensemble.values.shape, np.float32), np.zeros(len(ensemble.values))
    for timeline, natural in sentences:
        durations = timeline.durations.ravel()
        residual = with_dynamics(natural - timeline.equations(stream).solve())
        errors = np.add.reduceat(residual, offsets(durations)[:-1])
        scaled = errors.reshape(-1, *ensemble.scales.shape) / ensemble.scales
        leaves = ensemble.trees.leaves(timeline.answers).reshape(len(durations), -1)
        add_to_leaves(sums, counts, leaves, scaled.reshape(len(durations), -1), durations)
    values = in_steps(ensemble.values + sums / (LEAF_STEP * (counts + _PRIOR_FRAMES))[:, None])
    return replace(stream, ensemble=replace(ensemble, values=values))
