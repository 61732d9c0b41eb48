"""Speech as 16-bit WAV."""

import struct
import wave
from collections.abc import Iterable
from pathlib import Path
from typing import BinaryIO

import numpy as np

from pulsewright.base.arrays import Ints, Signal
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError
from pulsewright.dsp.units import FULL_SCALE_16_BIT

MAX_SAMPLES = 2**31 - 100


def read_wav(path: Path) -> Signal:
    """A file that `write_wav` wrote, just as it is. Users' files are for `read_audio`."""
    with path.open("rb") as file, wave.open(file) as sound:
        return np.frombuffer(sound.readframes(sound.getnframes()), np.int16) / FULL_SCALE_16_BIT


def write_wav(path: Path, samples: Signal, sample_rate: int) -> None:
    write_pieces(path, [samples], sample_rate)


def write_pieces(path: Path, pieces: Iterable[Signal], sample_rate: int) -> int:
    """Write one piece after another, without keeping any. Returns the number of samples."""
    count = 0
    with atomic_file(path) as file, wave.open(file, "wb") as sound:
        sound.setparams((1, 2, sample_rate, 0, "NONE", ""))
        for samples in pieces:
            count += len(samples)
            check_fits(path, count, sample_rate)
            sound.writeframesraw(_levels(samples).tobytes())
    return count


def stream_pieces(file: BinaryIO, pieces: Iterable[Signal], sample_rate: int) -> None:
    """Pass each on at once."""
    file.write(stream_header(sample_rate))
    for samples in pieces:
        file.write(pcm(samples))
        file.flush()


def stream_header(sample_rate: int) -> bytes:
    """It claims the most that fits, as is usual in a pipe."""
    size = struct.pack("<I", 2**32 - 1)
    form = struct.pack("<IHHIIHH", 16, 1, 1, sample_rate, 2 * sample_rate, 2, 16)
    return b"RIFF%bWAVEfmt %bdata%b" % (size, form, size)


def pcm(samples: Signal) -> bytes:
    """16 bits, little-endian."""
    return _levels(samples).astype("<i2").tobytes()


def _levels(samples: Signal) -> Ints:
    levels = np.rint(samples * FULL_SCALE_16_BIT)
    return levels.clip(-FULL_SCALE_16_BIT, FULL_SCALE_16_BIT - 1).astype(np.int16)


def check_fits(path: Path, sample_count: float, sample_rate: int, source: str = "text") -> None:
    if sample_count > MAX_SAMPLES:
        hours = MAX_SAMPLES / sample_rate / 3600
        raise InputError(
            f"{path}: would last more than {hours:.0f} hours, which is all that a WAV file holds "
            f"at this rate. Divide the {source}."
        )
