"""Dynamic time warping."""

import numpy as np

from pulsewright.base.arrays import Floats, Ints, vector_kernel


def warping_path(first: Floats, second: Floats) -> Ints:
    """The frames (2, steps) of each that are paired, with the least sum of Euclidean distances."""
    return _path(*(np.ascontiguousarray(each, dtype=np.float32) for each in (first, second)))


@vector_kernel
def _path(first: Floats, second: Floats) -> Ints:
    rows, columns = len(first), len(second)
    # Bit 0: the step came from the row before. Bit 1: from the column before.
    steps = np.empty((rows, columns), dtype=np.int8)
    above, here = np.full(columns + 1, 1e30), np.full(columns + 1, 1e30)
    above[0] = 0
    for i in range(rows):
        here[0] = 1e30
        for j in range(columns):
            square = np.float32(0)
            for d in range(first.shape[1]):
                square += (first[i, d] - second[j, d]) ** 2
            best, step = above[j], 3
            if above[j + 1] < best:
                best, step = above[j + 1], 1
            if here[j] < best:
                best, step = here[j], 2
            here[j + 1], steps[i, j] = best + np.sqrt(square), step
        above, here = here, above
    path, at = np.empty((2, rows + columns), dtype=np.int64), rows + columns
    i, j = rows - 1, columns - 1
    while i >= 0:
        at -= 1
        path[0, at], path[1, at] = i, j
        i, j = i - (steps[i, j] & 1), j - (steps[i, j] >> 1)
    return path[:, at:]
