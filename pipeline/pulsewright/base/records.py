"""Speaking defines some forty frozen dataclasses, which should not delay its first word."""

from collections.abc import Callable
from dataclasses import FrozenInstanceError, dataclass, field, fields
from typing import Any, TypeVar, dataclass_transform

Record = TypeVar("Record")


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def frozen(kind: type[Record]) -> type[Record]:
    """Do as `dataclass(frozen=True)` does, in a third of the time.

    That compiles six methods for each class. Here all classes share five of them.
    """
    shared: tuple[Callable[..., Any], ...] = (_set_once, _refuse, _is_equal, _hash, _shown)
    for name, method in zip(("setattr", "delattr", "eq", "hash", "repr"), shared, strict=True):
        setattr(kind, f"__{name}__", method)
    return dataclass(repr=False, eq=False)(kind)


def _set_once(record: Any, name: str, value: Any) -> None:
    if name in record.__dict__ or name not in record.__dataclass_fields__:
        _refuse(record, name)
    record.__dict__[name] = value


def _refuse(_record: Any, name: str) -> None:
    raise FrozenInstanceError(f"cannot change the field {name!r}")


def _compared(record: Any) -> tuple[Any, ...]:
    return tuple(getattr(record, each.name) for each in fields(record) if each.compare)


def _is_equal(record: Any, other: Any) -> Any:
    return _compared(record) == _compared(other) if type(other) is type(record) else NotImplemented


def _hash(record: Any) -> int:
    return hash(_compared(record))


def _shown(record: Any) -> str:
    values = (f"{each.name}={getattr(record, each.name)!r}" for each in fields(record) if each.repr)
    return f"{type(record).__qualname__}({', '.join(values)})"
