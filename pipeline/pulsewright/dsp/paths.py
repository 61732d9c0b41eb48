"""Viterbi searches share these steps."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints


def trace_back(origins: Ints, last: int) -> Ints:
    """Return the path that ends in `last`, given for each step and choice the choice before it."""
    path = np.full(len(origins), last)
    for step in range(len(origins) - 1, 0, -1):
        path[step - 1] = origins[step, path[step]]
    return path


def squared_distances(one: Floats, other: Floats) -> Floats:
    return (one**2).sum(axis=1)[:, None] + (other**2).sum(axis=1) - 2 * one @ other.T
