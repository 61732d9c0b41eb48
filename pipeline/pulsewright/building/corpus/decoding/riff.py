"""WAV, RF64 and Wave64: where the samples really end, whatever the header says."""

import re
import struct

from pulsewright.building.corpus.decoding.excerpt import Excerpt
from pulsewright.building.corpus.decoding.layout import Layout, is_placeholder, promising

_WRAP = 1 << 32
_LONGEST_FORMAT = 1 << 12
_LONGEST_PADDING = 1 << 16
_CHUNK_NAME = re.compile(rb"[\w ]{4}")
_TAGS = (b"LIST", b"id3 ", b"ID3", b"TAG", b"APETAGEX")
_MPEG_FORMATS = (b"\x50\x00", b"\x55\x00")


def wav_layout(file: Excerpt) -> Layout:
    is_rifx = file.at(0, 4) == b"RIFX"
    number = file.big_endian if is_rifx else file.little_endian
    position, form, long_length = 12, b"", None
    while (name := file.at(position, 4)) != b"data":
        length = number(position + 4, 4)
        if position + 8 + length > file.size:
            is_cut = len(name) < 4 or number(4, 4) > file.size
            return Layout(file, is_cut=is_cut)
        if not _CHUNK_NAME.fullmatch(name):
            return Layout(file)
        if name == b"fmt ":
            form = file.at(position + 8, min(length, _LONGEST_FORMAT))
        elif name == b"ds64":
            long_length = number(position + 16, 8)
        position += 8 + length
        # Not every writer pads a chunk of odd length.
        position += length % 2 and not _CHUNK_NAME.fullmatch(file.at(position, 4))
    start, stated = position + 8, number(position + 4, 4)
    if start > file.size:
        return Layout(file, is_cut=True)
    stated, present = long_length or stated, file.size - start
    if stated > present and not is_placeholder(stated):
        return promising(file, present, stated)
    if form.startswith(_MPEG_FORMATS):
        return Layout(None)
    length = _true_length(file, start, stated)
    if is_rifx or not form or (length == stated and file.at(0, 4) == b"RIFF" and length < _WRAP):
        return Layout(file)
    return Layout(file.after(start, start + length, _header(form, length)))


def wave64_layout(file: Excerpt) -> Layout:
    position, form = 40, b""
    while position + 24 <= file.size:
        name, length = file.at(position, 4), file.little_endian(position + 16, 8) - 24
        start = position + 24
        if name == b"data":
            if length > 0 and not is_placeholder(length):
                return promising(file, file.size - start, length)
            return Layout(file.after(start, header=_header(form, file.size - start)))
        if length < 0:
            return Layout(file)
        if name == b"fmt ":
            form = file.at(start, min(length, _LONGEST_FORMAT))
        position = start + length + -length % 8
    return Layout(file, is_cut=True)


def _true_length(file: Excerpt, start: int, stated: int) -> int:
    """A recorder that was stopped leaves a stale length, and one past 4 GB may wrap around."""
    present = file.size - start
    wrapped = stated + max(0, present - stated) // _WRAP * _WRAP
    for length in (stated, wrapped):
        if length <= present and _holds_no_samples(file, start + length):
            return length
    return present


def _holds_no_samples(file: Excerpt, position: int) -> bool:
    """Whether only chunks, tags or padding follow."""
    left = file.size - position
    if left < 16 or (left <= _LONGEST_PADDING and not file.at(position, left).strip(b"\0")):
        return True
    for at in (position, position + 1):
        head, fits = file.at(at, 8), at + 8 + file.little_endian(at + 4, 4) <= file.size
        is_tag = head.startswith(_TAGS) and (fits or left <= _LONGEST_PADDING or head[3] < 5)
        if is_tag or (fits and _CHUNK_NAME.match(head) and _ends_in_chunks(file, at)):
            return True
    return False


def _ends_in_chunks(file: Excerpt, position: int) -> bool:
    while _CHUNK_NAME.fullmatch(file.at(position, 4)):
        length = file.little_endian(position + 4, 4)
        position += 8 + length
        position += length % 2 and file.at(position, 1) == b"\0"
    return position <= file.size + 1 and file.size - position <= _LONGEST_FORMAT


def _header(form: bytes, length: int) -> bytes:
    """Of a file with that `fmt ` chunk and `length` bytes of samples."""
    chunk = struct.pack("<4sI", b"fmt ", len(form)) + form + bytes(len(form) % 2)
    total = 4 + len(chunk) + 8 + length
    if total < 1 << 31:
        return struct.pack(
            f"<4sI4s{len(chunk)}s4sI", b"RIFF", total, b"WAVE", chunk, b"data", length
        )
    sizes = struct.pack("<4sIQQQI", b"ds64", 28, total + 36, length, 0, 0)
    return b"RF64\xff\xff\xff\xffWAVE" + sizes + chunk + b"data\xff\xff\xff\xff"
