"""Convert and check the arrays that Python passes to a compiled loop, or kernel.

A kernel does not check each index as it runs. It proves beforehand, with `require`, that none can
leave its array, and the tests try to catch it out.
"""

from collections.abc import Callable
from functools import wraps
from typing import Any, TypeVar, cast

import numpy as np

Function = TypeVar("Function", bound=Callable[..., Any])
_ELEMENTS = {
    "Doubles": np.float64,
    "Singles": np.float32,
    "Longs": np.int64,
    "Int32s": np.int32,
    "Int16s": np.int16,
    "Int8s": np.int8,
    "Flags": np.bool_,
}
# This is far beyond any signal, and a sum or a product of two does not overflow.
_LARGEST_PLACE = 2**31


def kernel(function: Function) -> Function:
    """Give a function of a `*_kernels` module its arrays in the types that it declares."""
    declared = (kind for name, kind in function.__annotations__.items() if name != "return")
    elements = [_ELEMENTS.get(kind.removesuffix("2D").removesuffix("3D")) for kind in declared]

    @wraps(function)
    def converting(*arguments: Any) -> Any:
        return function(*map(_converted, arguments, elements))

    return cast("Function", converting)


def _converted(argument: Any, element: type | None) -> Any:
    if element is None:
        return argument
    array: Any = np.ascontiguousarray(argument, element)
    return array if array.flags.writeable else array.copy()


def require(*conditions: object) -> None:
    if not all(conditions):
        raise ValueError("the arrays of a kernel do not fit together")


def within(values: Any, least: float = -_LARGEST_PLACE, stop: float = _LARGEST_PLACE) -> bool:
    """Tell whether all values are from `least` up to `stop`, which no NaN is."""
    array = np.asarray(values)
    if array.size == 0:
        return True
    return bool(least <= np.minimum.reduce(array, None) and np.maximum.reduce(array, None) < stop)


def are_edges(edges: Any, pieces: int, length: int, least_piece: int = 0) -> bool:
    """Tell whether `edges` are the starts of `pieces` pieces of an array, and the last's end."""
    array = np.asarray(edges)
    return (
        array.shape == (pieces + 1,)
        and within(array, 0, length + 1)
        and within(array[1:] - array[:-1], least_piece)
    )
