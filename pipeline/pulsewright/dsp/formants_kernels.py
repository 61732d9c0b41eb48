"""Formant enhancement on power spectra (Raitio et al. 2010)."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    Doubles2D,
    Index,
)

from pulsewright.base.arrays import Floats
from pulsewright.base.kernel import kernel, require, within


@kernel
def with_deeper_valleys(power: Doubles2D, valley_gain: float, reach: Index) -> Floats:
    """Each spectrum scaled, but for the bins within `reach` of a peak."""
    require(within(reach, 0))
    bins = power.shape[1]
    deepened: Doubles2D = np.asarray(power) * valley_gain
    with cython.nogil:
        for frame in range(len(power)):
            for b in range(1, bins - 1):
                if power[frame, b - 1] < power[frame, b] >= power[frame, b + 1]:
                    for near in range(max(0, b - reach), min(b + reach + 1, bins)):
                        deepened[frame, near] = power[frame, near]
    return np.asarray(deepened)
