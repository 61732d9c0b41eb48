"""This module opens a recording as a stream of blocks, with libsndfile or else with FFmpeg.

Both decoders return what there is of a file that was cut off, and stop at a length that is stale.
Their reports, and the bytes that they leave unread, show when that has happened.
"""

import io
import os
import re
import shutil
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from subprocess import PIPE, Popen
from tempfile import TemporaryFile
from typing import IO, NamedTuple

import soundfile

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError, InputWarning

# A block takes a megabyte for each channel.
_BLOCK_FRAMES = 1 << 17
# An Ogg page, and the padding after a file's samples, are shorter than this.
_TAIL_BYTES = 1 << 16
# No real file is as long as either of these, so more frames mean that the length is unknown.
_ENDLESS_BYTES, _ENDLESS_FRAMES = 1 << 40, 1 << 36
# On opening an MP3 file, libsndfile reads its first two frames, which are shorter than this.
_MP3_HEADER_BYTES = 4096
# A length may be off by the lesser of these, since many writers miscount by a header's size.
_SLACK_BYTES, _SLACK_SHARE = 8192, 0.02
_SAMPLE_BYTES = {"PCM_16": 2, "PCM_24": 3, "PCM_32": 4, "FLOAT": 4, "DOUBLE": 8}
_SAMPLE_BYTES |= dict.fromkeys(("PCM_S8", "PCM_U8", "ULAW", "ALAW"), 1)
_BIG_ENDIAN_FORMATS = ("AIFF", "AU", "CAF")
# libsndfile logs these lengths in bytes, with their true values. The most telling comes first.
_LOGGED_LENGTHS = ("riff", "Riff size", "data", "SSND", "Data Size", "RIF[FX]", "FORM")
_TAG_OR_CHUNK = re.compile(
    rb"(?s)ID3[\2-\4]|TAG[\0 -~]{9}|APETAGEX|LYRICS|LIST|id3 |[\w ]{4}(....)"
)
# These demuxers read only the file itself. Those of playlists would open whatever they name.
_DEMUXERS = (
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,g722,matroska,mov,mp3,mpeg,mpegts,"
    "nistsphere,ogg,w64,wav,wv"
)
_FFMPEG_CUT = re.compile(
    "moov atom not found|partial file|reached eof|ended prematurely|Missing packet table"
    r"|Input/output error|packet size too small|\[(aac|asf|avi|flv|mov\S*) @ \w+\] Packet corrupt"
)
_FFMPEG_LOSS = re.compile("Error while decoding|Error submitting packet to decoder|Decoding error")


class Stream(NamedTuple):
    """A stream yields a recording in blocks of (frames, channels), of which none is empty."""

    sample_rate: int
    channel_count: int
    blocks: Iterator[Floats]


@contextmanager
def open_stream(path: Path) -> Iterator[Stream]:
    """Open a recording by its content. A fault may raise `InputError` only after the last block."""
    try:
        with path.open("rb") as file:
            magic, size = file.read(4), file.seek(0, io.SEEK_END)
            if size == 0:
                raise InputError(f"{path}: is empty. Copy it again, or record it again.")
            if magic == b"OggS" and _ends_within_ogg_page(file, size):
                raise _cut_off(path)
            # G.722 has no header, and its samples may pass for MP3 frames.
            is_g722 = path.suffix.lower() == ".g722" and magic != b"RIFF"
            if not is_g722 and (sound := _open_sound(file, size, magic)) is not None:
                with sound:
                    _check_log(path, sound)
                    yield Stream(sound.samplerate, sound.channels, _sound_blocks(path, sound))
            else:
                with _ffmpeg_stream(path, ["-f", "g722"] if is_g722 else [], []) as stream:
                    yield stream
    except OSError as error:
        cause = error.strerror or "it is not a plain file"
        raise InputError(f"{path}: cannot be read: {cause}. Check the file.") from error


def _cut_off(path: Path, share: float | None = None) -> InputError:
    where = "before its end" if share is None else f"after {min(share, 0.99):.0%} of its length"
    return InputError(f"{path}: is cut off {where}. Copy it again.")


def _damaged(path: Path) -> InputError:
    return InputError(f"{path}: is damaged or is not audio. Export it again as WAV or FLAC.")


