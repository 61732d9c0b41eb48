"""What every kind of label file is first read as."""

from typing import NamedTuple


class Interval(NamedTuple):
    line: int
    name: str
    start: float | None = None
    end: float | None = None
    state_starts: tuple[float, ...] = ()
    """When each state of a phone starts, if the file says so."""
