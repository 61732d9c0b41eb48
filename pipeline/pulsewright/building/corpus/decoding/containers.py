"""Telling a container by its first bytes, and from its structure whether it is all there.

Neither decoder can be asked: both read what there is of most files that were cut off.
"""

import re
from collections.abc import Callable

from pulsewright.building.corpus.decoding.excerpt import Excerpt
from pulsewright.building.corpus.decoding.layout import Layout, is_placeholder, promising
from pulsewright.building.corpus.decoding.mpeg import mpeg_layout
from pulsewright.building.corpus.decoding.riff import wav_layout, wave64_layout

_HEAD_BYTES = 16
_LONGEST_TAG_PADDING = 1 << 16
_OGG_FIRST_PAGE = 2
_SEGMENT, _CLUSTER = 0x18538067, 0x1F43B675
_ASF_FILE_PROPERTIES = bytes.fromhex("a1dcab8c47a9cf118ee400c00c205365")
# By frame type, with the header's byte (RFC 4867).
_AMR_BYTES = (13, 14, 16, 18, 20, 21, 27, 32, 6, 1, 1, 1, 1, 1, 1, 1)
_AMR_WIDE_BYTES = (18, 24, 33, 37, 41, 47, 51, 59, 61, 6, 1, 1, 1, 1, 1, 1)


def layout_of(file: Excerpt, is_headerless: bool) -> Layout | None:
    """None if the container is not known. Headerless audio may look like frames by chance."""
    while len(tag := file.at(0, 10)) == 10 and tag.startswith(b"ID3"):
        length = 10 + sum((byte & 0x7F) << 7 * (3 - at) for at, byte in enumerate(tag[6:]))
        length += 10 if tag[5] & 0x10 else 0
        if length >= file.size:
            return Layout(None, is_cut=True)
        padding = file.at(length, _LONGEST_TAG_PADDING)
        file = file.after(length + len(padding) - len(padding.lstrip(b"\0")))
    head = file.at(0, _HEAD_BYTES)
    for signature, layout in _CONTAINERS if is_headerless else _CONTAINERS + _FRAMED:
        if re.match(signature, head, re.DOTALL):
            return layout(file)
    return None


def _stating(file: Excerpt, content: Excerpt | None, start: int, length: int) -> Layout:
    if is_placeholder(length):
        return Layout(content, states_length=False)
    return promising(content, file.size, start + length)


def _aiff(file: Excerpt) -> Layout:
    return _stating(file, file, 8, file.big_endian(4, 4))


def _au(file: Excerpt) -> Layout:
    return _stating(file, file, file.big_endian(4, 4), file.big_endian(8, 4))


def _avi(file: Excerpt) -> Layout:
    position = 0
    while file.at(position, 4) == b"RIFF":
        if is_placeholder(length := file.little_endian(position + 4, 4)):
            break
        position += 8 + length + length % 2
    return promising(None, file.size, position)


def _caf(file: Excerpt) -> Layout:
    position = 8
    while position + 12 <= file.size:
        length = file.big_endian(position + 4, 8)
        if file.at(position, 4) == b"data":
            return _stating(file, file, position + 12, length)
        position += 12 + length
    return Layout(file, is_cut=True)


def _sphere(file: Excerpt) -> Layout:
    header = file.at(0, 1024)
    if b"shorten" in header:
        return Layout(None)
    length = 1
    for field in (b"sample_count", b"sample_n_bytes", b"channel_count"):
        found = re.search(field + rb" -\w+ (\d{1,12})", header)
        length *= int(found[1]) if found else 0
    return promising(file, file.size, 1024 + length)


def _flac(file: Excerpt) -> Layout:
    """Only decoding shows whether the audio is all there."""
    position, is_last = 4, False
    while not is_last and position < file.size:
        is_last = file.big_endian(position, 1) >= 0x80
        position += 4 + file.big_endian(position + 1, 3)
    return Layout(file, is_cut=not is_last or position > file.size)


def _ogg(file: Excerpt) -> Layout:
    """Many recorders never mark the last page, so only a broken page shows a cut."""
    position = stream_count = 0
    while (header := file.at(position, 27)) and b"OggS".startswith(header[:4]):
        if len(header) < 27:
            return Layout(None, is_cut=True)
        stream_count += bool(header[5] & _OGG_FIRST_PAGE)
        position += 27 + header[26] + sum(file.at(position + 27, header[26]))
    # libsndfile reads only the first of several streams.
    is_plain = stream_count == 1 and file.at(28, 8).startswith((b"\x01vorbis", b"OpusHead"))
    return Layout(file if is_plain else None, is_cut=position > file.size, states_length=False)


