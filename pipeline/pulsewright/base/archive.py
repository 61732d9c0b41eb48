"""An archive is a ZIP file of a JSON header and named arrays. Equal content gives equal bytes."""

import io
import json
from pathlib import Path
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import atomic_file

HEADER = "header.json"


def write_archive(
    path: Path, arrays: Arrays, header: dict[str, Any] | None = None, *, compress: bool = False
) -> None:
    with atomic_file(path) as file:
        _write(file, arrays, header, ZIP_DEFLATED if compress else ZIP_STORED)


def archive_size(arrays: Arrays, header: dict[str, Any] | None = None) -> int:
    """Return the size of the compressed archive in bytes."""
    _write(file := io.BytesIO(), arrays, header, ZIP_DEFLATED)
    return file.tell()


def _write(file: BinaryIO, arrays: Arrays, header: dict[str, Any] | None, method: int) -> None:
    def add(name: str, content: str | bytes) -> None:
        member = ZipInfo(name)  # It is dated 1980, so that no clock reaches the bytes.
        member.external_attr = 0o644 << 16
        archive.writestr(member, content, method)

    with ZipFile(file, "w") as archive:
        add(HEADER, json.dumps(header or {}, allow_nan=False))
        for name, array in arrays.items():
            np.save(content := io.BytesIO(), np.asarray(array, order="C"), allow_pickle=False)
            add(f"{name}.npy", content.getvalue())


def read_header(path: Path) -> dict[str, Any]:
    with ZipFile(path) as archive:
        return json.loads(archive.read(HEADER))


def read_arrays(path: Path, prefix: str | tuple[str, ...] = "") -> Arrays:
    """Return the arrays whose names start with `prefix`, in the order of their writing."""
    with ZipFile(path) as archive:
        return arrays_in(archive, prefix)


def arrays_in(archive: ZipFile, prefix: str | tuple[str, ...]) -> Arrays:
    arrays = {}
    for name in (n for n in archive.namelist() if n.startswith(prefix) and n.endswith(".npy")):
        with archive.open(name) as member:
            arrays[name.removesuffix(".npy")] = np.lib.format.read_array(member, allow_pickle=False)
            if member.read(1):  # `zipfile` checks the checksum only at a member's end.
                raise ValueError(f"{name} holds more than its header describes")
    return arrays
