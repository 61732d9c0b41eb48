"""A stretch of a file as a file of its own, so that a header is mended without writing anything."""

import os
from typing import BinaryIO


class Excerpt:
    """`header`, then the bytes of `file` from `start` to `stop`."""

    def __init__(self, file: BinaryIO, start: int, stop: int, header: bytes = b"") -> None:
        self._file, self._start, self._header = file, start, header
        self._position = 0
        self.size = len(header) + stop - start

    def after(self, start: int, stop: int | None = None, header: bytes = b"") -> "Excerpt":
        """A part of an excerpt that has no header."""
        stop = self.size if stop is None else stop
        return Excerpt(self._file, self._start + start, self._start + stop, header)

    def at(self, position: int, count: int) -> bytes:
        """Fewer than `count` bytes at the end."""
        count = max(0, min(count, self.size - position))
        found = self._header[position : position + count]
        if len(found) < count:
            self._file.seek(self._start + max(0, position - len(self._header)))
            found += self._file.read(count - len(found))
        return found

    def big_endian(self, position: int, count: int) -> int:
        return int.from_bytes(self.at(position, count), "big")

    def little_endian(self, position: int, count: int) -> int:
        return int.from_bytes(self.at(position, count), "little")

    def read(self, count: int) -> bytes:
        found = self.at(self._position, count)
        self._position += len(found)
        return found

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        self._position = max(0, offset + (0, self._position, self.size)[whence])
        return self._position

    def tell(self) -> int:
        return self._position
