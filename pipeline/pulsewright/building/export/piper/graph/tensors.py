"""A `Tensor` gives spox's variables numpy's operators, so that a graph reads like the engine.

Every tensor is bool, int64 or float32, since onnxruntime 1.15 has all the operators for only those.
The runtime works out whatever depends on constants alone once, as it loads the graph.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any

import numpy as np
import spox
import spox.opset.ai.onnx.v17 as op

_KINDS = (np.dtype(np.bool_), np.dtype(np.int64), np.dtype(np.float32))
_SMALL = 8  # A constant of so few values takes less room than a node that would convert it.
_END = 2**31 - 1  # A slice that stops here goes to the end.


def _binary(
    operator: Callable[..., spox.Var], swapped: bool = False
) -> Callable[["Tensor", Any], "Tensor"]:
    def method(self: "Tensor", other: Any) -> "Tensor":
        return apply(operator, other, self) if swapped else apply(operator, self, other)

    return method


class Tensor:
    __array_ufunc__ = None  # numpy then leaves `array * tensor` to this class.

    def __init__(self, var: spox.Var) -> None:
        self.var = var

    __add__ = __radd__ = _binary(op.add)
    __mul__ = __rmul__ = _binary(op.mul)
    __sub__, __rsub__ = _binary(op.sub), _binary(op.sub, swapped=True)
    __matmul__, __rmatmul__ = _binary(op.matmul), _binary(op.matmul, swapped=True)
    __floordiv__, __mod__ = _binary(op.div), _binary(op.mod)  # These are for counts only.
    __lt__, __le__ = _binary(op.less), _binary(op.less_or_equal)
    __gt__, __ge__ = _binary(op.greater), _binary(op.greater_or_equal)
    __and__, __or__ = _binary(op.and_), _binary(op.or_)
    equals = _binary(op.equal)
    at_least, at_most = _binary(op.max), _binary(op.min)

    def __truediv__(self, other: Any) -> "Tensor":
        return apply(op.div, self.floats(), other)

    def __rtruediv__(self, other: Any) -> "Tensor":
        return apply(op.div, other, self.floats())

    def __neg__(self) -> "Tensor":
        return apply(op.neg, self)

    def __invert__(self) -> "Tensor":
        return apply(op.not_, self)

    def __getitem__(self, key: Any) -> "Tensor":
        """Index as numpy does, with numbers, slices, None, and one array of indices."""
        var, axis = self.var, 0
        for each in key if isinstance(key, tuple) else (key,):
            if each is None:
                var = op.unsqueeze(var, _shape([axis]))
            elif not isinstance(each, slice):
                var = op.gather(var, tensor(each).var, axis=axis)
                axis -= isinstance(each, int)
            elif each != slice(None):
                limits = (each.start or 0, _END if each.stop is None else each.stop)
                var = op.slice(var, *(_shape([n]) for n in (*limits, axis, each.step or 1)))
            axis += 1
        return Tensor(var)

    @property
    def dtype(self) -> np.dtype[Any]:
        return self.var.unwrap_tensor().dtype

    def astype(self, dtype: Any) -> "Tensor":
        return self if self.dtype == dtype else Tensor(op.cast(self.var, to=dtype))

    def floats(self) -> "Tensor":
        return self.astype(np.float32)

    def ints(self) -> "Tensor":
        """Round towards zero."""
        return self.astype(np.int64)

    def length(self, axis: int = 0) -> "Tensor":
        return Tensor(op.shape(self.var))[axis]

    def reshape(self, *shape: Any) -> "Tensor":
        return Tensor(op.reshape(self.var, _shape(shape), allowzero=-1 not in shape))

    def transpose(self, *axes: int) -> "Tensor":
        return Tensor(op.transpose(self.var, perm=axes or None))

    def take(self, indices: "Tensor", axis: int = 0) -> "Tensor":
        """Do as `np.take_along_axis`, which the runtime does much faster than plain indexing."""
        return Tensor(op.gather_elements(self.var, indices.var, axis=axis))

    def clip(self, least: Any, most: Any) -> "Tensor":
        return apply(op.clip, self, least, most)

    def sum(self, axis: int = 0) -> "Tensor":
        return Tensor(op.reduce_sum(self._numbers().var, _shape([axis]), keepdims=0))

    def max(self, axis: int = 0) -> "Tensor":
        return Tensor(op.reduce_max(self._numbers().var, axes=[axis], keepdims=0))

    def argmax(self, axis: int) -> "Tensor":
        return Tensor(op.arg_max(self.var, axis=axis, keepdims=0))

    def cumsum(self) -> "Tensor":
        return Tensor(op.cumsum(self._numbers().var, tensor(0).var))

    def nonzero(self) -> "Tensor":
        return Tensor(op.non_zero(self.var)).reshape(-1)

    def _numbers(self) -> "Tensor":
        return self.ints() if self.dtype == np.bool_ else self


def tensor(value: Any) -> Tensor:
    """Make a constant. A table of integers takes as few bytes in the file as its values allow."""
    if isinstance(value, Tensor):
        return value
    array = np.asarray(value)
    if array.dtype.kind in "bf":
        return stored(array.astype(np.float32) if array.dtype.kind == "f" else array)
    if array.size <= _SMALL:
        return stored(array.astype(np.int64))
    return stored(array.astype(np.min_scalar_type(-abs(array.astype(np.int64)).max() - 1))).ints()


def stored(array: Any) -> Tensor:
    """Make a constant of exactly this type, which is to be converted before any arithmetic."""
    array = np.asarray(array)
    if array.size > _SMALL:
        return Tensor(op.const(array))
    return Tensor(_constant(array.tobytes(), array.dtype, array.shape))


@lru_cache(maxsize=1024)
def _constant(content: bytes, dtype: np.dtype[Any], shape: tuple[int, ...]) -> spox.Var:
    """Most nodes would be copies of a few small constants, if equal ones were not shared."""
    return op.const(np.frombuffer(content, dtype).reshape(shape))


def apply(operator: Callable[..., spox.Var], *operands: Any) -> Tensor:
    """Apply one of ONNX's operators, with the operands converted to the widest of their types."""
    promoted = _promoted(operands)
    return Tensor(operator(promoted) if operator in (op.min, op.max) else operator(*promoted))


