"""Remembering what was found in each file, for as long as the file stays the same."""

import json
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json
from pulsewright.base.errors import InputError
from pulsewright.base.version import VERSION


class FileCache:
    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._old: dict[str, Any] = {}
        self._new: dict[str, Any] = {}
        if path is not None and path.is_file():
            try:
                self._old = dict(json.loads(path.read_bytes()))
            except (ValueError, TypeError):
                self._old = {}

    def facts(self, file: Path, examine: Callable[..., Any], *settings: object) -> Any:
        """What `examine` says of `file`. A file that it refuses is examined anew every time."""
        key = f"{examine.__name__} {file.absolute()}"
        return self.result(key, [file], repr(settings), lambda: examine(file, *settings))

    def result(
        self, key: str, files: Iterable[Path], given: str, compute: Callable[[], Any]
    ) -> Any:
        """The JSON value that `compute` makes of `files` and of whatever `given` is a digest of."""
        stamp = [VERSION, given, *map(_stamp, files)]
        known = self._old.get(key)
        self._new[key] = known if known and known[0] == stamp else [stamp, compute()]
        return self._new[key][1]

    def save(self) -> None:
        if self._path is not None and self._new != self._old:
            write_json(self._path, self._new)


def _stamp(file: Path) -> list[int]:
    try:
        status = file.stat()
    except OSError as error:
        raise InputError(f"{file}: cannot be read: {error.strerror}. Check the file.") from error
    return [status.st_size, status.st_mtime_ns, status.st_ctime_ns]
