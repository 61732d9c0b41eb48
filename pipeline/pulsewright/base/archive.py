"""An archive is a ZIP file of a JSON header and named arrays. Equal content gives equal bytes."""

import io
import json
import zlib
from copy import copy
from pathlib import Path
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

from pulsewright.base.arrays import Arrays
from pulsewright.base.atomic import atomic_file

try:  # ISA-L reads twice as fast as zlib, but is only there for 64-bit processors.
    from isal.isal_zlib import crc32, decompressobj
except ImportError:
    from zlib import crc32, decompressobj  # type: ignore[assignment]

HEADER = "header.json"
_RAW = -zlib.MAX_WBITS  # A member of a ZIP file is deflated without a header.
_BLOCK_BYTES = 1 << 17  # So much stays in the processor's cache while it is unpacked.
_LONGEST_NPY_HEADER = 1 << 10  # That of a plain array is 128 bytes.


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
                # The most memory gives the longest blocks, each of which needs tables to be read.
                deflater = zlib.compressobj(wbits=_RAW, memLevel=9, strategy=strategy)
                vars(writer)["_compressor"] = deflater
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
    return {
        member.filename.removesuffix(".npy"): _array(_content(archive, member))
        for member in archive.infolist()
        if member.filename.startswith(prefix) and member.filename.endswith(".npy")
    }


def _content(archive: ZipFile, member: ZipInfo) -> NDArray[np.uint8]:
    """Unpack a member into the memory that its array will keep, and check it."""
    # `zipfile` hands out the bytes of a stored member without a checksum as they are.
    packed = copy(member)
    packed.compress_type, packed.file_size = ZIP_STORED, member.compress_size
    del packed.CRC
    content, inflater, done = np.empty(member.file_size, np.uint8), decompressobj(_RAW), 0
    with archive.open(packed) as file:
        while done <= len(content) and (block := file.read(_BLOCK_BYTES)):
            if member.compress_type != ZIP_STORED:
                block = inflater.decompress(block, len(content) - done + 1)
            room = content[done : done + len(block)]
            room[:] = np.frombuffer(block, np.uint8, len(room))
            done += len(block)
    if done != len(content) or crc32(content.data) != member.CRC:
        raise BadZipFile(f"{member.filename} has a wrong checksum")
    return content


def _array(content: NDArray[np.uint8]) -> NDArray[Any]:
    """Return the array of an .npy file without copying it. numpy refuses to view it as objects."""
    header, npy = io.BytesIO(content[:_LONGEST_NPY_HEADER].data), np.lib.format
    is_first = npy.read_magic(header) == (1, 0)
    read = npy.read_array_header_1_0 if is_first else npy.read_array_header_2_0
    shape, is_fortran, kind = read(header)
    values = np.frombuffer(content.data, kind, offset=header.tell())
    return values.reshape(shape, order="F" if is_fortran else "C")
