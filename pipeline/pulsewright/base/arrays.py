"""Array types, and small operations on arrays."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.floating[Any]]
Ints: TypeAlias = NDArray[np.integer[Any]]
Spectra: TypeAlias = NDArray[np.complexfloating[Any, Any]]
Bools: TypeAlias = NDArray[np.bool_]
Signal: TypeAlias = Floats
"""Mono samples, full scale at 1."""
Arrays: TypeAlias = dict[str, NDArray[Any]]


def offsets(lengths: Ints | list[int]) -> Ints:
    """Where each of several pieces starts once they are joined, and where the last one ends."""
    return np.concatenate([[0], np.cumsum(lengths)]).astype(np.int64)


def runs(mask: Bools) -> list[tuple[int, int]]:
    """The start and stop of every stretch of True."""
    edges = np.flatnonzero(np.diff(mask, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))


def with_gaps_closed(mask: Bools, longest: int) -> Bools:
    """Also True in each stretch of False that is no longer than `longest` and touches no end."""
    closed = mask.copy()
    for start, stop in runs(~mask):
        closed[start:stop] = stop - start <= longest and 0 < start < stop < len(mask)
    return closed


def nest(prefix: str, arrays: Arrays) -> Arrays:
    return {f"{prefix}/{name}": array for name, array in arrays.items()}


def unnest(prefix: str, arrays: Arrays) -> Arrays:
    """The arrays that `nest` put under `prefix`."""
    start = f"{prefix}/"
    return {name[len(start) :]: array for name, array in arrays.items() if name.startswith(start)}
