"""Named arrays and a JSON header in one ZIP file. The same content gives the same bytes."""

import io
import json
import math
import zipfile
from pathlib import Path
from typing import Any, BinaryIO

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import atomic_file
from pulsewright.base.zipmember import read_member

HEADER = "header.json"
_LONGEST_NPY_HEADER = 10_000


def write_archive(
    path: Path, arrays: Arrays, header: dict[str, Any] | None = None, *, compress: bool = False
) -> None:
    with atomic_file(path) as file:
        _write(file, arrays, header, compress)


def archive_size(arrays: Arrays, header: dict[str, Any] | None = None) -> int:
    """In bytes, when compressed."""
    _write(file := io.BytesIO(), arrays, header, compress=True)
    return file.tell()


def _write(file: BinaryIO, arrays: Arrays, header: dict[str, Any] | None, compress: bool) -> None:
    def member(name: str) -> zipfile.ZipInfo:
        info = zipfile.ZipInfo(name)  # dated 1980, so that no clock reaches the bytes
        info.compress_type = zipfile.ZIP_DEFLATED if compress else zipfile.ZIP_STORED
        info.external_attr = 0o644 << 16
        return info

    with zipfile.ZipFile(file, "w") as archive:
        archive.writestr(member(HEADER), json.dumps(header or {}, allow_nan=False))
        for name, array in arrays.items():
            content = io.BytesIO()
            np.lib.format.write_array(
                content, np.asarray(array, order="C"), version=(1, 0), allow_pickle=False
            )
            archive.writestr(member(f"{name}.npy"), content.getvalue())


def read_header(path: Path) -> dict[str, Any]:
    with zipfile.ZipFile(path) as archive:
        return json.loads(archive.read(HEADER))


def read_arrays(path: Path, prefix: str | tuple[str, ...] = "") -> Arrays:
    """The arrays whose names start with `prefix`, in the order in which they were written."""
    with path.open("rb") as file:
        return arrays_in(file, prefix)


def arrays_in(file: BinaryIO, prefix: str | tuple[str, ...]) -> Arrays:
    with zipfile.ZipFile(file) as archive:
        return {
            member.filename.removesuffix(".npy"): _parse_array(read_member(file, member))
            for member in archive.infolist()
            if member.filename.startswith(prefix) and member.filename.endswith(".npy")
        }


def _parse_array(content: NDArray[np.uint8]) -> NDArray[Any]:
    """Read a .npy file in place, without believing the size that its header claims."""
    head = io.BytesIO(content[:_LONGEST_NPY_HEADER].tobytes())
    np.lib.format.read_magic(head)
    shape, is_fortran, dtype = np.lib.format.read_array_header_1_0(head)
    values = content[head.tell() :]
    if dtype.kind not in "biufc" or math.prod(shape) * dtype.itemsize != len(values):
        raise ValueError("an array does not hold the numbers that its header describes")
    return values.view(dtype).reshape(shape, order="F" if is_fortran else "C")
