"""Gaussian smoothing. Importing scipy.ndimage for this would slow every `say` by a tenth."""

from typing import Literal

import numpy as np

from pulsewright.base.arrays import Floats, Ints, vector_kernel

_REACH = 4


def smoothed(rows: Floats, deviation: float, edges: Literal["symmetric", "reflect"]) -> Floats:
    """Each row averaged with its neighbours. Beyond the `edges`, rows are as `np.pad` has them."""
    reach = int(_REACH * deviation + 0.5)
    weights = np.exp(-0.5 * (np.arange(-reach, reach + 1) / deviation) ** 2)
    order = np.pad(np.arange(len(rows)), reach, edges)
    return _mixed(np.ascontiguousarray(rows), order, weights / weights.sum())


@vector_kernel
def _mixed(rows: Floats, order: Ints, weights: Floats) -> Floats:
    mixed = np.zeros_like(rows)
    for at in range(len(rows)):
        total = mixed[at]
        for tap, weight in enumerate(weights):
            row = rows[order[at + tap]]
            for column in range(len(row)):
                total[column] += weight * row[column]
    return mixed
