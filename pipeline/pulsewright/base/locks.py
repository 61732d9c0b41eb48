"""Locks keep two processes out of one folder. The system lifts one however its process ends."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import portalocker

from pulsewright.base.errors import InputError


@contextmanager
def alone(lock: Path, refusal: str, folder: str = "folder") -> Iterator[None]:
    """Hold a lock or refuse. `folder` is what messages call the place that the user can change."""
    with lock.open("a+b") as file:
        try:
            portalocker.lock(file, portalocker.LOCK_EX | portalocker.LOCK_NB)
        except portalocker.AlreadyLocked:
            raise InputError(f"{refusal}, or choose another {folder}.") from None
        except (OSError, portalocker.LockException) as error:
            raise InputError(
                f"{lock}: cannot be locked: {error.strerror or error}. "
                f"Choose another {folder}, on a file system that has locks."
            ) from None
        yield


@contextmanager
def shared(lock: Path) -> Iterator[None]:
    """Hold a lock together with others, after waiting for a process that holds it alone."""
    with lock.open("a+b") as file:
        portalocker.lock(file, portalocker.LOCK_SH)
        yield
