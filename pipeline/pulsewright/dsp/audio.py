"""Reading audio files."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import soundfile
import soxr

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError

AUDIO_SUFFIXES = (".wav", ".flac", ".aif", ".aiff", ".ogg", ".opus", ".mp3", ".au", ".caf", ".sph")
MAX_RECORDING_SECONDS = 600
FULL_SCALE_16_BIT = 32768
# A channel 20 dB below the loudest has no microphone on it.
_LIVE_CHANNEL_POWER = 0.01
_SHORTFALL = re.compile(r"(?:data|SSND|Data Size) *: (\d+) \(should be (\d+)\)")
_WHOLE_SHARE = 0.98
# A program that writes to a pipe cannot go back to fill in the length, and claims a huge one.
_UNKNOWN_LENGTH = 0x7F000000
_BLOCK_FRAMES = 1 << 17


def read_audio(path: Path) -> tuple[Signal, int]:
    """A recording's samples, mixed to mono and without DC offset, and their rate."""
    with _opened(path) as sound:
        if sound.frames > MAX_RECORDING_SECONDS * sound.samplerate:
            raise InputError(
                f"{path}: lasts more than {MAX_RECORDING_SECONDS // 60} minutes. "
                "Cut it into sentences."
            )
        channels = _finite(path, sound.read(always_2d=True))
        _check_whole(path, sound, len(channels))
    if len(channels) == 0 or not np.ptp(channels, axis=0).any():
        raise InputError(f"{path}: holds no sound. Record it again.")
    centred = np.stack([channel - channel.mean() for channel in channels.T.copy()])
    signs = _channel_signs(centred @ centred.T)
    return (centred * signs[:, None])[signs != 0].mean(axis=0), sound.samplerate


@dataclass(frozen=True)
class LongAudio:
    """A recording of any length, checked, to be read a block at a time as `read_speech` would."""

    path: Path
    sample_rate: int
    sample_count: int
    offsets: Floats
    weights: Floats

    @classmethod
    def checked(cls, path: Path, max_hours: int) -> "LongAudio":
        with _opened(path) as sound:
            if sound.frames > 3600 * max_hours * sound.samplerate:
                raise InputError(f"{path}: lasts more than {max_hours} hours. Divide it.")
            count, sums, peaks = 0, np.zeros(sound.channels), []
            products = np.zeros((sound.channels, sound.channels))
            for block in _blocks(path, sound):
                count, sums = count + len(block), sums + block.sum(axis=0)
                products += block.T @ block
                peaks.append(block[np.sort([*block.argmax(axis=0), *block.argmin(axis=0)])])
            _check_whole(path, sound, count)
        if count == 0:
            raise InputError(f"{path}: holds no sound. Record it again.")
        signs = _channel_signs(products - np.outer(sums, sums) / count)
        extremes = (np.vstack(peaks) - sums / count) @ signs
        weights = signs * np.sign(extremes[abs(extremes).argmax()]) / max(1, abs(signs).sum())
        return cls(path, sound.samplerate, count, sums / count, weights)

    def blocks(self) -> Iterator[Signal]:
        with _opened(self.path) as sound:
            for block in _blocks(self.path, sound):
                yield (block - self.offsets) @ self.weights + 0.0


@contextmanager
def _opened(path: Path) -> Iterator[soundfile.SoundFile]:
    try:
        with path.open("rb") as file, soundfile.SoundFile(file) as sound:
            yield sound
    except OSError as error:
        raise InputError(f"{path}: cannot be read: {error.strerror}. Check the file.") from error
    except soundfile.LibsndfileError as error:
        raise InputError(
            f"{path}: is damaged or is not audio ({error.error_string.rstrip('.')}). "
            "Export it again as WAV or FLAC."
        ) from error


def _blocks(path: Path, sound: soundfile.SoundFile) -> Iterator[Floats]:
    while len(block := sound.read(_BLOCK_FRAMES, always_2d=True)):
        yield _finite(path, block)


def _finite(path: Path, channels: Floats) -> Floats:
    if not np.isfinite(channels).all():
        raise InputError(f"{path}: holds samples that are not numbers. Export it again.")
    return channels


def read_speech(path: Path, sample_rate: int) -> Signal:
    """A recording at `sample_rate`, with a sign that is the same for its inverted copy."""
    samples, own_rate = read_audio(path)
    return resample(upright(samples), own_rate, sample_rate)


def upright(samples: Signal) -> Signal:
    """The same samples for a signal and for its negative. Adding 0 turns -0.0 into 0.0."""
    return samples * np.sign(samples[np.argmax(np.abs(samples))]) + 0.0


def _channel_signs(covariances: Floats) -> Floats:
    """What turns each channel to agree with the loudest; 0 if it does not carry the sound."""
    powers = covariances.diagonal()
    is_live = powers >= _LIVE_CHANNEL_POWER * powers.max()
    return np.where(covariances[powers.argmax()] < 0, -1.0, 1.0) * is_live


def resample(samples: Signal, from_rate: int, to_rate: int) -> Signal:
    return samples if from_rate == to_rate else soxr.resample(samples, from_rate, to_rate)


def clipped_share(samples: Signal) -> float:
    """The share of samples that lie in flat runs at either extreme."""
    extreme = (samples == samples.max()) | (samples == samples.min())
    return float(np.mean(extreme[1:] & (samples[1:] == samples[:-1])))


def _check_whole(path: Path, sound: soundfile.SoundFile, frames_read: int) -> None:
    """libsndfile reads what there is of a file that was cut off, and only notes it in its log."""
    found = _SHORTFALL.search(sound.extra_info)
    promised, present = (int(found[1]), int(found[2])) if found else (sound.frames, frames_read)
    if present < _WHOLE_SHARE * promised and promised < _UNKNOWN_LENGTH:
        raise InputError(
            f"{path}: is cut off after {present / promised:.0%} of its length. Copy it again."
        )
