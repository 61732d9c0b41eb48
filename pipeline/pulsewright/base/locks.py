"""Keeping two processes out of one folder. The system lifts a lock however its process ends."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pulsewright.base.errors import InputError


@contextmanager
def alone(lock: Path, refusal: str, folder: str = "folder") -> Iterator[None]:
    """`folder` is what the messages call the place that the user could change."""
    with lock.open("a+b") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError(f"{refusal}, or choose another {folder}.") from None
        except OSError as error:
            raise InputError(
                f"{lock}: cannot be locked: {error.strerror}. "
                f"Choose another {folder}, on a file system that has locks."
            ) from None
        yield
