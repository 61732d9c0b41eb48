"""The matrices of speaking are so small that BLAS's threads cost more than they save.

On a busy machine of two cores, they made speaking six times as slow.
"""

from collections.abc import Iterator
from contextlib import ExitStack
from functools import cached_property
from threading import Lock
from typing import Any, TypeVar

Item = TypeVar("Item")


class _OneThread:
    """The limit holds for the whole process, so the last block to end gives the former one back."""

    def __init__(self) -> None:
        self._lock, self._open_blocks, self._limit = Lock(), 0, ExitStack()

    @cached_property
    def _libraries(self) -> Any:
        from threadpoolctl import ThreadpoolController  # The commands set a variable instead.

        return ThreadpoolController().select(user_api="blas")

    def __enter__(self) -> None:
        with self._lock:
            if not self._open_blocks:
                self._limit.enter_context(self._libraries.limit(limits=1))
            self._open_blocks += 1

    def __exit__(self, *_: object) -> None:
        with self._lock:
            self._open_blocks -= 1
            if not self._open_blocks:
                self._limit.close()


ONE_BLAS_THREAD = _OneThread()


def with_one_blas_thread(items: Iterator[Item]) -> Iterator[Item]:
    """Limit BLAS while each item is made, and not while the caller has it."""
    while True:
        with ONE_BLAS_THREAD:
            try:
                item = next(items)
            except StopIteration:
                return
        yield item
