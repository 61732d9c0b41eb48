"""What Viterbi searches share."""

import numpy as np

from pulsewright.base.arrays import Ints


def trace_back(origins: Ints, last: int) -> Ints:
    """The path that ends in `last`, given for each step and choice the choice before it."""
    path = np.full(len(origins), last)
    for step in range(len(origins) - 1, 0, -1):
        path[step - 1] = origins[step, path[step]]
    return path
