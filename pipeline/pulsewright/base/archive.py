"""An archive is a ZIP file of a JSON header and named arrays. Equal content gives equal bytes."""

import io
import json
import zlib
from pathlib import Path
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

import numpy as np

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import atomic_file

try:  # ISA-L inflates twice as fast as zlib, but is only there for 64-bit processors.
    from isal.isal_zlib import decompressobj
except ImportError:
    from zlib import decompressobj  # type: ignore[assignment]

HEADER = "header.json"
_RAW = -zlib.MAX_WBITS  # A member of a ZIP file is deflated without a header.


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
    def add(name: str, content: bytes, strategy: int = zlib.Z_DEFAULT_STRATEGY) -> None:
        member = ZipInfo(name)  # It is dated 1980, so that no clock reaches the bytes.
        member.external_attr = 0o644 << 16
        member.compress_type, member.file_size = method, len(content)
        with archive.open(member, "w") as writer:
            if method == ZIP_DEFLATED:  # `zipfile` has no public way to choose the strategy.
                vars(writer)["_compressor"] = zlib.compressobj(wbits=_RAW, strategy=strategy)
            writer.write(content)

    with ZipFile(file, "w") as archive:
        add(HEADER, json.dumps(header or {}, allow_nan=False).encode())
        for name, given in arrays.items():
            array = np.asarray(given, order="C")
            np.save(content := io.BytesIO(), array, allow_pickle=False)
            # Quantised values have runs but no repeats. Not seeking any makes an ensemble 8 %
            # smaller, ten times as quick to deflate, and a fifth quicker to inflate.
            strategy = zlib.Z_RLE if array.dtype == np.int8 else zlib.Z_DEFAULT_STRATEGY
            add(f"{name}.npy", content.getvalue(), strategy)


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
            # `zipfile` has no public way to choose this, and does not use it for a stored member.
            vars(member)["_decompressor"] = decompressobj(_RAW)
            arrays[name.removesuffix(".npy")] = np.lib.format.read_array(member, allow_pickle=False)
            if member.read(1):  # `zipfile` checks the checksum only at a member's end.
                raise ValueError(f"{name} holds more than its header describes")
    return arrays