def _mp4(file: Excerpt) -> Layout:
    position, names = 0, set()
    while re.fullmatch(rb"[ -~]{4}", name := file.at(position + 4, 4)):
        length = file.big_endian(position, 4) or file.size - position
        if length == 1:
            length = file.big_endian(position + 8, 8)
        # Phones append data of their own, which only looks like a box.
        if position + length > file.size and name in (b"mdat", b"moov", b"moof"):
            is_all = name == b"mdat" and b"moof" not in names
            return Layout(None, True, file.size / (position + length) if is_all else None)
        names.add(name)
        position += max(8, length)
    return Layout(None, is_cut=not {b"moov", b"mdat"} <= names and position + 8 > file.size)


def _matroska(file: Excerpt) -> Layout:
    """A browser states no length for the segment or its clusters, but does for each block."""
    position = 0
    while (head := file.at(position, 12)) and (name_bytes := 9 - head[0].bit_length()) <= 4:
        if len(head) <= name_bytes:
            return Layout(None, is_cut=True)
        if (size_bytes := 9 - head[name_bytes].bit_length()) > 8:
            break
        name, unknown = int.from_bytes(head[:name_bytes], "big"), (1 << 7 * size_bytes) - 1
        length = int.from_bytes(head[name_bytes : name_bytes + size_bytes], "big") & unknown
        position += name_bytes + size_bytes
        if name == _SEGMENT and 0 < length < unknown:
            return promising(None, file.size, position + length)
        if length != unknown or name not in (_SEGMENT, _CLUSTER):
            position += length
    return Layout(None, is_cut=position > file.size)


def _asf(file: Excerpt) -> Layout:
    position, end = 30, file.little_endian(16, 8)
    if end > file.size:
        return Layout(None, is_cut=True)
    while position < end and file.at(position, 16) != _ASF_FILE_PROPERTIES:
        position += max(24, file.little_endian(position + 16, 8))
    is_broadcast = file.little_endian(position + 88, 4) & 1
    if position >= end or is_broadcast:
        return Layout(None)
    return promising(None, file.size, file.little_endian(position + 40, 8))


def _flv(file: Excerpt) -> Layout:
    position = file.big_endian(5, 4) + 4
    while file.big_endian(position, 1) in (8, 9, 18):
        position += 15 + file.big_endian(position + 1, 3)
    return Layout(None, is_cut=position > file.size)


def _wavpack(file: Excerpt) -> Layout:
    position = 0
    while file.at(position, 4) == b"wvpk":
        position += 8 + file.little_endian(position + 4, 4)
    return Layout(None, is_cut=position > file.size)


def _amr(file: Excerpt) -> Layout:
    position, lengths = (9, _AMR_WIDE_BYTES) if file.at(5, 1) == b"-" else (6, _AMR_BYTES)
    while header := file.at(position, 1):
        position += lengths[header[0] >> 3 & 15]
    return Layout(None, is_cut=position > file.size)


def _adts(file: Excerpt) -> Layout:
    position = 0
    while (header := file.at(position, 7)).startswith(b"\xff"):
        position += max(7, int.from_bytes(header[3:6], "big") >> 5 & 0x1FFF)
    return Layout(None, is_cut=position > file.size)


_Signatures = tuple[tuple[bytes, Callable[[Excerpt], Layout]], ...]
_CONTAINERS: _Signatures = (
    (rb"(RIFF|RIFX|RF64|BW64)....WAVE", wav_layout),
    (rb"fLaC", _flac),
    (rb"OggS", _ogg),
    (rb"FORM....AIF[FC]", _aiff),
    (rb"riff\x2e\x91\xcf\x11", wave64_layout),
    (rb"\.snd", _au),
    (rb"caff", _caf),
    (rb"NIST_1A", _sphere),
    (rb"....(ftyp|moov)|\0...(mdat|wide)", _mp4),
    (rb"\x1a\x45\xdf\xa3", _matroska),
    (rb"\x30\x26\xb2\x75\x8e\x66\xcf\x11", _asf),
    (rb"RIFF....AVI ", _avi),
    (rb"FLV\x01", _flv),
    (rb"wvpk", _wavpack),
    (rb"#!AMR(-WB)?\n", _amr),
)
_FRAMED: _Signatures = (
    (rb"\xff[\xf0\xf1\xf8\xf9]", _adts),
    # Not Layer I, whose header may be the byte-order mark of a text file.
    (rb"\xff[\xe2-\xe5\xf2-\xf5\xfa-\xfd]..", mpeg_layout),
)
