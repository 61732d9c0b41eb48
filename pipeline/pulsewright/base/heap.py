"""Sparing the page faults that short-lived arrays cause, which take a tenth of the time."""

# Just under the most that glibc will go by.
_BYTES = 31 << 20


def keep_freed_memory() -> None:
    """glibc gives freed memory back at once, unless it has seen a larger block freed (mallopt(3)).

    The block is never touched, so it takes no memory, and other allocators ignore it.
    """
    bytes(_BYTES)
