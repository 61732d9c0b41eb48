"""This module remembers what was found in files, for as long as the files stay the same."""

import json
import os
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar

from pydantic import TypeAdapter

from pulsewright.base.atomic import write_json
from pulsewright.base.digest import digest
from pulsewright.base.version import VERSION

Result = TypeVar("Result")
json_adapter = cache(TypeAdapter[Any])


class FileCache:
    """Results are stored as JSON, and read back as the type that their function returns."""

    def __init__(self, path: Path | None = None) -> None:
        self._path = path
        self._old: dict[str, Any] = {}
        self._new: dict[str, Any] = {}
        with suppress(OSError, ValueError, TypeError):
            self._old = dict(json.loads(path.read_bytes())) if path else {}

    def facts(self, examine: Callable[..., Result], file: Path, *settings: object) -> Result:
        """Return `examine(file, *settings)`. A file that it refuses is examined every time."""
        return self.result([file], [str(file), settings], examine, file, *settings)

    def result(
        self, files: list[Path], given: object, compute: Callable[..., Result], *arguments: object
    ) -> Result:
        """Return `compute(*arguments)`, which must depend only on `files` and on `given`."""
        key = f"{compute.__name__} {files[0].absolute()}"
        found = map(os.stat, filter(os.path.exists, files))
        stamp = digest([VERSION, given, [(f.st_size, f.st_mtime_ns, f.st_ctime_ns) for f in found]])
        adapter = json_adapter(compute.__annotations__["return"])
        if (known := self._new.get(key) or self._old.get(key)) and known[0] == stamp:
            self._new[key] = known
            return adapter.validate_python(known[1])
        result = compute(*arguments)
        self._new[key] = [stamp, adapter.dump_python(result)]
        return result

    def save(self) -> None:
        if self._path is not None and self._new != self._old:
            write_json(self._path, self._new)