def _ends_within_ogg_page(file: IO[bytes], size: int) -> bool:
    """Test the last page against its own table of lengths (RFC 3533).

    FFmpeg reports no such cut, and libsndfile logs the same for some whole files with a tag.
    """
    file.seek(max(0, size - _TAIL_BYTES))
    page = file.read().rpartition(b"OggS\0")[2]
    return len(page) < 22 or len(page) < 22 + page[21] + sum(page[22 : 22 + page[21]])


class _Source(io.IOBase):
    """libsndfile reads a file through this view, which has no name and may overstate its size."""

    def __init__(self, file: IO[bytes], size: int, claimed_size: int) -> None:
        self.file, self.size, self._claimed_size = file, size, claimed_size
        self._position = 0

    def read(self, count: int = 0) -> bytes:
        self.file.seek(min(self._position, self.size))
        is_beyond = self.size < self._position < self._claimed_size
        content = bytes(count) if is_beyond else self.file.read(count)
        self._position += len(content)
        return content

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        position = offset + (0, self._position, self._claimed_size)[whence]
        if 0 <= position <= _ENDLESS_BYTES:
            self._position = position
        return self._position


class _Sound(soundfile.SoundFile):  # type: ignore[misc]
    def seekable(self) -> bool:
        """Keep soundfile from seeking after each read, which fails in FLAC of unknown length."""
        return False


def _open_sound(file: IO[bytes], size: int, magic: bytes) -> _Sound | None:
    """Return None if libsndfile cannot decode the file.

    Two kinds of file claim to be endless. Given the true size, libsndfile refuses a CAF file that
    is cut off without saying why, and stops at a guessed length in MP3 without a Xing header.
    """
    with suppress(soundfile.LibsndfileError):
        sound = _Sound(_Source(file, size, _ENDLESS_BYTES if magic == b"caff" else size))
        if sound.format != "MP3":
            return sound
        file.seek(max(0, sound.name.tell() - _MP3_HEADER_BYTES))
        if re.search(rb"(Xing|Info)\0\0\0", file.read(_MP3_HEADER_BYTES)):
            return sound
        sound.close()
        return _Sound(_Source(file, size, _ENDLESS_BYTES))
    return None


def _check_log(path: Path, sound: _Sound) -> None:
    """Refuse a file if libsndfile's log shows that it holds less than it promises."""
    pattern = r"(?m)^ *{} *: (\d+)(?: \(should be (\d+))?"
    lines = (re.search(pattern.format(name), sound.extra_info) for name in _LOGGED_LENGTHS)
    if (line := next(filter(None, lines), None)) and line[2]:
        stated, present = int(line[1]), max(int(line[2]), sound.name.size - sound.name.tell())
        # A program that writes to a pipe leaves about the largest length that fits.
        is_placeholder = any(abs(stated - (1 << bits)) <= 1 << 24 for bits in (31, 32, 63))
        if stated - present > min(_SLACK_BYTES, _SLACK_SHARE * stated) and not is_placeholder:
            raise _cut_off(path, present / stated)


def _sound_blocks(path: Path, sound: _Sound) -> Iterator[Floats]:
    """Yield what libsndfile decodes, and then any sound that follows where it stops."""
    source, count = sound.name, 0
    try:
        while len(block := sound.read(min(_BLOCK_FRAMES, sound.frames - count), always_2d=True)):
            count += len(block)
            yield block
    except soundfile.LibsndfileError as error:
        raise (_damaged if source.tell() < source.size else _cut_off)(path) from error
    slack = 0 if sound.format == "FLAC" else min(_SLACK_SHARE * sound.frames, sound.samplerate)
    if sound.format in ("FLAC", "MP3", "CAF") and count + slack < sound.frames < _ENDLESS_FRAMES:
        raise _cut_off(path, count / sound.frames)
    if not _has_more_sound(source, sound.format):
        return
    if sound.subtype in _SAMPLE_BYTES and sound.format != "FLAC":
        yield from _raw_blocks(sound)
    elif source.size - source.tell() > min(_SLACK_BYTES, _SLACK_SHARE * source.size):
        # Files were joined end to end, or the length of compressed samples is stale.
        rest = f"aresample={sound.samplerate},atrim=start_sample={count}"
        demuxing = ["-ignore_length", "1"] if sound.format.startswith("WAV") else []
        with _ffmpeg_stream(path, demuxing, ["-af", rest, "-ac", str(sound.channels)]) as stream:
            yield from stream.blocks