def _unary(operator: Callable[[spox.Var], spox.Var]) -> Callable[[Any], Tensor]:
    return lambda operand: Tensor(operator(tensor(operand).floats().var))


exp, log, sqrt, cos, sin = map(_unary, (op.exp, op.log, op.sqrt, op.cos, op.sin))
absolute, floor, rint = map(_unary, (op.abs, op.floor, op.round))


def where(condition: Tensor, yes: Any, no: Any) -> Tensor:
    """Choose between numbers. The runtime cannot choose between truth values."""
    return Tensor(op.where(condition.var, *_promoted((yes, no))))


def concat(parts: Sequence[Any], axis: int = 0) -> Tensor:
    return Tensor(op.concat(_promoted(parts), axis=axis))


def stack(parts: Sequence[Tensor]) -> Tensor:
    return concat([part[None] for part in parts])


def pad(values: Tensor, *widths: tuple[Any, Any]) -> Tensor:
    """Add zeros before and after each axis, or cut that much off where a width is negative."""
    return Tensor(op.pad(values.var, _shape([w[side] for side in (0, 1) for w in widths])))


def arange(count: Any) -> Tensor:
    return apply(op.range, 0, count, 1)


def full(count: Any, value: Any) -> Tensor:
    return Tensor(op.expand(tensor(value).var, _shape([count])))


def add_at(totals: Tensor, places: Tensor, values: Tensor) -> Tensor:
    """Do as `np.add.at` on one axis, but return the sums."""
    return Tensor(op.scatter_elements(totals.var, places.var, values.var, reduction="add"))


def uniform_noise(like: Tensor, seed: int) -> Tensor:
    """Return white noise of unit power. The runtime makes it far sooner than Gaussian noise."""
    return Tensor(op.random_uniform_like(like.var, low=-(3**0.5), high=3**0.5, seed=seed))


def loop(
    step: Callable[[Tensor, Tensor], tuple[Any, Tensor]], state: Tensor, most: Any = _END
) -> Tensor:
    """Call `step(number, state)` up to `most` times. It returns whether to go on, and the state."""

    def body(number: spox.Var, _: spox.Var, current: spox.Var) -> list[spox.Var]:
        goes_on, following = step(Tensor(number).reshape(), Tensor(current))
        return [tensor(goes_on).reshape(1).var, following.var]

    [last] = op.loop(_shape([most]), op.const([True]), [state.var], body=body)
    return Tensor(op.reshape(last, op.shape(state.var)))


def scan(step: Callable[[Tensor, Tensor], Tensor], state: int, values: Tensor) -> Tensor:
    """Return the state after each of the values, where `step(state, value)` gives the next."""

    def body(number: spox.Var, goes_on: spox.Var, current: spox.Var) -> list[spox.Var]:
        following = step(Tensor(current), values[Tensor(number).reshape(1)]).var
        return [op.identity(goes_on), following, op.identity(following)]

    _, states = op.loop(_shape([values.length()]), op.const([True]), [_shape([state])], body=body)
    return Tensor(states).reshape(-1)


def _promoted(operands: Sequence[Any]) -> list[spox.Var]:
    kinds = [o.dtype.kind if isinstance(o, Tensor) else np.asarray(o).dtype.kind for o in operands]
    widest = _KINDS[max("bif".index(kind.replace("u", "i")) for kind in kinds)]
    constants = (o if isinstance(o, Tensor) else np.asarray(o, widest) for o in operands)
    return [tensor(each).astype(widest).var for each in constants]


def _shape(lengths: Sequence[Any]) -> spox.Var:
    if not any(isinstance(each, Tensor) for each in lengths):
        return stored(np.array(lengths, np.int64)).var
    return concat([each[None] if isinstance(each, Tensor) else [each] for each in lengths]).var
