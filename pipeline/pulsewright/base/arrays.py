"""This module names the array types, and has a few small operations on arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Spectra: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Bools: TypeAlias = NDArray[np.bool_]
Signal: TypeAlias = Floats  # A signal is mono, and its full scale is 1.
Arrays: TypeAlias = dict[str, NDArray[Any]]


def offsets(lengths: Ints | list[int]) -> Ints:
    """Return where each piece starts once they are all joined, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)


def runs(mask: Bools) -> list[tuple[int, int]]:
    """Return the start and stop of every stretch of True."""
    padded = np.concatenate([[False], mask, [False]])
    edges = np.flatnonzero(padded[1:] != padded[:-1]).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def with_gaps_closed(mask: Bools, longest: int) -> Bools:
    """Fill each stretch of False that is no longer than `longest` and touches neither end."""
    closed = mask.copy()
    for start, stop in runs(~mask):
        closed[start:stop] = stop - start <= longest and 0 < start < stop < len(mask)
    return closed


def nest(prefix: str, arrays: Arrays) -> Arrays:
    return {f"{prefix}/{name}": array for name, array in arrays.items()}


def unnest(prefix: str, arrays: Arrays) -> Arrays:
    """Return the arrays that `nest` put under `prefix`."""
    start = f"{prefix}/"
    return {name[len(start) :]: array for name, array in arrays.items() if name.startswith(start)}
