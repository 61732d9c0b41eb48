"""Keeping freed memory spares the page faults of short-lived arrays, a tenth of all the time."""

from functools import cache

# This is just under the largest block that raises glibc's threshold.
_BYTES = 31 << 20


@cache
def keep_freed_memory() -> None:
    """glibc gives freed memory back at once, unless it has seen a larger block freed (mallopt(3)).

    The block is never touched, so it takes no memory, and other allocators ignore it.
    """
    bytes(_BYTES)
