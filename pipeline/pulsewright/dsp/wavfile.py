"""Speech is written as mono 16-bit WAV, to a file or to a pipe."""

import struct
import wave
import zlib
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

import numpy as np

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import FULL_SCALE_16_BIT

MAX_SAMPLES = 2**31 - 100  # RIFF counts bytes in 32 bits, and the header and tag need a few.
_HEADER_BYTES = 44


def read_wav(path: Path) -> Signal:
    """Read a file that `write_wav` wrote, just as it is. Users' files are for `read_audio`."""
    with path.open("rb") as file, wave.open(file) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), np.int16) / FULL_SCALE_16_BIT


def write_wav(path: Path, samples: Signal, sample_rate: int) -> None:
    write_pieces(path, [samples], sample_rate)


def write_pieces(
    path: Path, pieces: Iterable[Signal], sample_rate: int, signer: str | None = None
) -> int:
    """Write one piece after another, without keeping any, and return the number of samples.

    With a `signer`, the file ends with a tag that names that command and sums up the samples.
    """
    count = checksum = 0
    with atomic_file(path) as file:
        file.write(bytes(_HEADER_BYTES))
        for samples in pieces:
            count += len(samples)
            check_fits(path, count, sample_rate)
            file.write(content := pcm(samples))
            checksum = zlib.crc32(content, checksum)
        tag = _signature(signer, checksum) if signer else b""
        file.write(tag)
        file.seek(0)
        file.write(_header(sample_rate, _HEADER_BYTES - 8 + 2 * count + len(tag), 2 * count))
    return count


def wav_bytes(samples: Signal, sample_rate: int) -> bytes:
    """Return the content of a WAV file."""
    content = pcm(samples)
    return _header(sample_rate, _HEADER_BYTES - 8 + len(content), len(content)) + content


def is_signed_by(signer: str, path: Path) -> bool:
    """Tell whether `write_pieces` wrote this file for `signer`, and it has not been edited."""
    left, checksum = path.stat().st_size - _HEADER_BYTES - len(_signature(signer, 0)), 0
    with path.open("rb") as file:
        file.seek(_HEADER_BYTES)
        while left > 0 and (block := file.read(min(left, 1 << 20))):
            left, checksum = left - len(block), zlib.crc32(block, checksum)
        return file.read() == _signature(signer, checksum)


def _signature(signer: str, checksum: int) -> bytes:
    """Return RIFF's tag for the software that made a file. Its text must have an even length."""
    text = f"Pulsewright {signer} {checksum:08x}".encode()
    text += bytes(2 - len(text) % 2)
    return struct.pack("<4sI8sI", b"LIST", 12 + len(text), b"INFOISFT", len(text)) + text


def stream_pieces(file: BinaryIO, pieces: Iterable[Signal], sample_rate: int) -> None:
    """Write a header, and then each piece as soon as it is made."""
    file.write(stream_header(sample_rate))
    for samples in pieces:
        file.write(pcm(samples))
        file.flush()


def stream_header(sample_rate: int) -> bytes:
    """Return a header that claims the greatest length, as is usual in a pipe."""
    return _header(sample_rate, 2**32 - 1, 2**32 - 1)


def _header(sample_rate: int, riff_bytes: int, data_bytes: int) -> bytes:
    form = struct.pack("<IHHIIHH", 16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)
    return struct.pack("<4sI8s20s4sI", b"RIFF", riff_bytes, b"WAVEfmt ", form, b"data", data_bytes)


def pcm(samples: Signal) -> bytes:
    """Return the samples as little-endian integers of 16 bits."""
    levels = np.rint(samples * FULL_SCALE_16_BIT)
    return levels.clip(-FULL_SCALE_16_BIT, FULL_SCALE_16_BIT - 1).astype("<i2").tobytes()


def check_fits(path: Path, sample_count: float, sample_rate: int, source: str = "text") -> None:
    if sample_count > MAX_SAMPLES:
        hours = MAX_SAMPLES / sample_rate / 3600
        raise InputError(
            f"{path}: would last more than {hours:.0f} hours, which is all that a WAV file holds "
            f"at this rate. Divide the {source}."
        )