def _has_more_sound(source: _Source, form: str) -> bool:
    """Return whether the unread bytes are anything but padding, a tag or a chunk that fits."""
    start = source.tell()
    rest, left = source.read(_TAIL_BYTES), source.size - start
    source.seek(start)
    if left < 16 or (left == len(rest) and not rest.strip(b"\0")):
        return False
    if form == "MP3":  # An ID3 tag may be the end of this file, or the start of the next.
        return not rest.startswith((b"APETAGEX", b"LYRICS"))
    # A byte of padding may come first.
    for found in filter(None, (_TAG_OR_CHUNK.match(rest, at) for at in (0, 1))):
        length = found[1] or b""
        if min(int.from_bytes(length, "little"), int.from_bytes(length, "big")) <= left:
            return False
    return True


def _raw_blocks(sound: _Sound) -> Iterator[Floats]:
    """Yield the uncompressed samples beyond a length that is stale, unwritten or wrapped around."""
    usual = "BIG" if sound.format in _BIG_ENDIAN_FORMATS else "LITTLE"
    endian = usual if sound.endian == "FILE" else sound.endian
    form = (sound.samplerate, sound.channels, sound.subtype, endian, "RAW")
    frame_bytes = _SAMPLE_BYTES[sound.subtype] * sound.channels
    while len(content := sound.name.read(_BLOCK_FRAMES * frame_bytes)) >= frame_bytes:
        with soundfile.SoundFile(io.BytesIO(content), "r", *form) as raw:
            yield raw.read(always_2d=True)


@contextmanager
def _ffmpeg_stream(path: Path, demuxing: list[str], filtering: list[str]) -> Iterator[Stream]:
    """Decode the first sound track with the installed `ffmpeg`, since PyAV's wheels are GPL."""
    if not shutil.which("ffmpeg"):
        raise InputError(
            f"{path}: is damaged, or is in a format that needs FFmpeg, which is not installed. "
            "Install it (`sudo apt install ffmpeg`, `brew install ffmpeg` or `conda install "
            "ffmpeg`), or export the recording as WAV or FLAC."
        )
    command = ["ffmpeg", "-nostdin", "-v", "warning", "-threads", "1"]
    command += ["-protocol_whitelist", "file", "-format_whitelist", _DEMUXERS, *demuxing]
    command += ["-i", f"file:{path.absolute()}", "-map", "0:a:0", "-map_metadata", "-1"]
    command += [*filtering, "-c:a", "pcm_f32be", "-f", "au", "pipe:1"]

    def blocks(sound: _Sound) -> Iterator[Floats]:
        while len(block := sound.read(_BLOCK_FRAMES, always_2d=True)):
            yield block
        _check_report(path, process.wait(), log)

    with TemporaryFile() as log, Popen(command, stdout=PIPE, stderr=log) as process:
        assert process.stdout is not None
        try:
            # libsndfile closes the descriptor even if it fails, so it gets a copy.
            with _Sound(os.dup(process.stdout.fileno())) as sound:
                yield Stream(sound.samplerate, sound.channels, blocks(sound))
        except soundfile.LibsndfileError as error:
            process.stdout.close()
            _check_report(path, process.wait(), log)
            raise _damaged(path) from error
        finally:
            process.kill()


def _check_report(path: Path, status: int, log: IO[bytes]) -> None:
    """Turn what FFmpeg has reported into an error or a warning."""
    log.seek(0)
    said = log.read().decode(errors="replace").replace(str(path.absolute()), "")
    if _FFMPEG_CUT.search(said):
        raise _cut_off(path)
    if status and "matches no streams" in said:
        raise InputError(f"{path}: has no sound track. Check that it is the right file, and whole.")
    if status and re.search("[Dd]ecoder.* not found|no decoder found", said):
        raise InputError(f"{path}: has a codec that this FFmpeg lacks. Export it as WAV or FLAC.")
    if status:
        raise _damaged(path)
    # The tags between joined MP3 files are packets without a header, and no loss.
    if len(_FFMPEG_LOSS.findall(said)) > said.count("Header missing"):
        message = f"{path}: is damaged in places, which are left out. Listen to it."
        warnings.warn(message, InputWarning, stacklevel=1)
