"""Speech in the formats of OpenAI's API, encoded as it is made."""

import io
import shutil
import subprocess
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import Any, NamedTuple

import numpy as np
import soundfile
import soxr

from pulsewright.apps.serve.jobs import Audio
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import pcm, stream_header
from pulsewright.speaking.engine.speech import Speech

# That of `pcm`, which has no header to say another. Clients expect it of the others too.
SAMPLE_RATE = 24_000
# libsndfile's scale, from 0 for the most bits to 1. This is 64 kbit/s.
_MP3_COMPRESSION = 0.63


class _Pipe(io.RawIOBase):
    """Where libsndfile writes. What it goes back to correct at the end has been sent already."""

    def __init__(self) -> None:
        self._place = self._length = 0
        self._unsent = b""

    def write(self, content: Any) -> int:
        self._unsent += bytes(content)[max(0, self._length - self._place) :]
        self._place += len(content)
        self._length = max(self._length, self._place)
        return len(content)

    def seek(self, offset: int, whence: int = 0) -> int:
        self._place = offset + (0, self._place, self._length)[whence]
        return self._place

    def readinto(self, buffer: Any) -> int:
        return 0

    def taken(self) -> bytes:
        content, self._unsent = self._unsent, b""
        return content


def _streamed(pieces: Iterable[Signal], **form: Any) -> Iterator[bytes]:
    with soundfile.SoundFile(pipe := _Pipe(), "w", SAMPLE_RATE, 1, **form) as sound:
        for samples in pieces:
            sound.write(samples)
            yield pipe.taken()
    yield pipe.taken()


def _mp3(pieces: Iterable[Signal]) -> Iterator[bytes]:
    """At a constant bit rate, from which players can tell the length that no header gives."""
    return _streamed(
        pieces, format="MP3", bitrate_mode="CONSTANT", compression_level=_MP3_COMPRESSION
    )


def _opus(pieces: Iterable[Signal]) -> Iterator[bytes]:
    return _streamed(pieces, format="OGG", subtype="OPUS")


def _wav(pieces: Iterable[Signal]) -> Iterator[bytes]:
    contents = map(pcm, pieces)
    yield stream_header(SAMPLE_RATE) + next(contents)
    yield from contents


def _flac(pieces: Iterable[Signal]) -> Iterator[bytes]:
    """Only once it is complete, since many programs cannot read one of unknown length."""
    with soundfile.SoundFile(file := io.BytesIO(), "w", SAMPLE_RATE, 1, format="FLAC") as sound:
        for samples in pieces:
            sound.write(samples)
            yield b""
    yield file.getvalue()


def _aac(pieces: Iterable[Signal]) -> Iterator[bytes]:
    """libsndfile has no encoder for it."""
    if (ffmpeg := shutil.which("ffmpeg")) is None:
        raise InputError("aac needs ffmpeg, which the server lacks. Ask for mp3, opus or wav.")
    command = [ffmpeg, "-v", "error", "-f", "flac", "-i", "pipe:", "-f", "adts", "pipe:"]
    for flac in _flac(pieces):
        yield flac and subprocess.check_output(command, input=flac)


class Format(NamedTuple):
    media_type: str
    encode: Callable[[Iterable[Signal]], Iterator[bytes]]


FORMATS = {
    "mp3": Format("audio/mpeg", _mp3),
    "opus": Format("audio/ogg", _opus),
    "aac": Format("audio/aac", _aac),
    "flac": Format("audio/flac", _flac),
    "wav": Format("audio/wav", _wav),
    "pcm": Format("audio/pcm", lambda pieces: map(pcm, pieces)),
}


def encoded(speech: Iterator[Speech], form: Format) -> Iterator[Audio]:
    seconds = 0.0

    def resampled() -> Iterator[Signal]:
        nonlocal seconds
        first = next(speech)
        resampler = soxr.ResampleStream(first.sample_rate, SAMPLE_RATE, 1, "float64")
        for piece in chain([first], speech):
            seconds += len(piece.samples) / piece.sample_rate
            yield resampler.resample_chunk(piece.samples).clip(-1, 1)
        yield resampler.resample_chunk(np.zeros(0), last=True).clip(-1, 1)

    for content in form.encode(resampled()):
        yield Audio(content, seconds)
        seconds = 0.0
