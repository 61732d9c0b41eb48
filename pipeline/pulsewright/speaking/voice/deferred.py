"""Large arrays of a voice that are read only when they are first spoken from."""

import weakref
from collections.abc import Callable, Iterator, Mapping, Sequence
from threading import Lock
from typing import BinaryIO

from pulsewright.base.arrays import Arrays


class Deferred(Mapping[str, Arrays]):
    """What each excitation has learned. The file stays open, so it may be replaced meanwhile."""

    def __init__(
        self,
        names: Sequence[str],
        ready: Mapping[str, Arrays],
        file: BinaryIO,
        read: Callable[[BinaryIO, str], Arrays],
    ) -> None:
        self._names, self._ready, self._lock = names, dict(ready), Lock()
        self._file, self._read = file, read
        weakref.finalize(self, file.close)

    def __getitem__(self, name: str) -> Arrays:
        with self._lock:
            if name not in self._ready and name in self._names:
                self._ready[name] = self._read(self._file, name)
            return self._ready[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)
