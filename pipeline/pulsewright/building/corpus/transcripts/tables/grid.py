"""A table as its syntax gives it, before anything is known of its columns."""

from collections.abc import Callable
from typing import NamedTuple

MAX_MEGABYTES = 100

Cells = tuple[int, list[str]]
"""A row's line number, and its cells."""
IsName = Callable[[str], object]
"""Whether a cell names a recording."""


class Grid(NamedTuple):
    rows: list[Cells]
    delimiter: str = " "
    is_headed: bool = False
    """True where the syntax itself says that the first row names the columns."""
