"""Recordings as one channel of samples."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.audio_suffixes import AUDIO_SUFFIXES as AUDIO_SUFFIXES
from pulsewright.base.audio_suffixes import without_originals as without_originals
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.opening import open_stream
from pulsewright.building.corpus.decoding.stream import Stream
from pulsewright.dsp.resampling import resample

MAX_RECORDING_SECONDS = 600
# A channel 20 dB below the loudest has no microphone on it.
_LIVE_CHANNEL_POWER = 0.01


class _TooLong(Exception):
    pass


def read_audio(path: Path, channel: int | None = None) -> tuple[Signal, int]:
    """Return a recording's samples without DC offset, and their rate.

    The channels are mixed to mono, unless `channel` chooses one of them, counted from 0.
    """
    recording = read_short_audio(path, MAX_RECORDING_SECONDS, channel)
    if recording is None:
        raise InputError(
            f"{path}: lasts more than {MAX_RECORDING_SECONDS // 60} minutes. Cut it into sentences."
        )
    return recording


def read_short_audio(
    path: Path, max_seconds: float, channel: int | None = None
) -> tuple[Signal, int] | None:
    """As `read_audio`, or None if it lasts longer. No more than `max_seconds` are decoded."""
    try:
        with open_stream(path) as stream:
            blocks = [block.T for block in _blocks(path, stream, max_seconds, channel)]
    except _TooLong:
        return None
    if not blocks:
        raise _no_sound(path)
    samples = _mono(blocks)
    if not np.ptp(samples):
        raise _no_sound(path)
    return samples, stream.sample_rate


def read_stretches(
    path: Path, spans: Iterable[tuple[float, float]], channel: int | None = None
) -> Iterator[tuple[Signal, int]]:
    """Each stretch as `read_audio` would give it, in one pass over a recording of any length.

    `spans` are in seconds, in the order of their starts. What lies past the end is left off.
    """
    with open_stream(path) as stream:
        blocks, rate = _blocks(path, stream, np.inf, channel), stream.sample_rate
        held: deque[tuple[int, Floats]] = deque()
        reached = 0
        for start, end in spans:
            first, stop = round(start * rate), round(end * rate)
            while True:
                while held and held[0][0] + len(held[0][1]) <= first:
                    held.popleft()
                if reached >= stop or (block := next(blocks, None)) is None:
                    break
                held.append((reached, block))
                reached += len(block)
            parts = [each[max(0, first - at) : stop - at].T for at, each in held if at < stop]
            yield _mono(parts) if parts and first < stop else np.zeros(0), rate


def _mono(blocks: list[Floats]) -> Signal:
    """From blocks of (channels, samples)."""
    centred = np.empty((len(blocks[0]), sum(block.shape[1] for block in blocks)))
    np.concatenate(blocks, axis=1, out=centred)
    for channel in centred:
        channel -= channel.mean()
    if len(centred) == 1:
        return centred[0]
    signs = _channel_signs(centred @ centred.T)
    return (centred * signs[:, None])[signs != 0].mean(axis=0)


@dataclass(frozen=True)
class LongAudio:
    """A recording of any length, checked, to be read a block at a time as `read_speech` would."""

    path: Path
    sample_rate: int
    sample_count: int
    offsets: Floats
    weights: Floats

    @classmethod
    def checked(cls, path: Path, max_hours: int, channel: int | None = None) -> "LongAudio":
        with open_stream(path) as stream:
            count, sums, peaks = 0, np.zeros(stream.channel_count), []
            products = np.zeros((stream.channel_count, stream.channel_count))
            try:
                for block in _blocks(path, stream, 3600 * max_hours):
                    count, sums = count + len(block), sums + block.sum(axis=0)
                    products += block.T @ block
                    peaks.append(block[np.sort([*block.argmax(axis=0), *block.argmin(axis=0)])])
            except _TooLong:
                raise InputError(f"{path}: lasts more than {max_hours} hours. Divide it.") from None
        if count == 0:
            raise _no_sound(path)
        signs = _channel_signs(products - np.outer(sums, sums) / count)
        if channel is not None:
            signs = np.eye(stream.channel_count)[channel]
        extremes = (np.vstack(peaks) - sums / count) @ signs
        weights = signs * np.sign(extremes[abs(extremes).argmax()]) / max(1, abs(signs).sum())
        return cls(path, stream.sample_rate, count, sums / count, weights)

    def blocks(self) -> Iterator[Signal]:
        with open_stream(self.path) as stream:
            for block in _blocks(self.path, stream, np.inf):
                yield (block - self.offsets) @ self.weights + 0.0


def _blocks(
    path: Path, stream: Stream, max_seconds: float, channel: int | None = None
) -> Iterator[Floats]:
    count, most = 0, max_seconds * stream.sample_rate
    if (stream.frame_count or 0) > most:
        raise _TooLong
    for block in stream.blocks:
        if (count := count + len(block)) > most:
            raise _TooLong
        if not np.isfinite(block).all():
            raise InputError(f"{path}: holds samples that are not numbers. Export it again.")
        yield block if channel is None else block[:, [channel]]


def _no_sound(path: Path) -> InputError:
    return InputError(f"{path}: holds no sound. Record it again.")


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


def clipped_share(samples: Signal) -> float:
    """The share of samples that lie in flat runs at either extreme."""
    extreme = (samples == samples.max()) | (samples == samples.min())
    return float(np.mean(extreme[1:] & (samples[1:] == samples[:-1])))
