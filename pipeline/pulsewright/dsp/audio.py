"""Reading and writing audio files."""

import io
from pathlib import Path

import numpy as np
import soundfile
import soxr

from pulsewright.base.arrays import Signal
from pulsewright.base.atomic import atomic_file
from pulsewright.base.errors import InputError

MAX_RECORDING_SECONDS = 600
FULL_SCALE_16_BIT = 32768


def read_audio(path: Path) -> tuple[Signal, int]:
    """A recording's samples, mixed to mono and without DC offset, and their rate."""
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            sample_rate = sound.samplerate
            if sound.frames > MAX_RECORDING_SECONDS * sample_rate:
                raise InputError(
                    f"{path}: lasts more than {MAX_RECORDING_SECONDS // 60} minutes. "
                    "Cut it into sentences."
                )
            samples = sound.read(always_2d=True).mean(axis=1)
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the file.") from error
    except soundfile.LibsndfileError as error:
        raise InputError(
            f"{path}: is damaged or is not audio ({error.error_string.rstrip('.')}). "
            "Export it again as WAV or FLAC."
        ) from error
    if not np.isfinite(samples).all():
        raise InputError(f"{path}: holds samples that are not numbers. Export it again.")
    if len(samples) == 0 or np.ptp(samples) == 0:
        raise InputError(f"{path}: holds no sound. Record it again.")
    return samples - samples.mean(), sample_rate


def resample(samples: Signal, from_rate: int, to_rate: int) -> Signal:
    return samples if from_rate == to_rate else soxr.resample(samples, from_rate, to_rate)


def write_wav(path: Path, samples: Signal, sample_rate: int) -> None:
    """Write 16-bit PCM."""
    levels = np.rint(samples * FULL_SCALE_16_BIT).clip(-FULL_SCALE_16_BIT, FULL_SCALE_16_BIT - 1)
    # Encoded in memory, because libsndfile would hide the cause of a failed write.
    encoded = io.BytesIO()
    soundfile.write(encoded, levels.astype(np.int16), sample_rate, format="WAV")
    with atomic_file(path) as file:
        file.write(encoded.getvalue())
