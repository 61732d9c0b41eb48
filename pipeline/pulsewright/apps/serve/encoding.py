"""Speech is encoded in the formats of OpenAI's API while it is being made."""

import io
import shutil
import subprocess
from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from typing import Any

import numpy as np
import soundfile
import soxr

from pulsewright.apps.serve.jobs import Audio
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError
from pulsewright.dsp.wavfile import pcm, stream_header
from pulsewright.speaking.engine.speech import Speech

# OpenAI's `pcm` has this rate and no header. Clients expect the rate of the other formats too.
_SAMPLE_RATE = 24_000
# This is a constant 64 kbit/s, from which players can tell the length that no header gives.
_MP3: dict[str, Any] = {"format": "MP3", "bitrate_mode": "CONSTANT", "compression_level": 0.63}

Encoder = Callable[[Iterator[Signal]], Iterator[bytes]]


def _by_libsndfile(pieces: Iterator[Signal], **form: Any) -> Iterator[bytes]:
    """Yield the file as it grows. FLAC waits, since many programs need its length in its header."""
    file, sent = io.BytesIO(), 0
    with soundfile.SoundFile(file, "w", _SAMPLE_RATE, 1, **form) as sound:
        for samples in pieces:
            sound.write(samples)
            content = b"" if sound.format == "FLAC" else file.getbuffer()[sent:].tobytes()
            sent += len(content)
            yield content
    yield file.getvalue()[sent:]


def _wav(pieces: Iterator[Signal]) -> Iterator[bytes]:
    yield stream_header(_SAMPLE_RATE) + pcm(next(pieces))
    yield from map(pcm, pieces)


def _aac(pieces: Iterator[Signal]) -> Iterator[bytes]:
    if (ffmpeg := shutil.which("ffmpeg")) is None:
        raise InputError("aac needs ffmpeg, which the server lacks. Ask for mp3, opus or wav.")
    command = [ffmpeg, "-v", "error", "-f", "flac", "-i", "pipe:", "-f", "adts", "pipe:"]
    for flac in _by_libsndfile(pieces, format="FLAC"):
        yield flac and subprocess.check_output(command, input=flac)


FORMATS: dict[str, tuple[str, Encoder]] = {
    "mp3": ("audio/mpeg", partial(_by_libsndfile, **_MP3)),
    "opus": ("audio/ogg", partial(_by_libsndfile, format="OGG", subtype="OPUS")),
    "aac": ("audio/aac", _aac),
    "flac": ("audio/flac", partial(_by_libsndfile, format="FLAC")),
    "wav": ("audio/wav", _wav),
    "pcm": ("audio/pcm", partial(map, pcm)),
}


def encode(speech: Iterator[Speech], encoder: Encoder) -> Iterator[Audio]:
    seconds = 0.0

    def resampled() -> Iterator[Signal]:
        nonlocal seconds
        first = next(speech)
        resampler = soxr.ResampleStream(first.sample_rate, _SAMPLE_RATE, 1, "float64")
        for piece in chain([first], speech):
            seconds += len(piece.samples) / piece.sample_rate
            yield resampler.resample_chunk(piece.samples).clip(-1, 1)
        yield resampler.resample_chunk(np.zeros(0), last=True).clip(-1, 1)

    for content in encoder(resampled()):
        yield Audio(content, seconds)
        seconds = 0.0
