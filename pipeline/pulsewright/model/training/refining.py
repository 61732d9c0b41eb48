"""Training an ensemble's leaves for the least generation error.

A state's means are right for the state alone, but the trajectory that is solved from them is not
the recorded one. Adding a residual and its dynamics to the means would move the trajectory by just
that residual, so each leaf takes on the mean of those of its frames.
"""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets, vector_kernel
from pulsewright.base.workers import Workers
from pulsewright.model.acoustic import TiedStream
from pulsewright.model.ensemble import LEAF_STEP, in_steps
from pulsewright.model.generation import Timeline
from pulsewright.model.states import with_dynamics

# As if each leaf had this many more frames with no error.
_PRIOR_FRAMES = 10
_SENTENCES_AT_ONCE = 64


def refined(
    stream: TiedStream, timelines: Sequence[Timeline], natural: Sequence[Floats], workers: Workers
) -> TiedStream:
    """One round, for a stream that has an ensemble and a value in every frame."""
    ensemble = stream.ensemble
    assert ensemble is not None

    def errors(index: int) -> Floats:
        """(states, outputs), summed over each state's frames."""
        timeline = timelines[index]
        residual = with_dynamics(natural[index] - timeline.equations(stream).solve())
        sums = np.add.reduceat(residual, offsets(timeline.durations.ravel())[:-1])
        scaled = sums.reshape(-1, *ensemble.scales.shape) / ensemble.scales
        return scaled.reshape(len(sums), -1)

    sums, counts = np.zeros(ensemble.values.shape, np.float32), np.zeros(len(ensemble.values))
    for first in range(0, len(timelines), _SENTENCES_AT_ONCE):
        some = range(first, min(len(timelines), first + _SENTENCES_AT_ONCE))
        for index, found in zip(some, workers.map(errors, some), strict=True):
            leaves = ensemble.trees.leaves(timelines[index].answers).reshape(len(found), -1)
            _add_to_leaves(sums, counts, leaves, found, timelines[index].durations.ravel())
    values = in_steps(ensemble.values + sums / (LEAF_STEP * (counts + _PRIOR_FRAMES))[:, None])
    return replace(stream, ensemble=replace(ensemble, values=values))


@vector_kernel
def _add_to_leaves(
    sums: Floats, counts: Floats, leaves: Ints, errors: Floats, durations: Ints
) -> None:
    for state in range(len(leaves)):
        for leaf in leaves[state]:
            counts[leaf] += durations[state]
            for output in range(errors.shape[1]):
                sums[leaf, output] += errors[state, output]
