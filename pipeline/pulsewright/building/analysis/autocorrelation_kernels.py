"""The Viterbi recursion over each frame's F0 candidates (Boersma 1993)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles2D,
    Flag,
    Longs2D,
)

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.kernel import kernel, require


@kernel
def best_predecessors(
    octaves: Doubles2D, strengths: Doubles2D, jump_cost: float, voicing_cost: float
) -> tuple[Ints, Floats]:
    """For each frame and candidate, the best one before it and the total. The first is unvoiced."""
    require(np.shape(octaves) == np.shape(strengths))
    totals: Doubles2D = np.array(strengths)
    origins: Longs2D = np.zeros(np.shape(octaves), np.int64)
    with cython.nogil:
        for frame in range(1, len(octaves)):
            for now in range(octaves.shape[1]):
                best = -INFINITY
                for before in range(octaves.shape[1]):
                    cost = jump_cost * abs(octaves[frame, now] - octaves[frame - 1, before])
                    is_switch: Flag = (now == 0) != (before == 0)
                    reached = totals[frame - 1, before] - (voicing_cost if is_switch else cost)
                    if reached > best:
                        best, origins[frame, now] = reached, before
                totals[frame, now] += best
    return np.asarray(origins), np.asarray(totals)
