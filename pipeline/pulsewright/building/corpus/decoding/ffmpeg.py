"""Decoding with an installed `ffmpeg`. PyAV's wheels hold x264 and x265, which are GPL."""

import re
import shutil
import struct
import subprocess
import tempfile
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import IO

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.building.corpus.decoding.stream import BLOCK_FRAMES, Stream, damaged

# Only those that hold their own audio. Playlists and scripts would open whatever they name.
_DEMUXERS = (
    "aac,ac3,aiff,amr,ape,asf,au,avi,caf,eac3,flac,flv,g722,matroska,mov,mp3,mpeg,mpegts,"
    "nistsphere,ogg,w64,wav,wv"
)
_AU_HEADER = struct.Struct(">4x5I")
_LOG_BYTES = 1 << 16
_LOST_PACKET = re.compile("Error while decoding|Error submitting packet to decoder|Decoding error")


def has_ffmpeg() -> bool:
    return shutil.which("ffmpeg") is not None


@contextmanager
def ffmpeg_stream(path: Path, demuxer: str | None = None) -> Iterator[Stream]:
    """The first sound track. `demuxer` is for audio that has no header."""
    if not has_ffmpeg():
        raise InputError(
            f"{path}: is in a format that needs FFmpeg, which is not installed. Install it "
            "(`sudo apt install ffmpeg`, `brew install ffmpeg` or `conda install ffmpeg`), or "
            "export the recording as WAV or FLAC."
        )
    command = ["ffmpeg", "-nostdin", "-v", "error", "-threads", "1"]
    command += ["-protocol_whitelist", "file", "-format_whitelist", _DEMUXERS]
    command += [*(["-f", demuxer] if demuxer else []), "-i", f"file:{path.absolute()}"]
    command += ["-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_f32be", "-f", "au", "pipe:1"]
    with (
        tempfile.TemporaryFile() as log,
        subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log
        ) as process,
    ):
        try:
            yield _stream(path, process, log)
        finally:
            process.kill()


def _stream(path: Path, process: "subprocess.Popen[bytes]", log: IO[bytes]) -> Stream:
    pipe = process.stdout
    assert pipe is not None
    header = pipe.read(_AU_HEADER.size)
    if len(header) < _AU_HEADER.size:
        _check_outcome(path, process, log)
        raise damaged(path)
    start, _, _, sample_rate, channel_count = _AU_HEADER.unpack(header)
    pipe.read(start - _AU_HEADER.size)

    def blocks() -> Iterator[Floats]:
        frame_bytes = 4 * channel_count
        while count := len(data := pipe.read(BLOCK_FRAMES * frame_bytes)) // frame_bytes:
            samples = np.frombuffer(data, ">f4", count * channel_count)
            with np.errstate(invalid="ignore"):
                block = samples.astype(np.float64)
            yield block.reshape(count, channel_count)
        _check_outcome(path, process, log)

    return Stream(sample_rate, channel_count, None, blocks())


def _check_outcome(path: Path, process: "subprocess.Popen[bytes]", log: IO[bytes]) -> None:
    status = process.wait()
    log.seek(0)
    said = log.read(_LOG_BYTES).decode(errors="replace").replace(str(path.absolute()), "")
    if status and "matches no streams" in said:
        raise InputError(f"{path}: has no sound track. Check that it is the right file.")
    if status and re.search("[Dd]ecoder.* not found|no decoder found", said):
        raise InputError(f"{path}: has a codec that this FFmpeg lacks. Export it as WAV or FLAC.")
    if status:
        raise damaged(path)
    if _LOST_PACKET.search(said):
        message = f"{path}: is damaged in places, which are left out. Listen to it."
        warnings.warn(message, InputWarning, stacklevel=1)
