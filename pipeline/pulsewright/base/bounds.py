"""A setting declares its range as `Annotated[float, Between(0, 1)]`.

Pydantic enforces it when a recipe is read. Speaking imports the settings' classes too, and should
not wait for a library that it never uses.
"""

from typing import Annotated, Any, Literal, NamedTuple, get_args, get_origin


class Between(NamedTuple):
    least: float
    most: float

    def __get_pydantic_core_schema__(self, kind: type, schema_of: Any) -> Any:
        return schema_of(kind) | {"ge": self.least, "le": self.most}


def is_allowed(value: Any, kind: Any) -> bool:
    """Tell whether a stored setting is what its annotation says, as a recipe's must be."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is Annotated:
        return is_allowed(value, parts[0]) and parts[1].least <= value <= parts[1].most
    if origin is Literal:
        return value in parts
    if origin is not None:
        return any(is_allowed(value, each) for each in parts)
    return isinstance(value, int | float if kind is float else kind)
