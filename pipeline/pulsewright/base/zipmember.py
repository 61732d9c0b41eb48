"""Reading a member of a ZIP file straight into an array.

Inflating a voice is most of the time that it takes to open, and ISA-L is three times as quick at
it as the zlib that `zipfile` uses.
"""

import struct
import zlib
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from typing import Any, BinaryIO
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipInfo

import numpy as np
from numpy.typing import NDArray

# It has no wheels for some processors.
_zlib: Any = import_module("isal.isal_zlib") if find_spec("isal") else zlib
_LOCAL_HEADER = struct.Struct("<4s22xHH")
_PIECE = 1 << 16
_MOST_INFLATION = 1100


def read_member(file: BinaryIO, member: ZipInfo) -> NDArray[np.uint8]:
    """Raises `BadZipFile` unless it has the length and the checksum that the directory gives."""
    damaged = BadZipFile(f"{member.filename} is not as it was written")
    file.seek(member.header_offset)
    mark, *lengths = _LOCAL_HEADER.unpack(file.read(_LOCAL_HEADER.size).ljust(_LOCAL_HEADER.size))
    is_known = mark == b"PK\3\4" and member.compress_type in (ZIP_STORED, ZIP_DEFLATED)
    if not is_known or member.file_size > _MOST_INFLATION * member.compress_size:
        raise damaged
    file.seek(sum(lengths), 1)
    content, done = np.empty(member.file_size, np.uint8), 0
    try:
        for piece in _pieces(file, member):
            if (done := done + len(piece)) > len(content):
                raise damaged
            content.data[done - len(piece) : done] = piece
    except _zlib.error as error:
        raise damaged from error
    if done != len(content) or _zlib.crc32(content) != member.CRC:
        raise damaged
    return content


def _pieces(file: BinaryIO, member: ZipInfo) -> Iterator[bytes]:
    inflater, left = _zlib.decompressobj(-zlib.MAX_WBITS), member.compress_size
    while piece := file.read(min(left, _PIECE)):
        left -= len(piece)
        yield inflater.decompress(piece) if member.compress_type == ZIP_DEFLATED else piece
    if member.compress_type == ZIP_DEFLATED:
        yield inflater.flush()
