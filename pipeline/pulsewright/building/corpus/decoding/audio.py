"""This module reads a recording as one channel of samples: whole, in stretches, or in blocks."""

from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.errors import InputError
from pulsewright.building.corpus.decoding.streams import Stream, open_stream
from pulsewright.building.corpus.settings import MAX_RECORDING_SECONDS
from pulsewright.dsp.resampling import resample

# A channel that is 20 dB below the loudest has no microphone on it.
_LIVE_CHANNEL_POWER = 0.01


class TooLongError(InputError):
    """A recording is too long to be held in memory at once."""


def read_audio(path: Path, channel: int | None = None) -> tuple[Signal, int]:
    """Return a recording's samples without DC offset, and their rate.

    The channels are mixed to mono, unless `channel` chooses one of them, counted from 0.
    """
    blocks, count = [], 0
    with open_stream(path) as stream:
        for block in _blocks(path, stream, channel):
            blocks.append(block)
            if (count := count + len(block)) > MAX_RECORDING_SECONDS * stream.sample_rate:
                limit = f"{MAX_RECORDING_SECONDS // 60} minutes"
                raise TooLongError(f"{path}: lasts more than {limit}. Cut it into sentences.")
    if not blocks or not np.ptp(samples := _mono(blocks)):
        raise InputError(f"{path}: holds no sound. Record it again.")
    return samples, stream.sample_rate


def read_speech(path: Path, sample_rate: int) -> Signal:
    """Return a recording at `sample_rate`, with the sign that its inverted copy would get too."""
    samples, own_rate = read_audio(path)
    return resample(upright(samples), own_rate, sample_rate)


def read_stretches(
    path: Path, spans: Iterable[tuple[float, float]], channel: int | None = None
) -> Iterator[tuple[Signal, int]]:
    """Yield each stretch as `read_audio` would give it, in one pass over a recording.

    `spans` are in seconds, in the order of their starts. What lies past the end is left off.
    """
    with open_stream(path) as stream:
        blocks, rate = _blocks(path, stream, channel), stream.sample_rate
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
            parts = [each[max(0, first - at) : stop - at] for at, each in held if at < stop]
            yield _mono(parts) if parts and first < stop else np.zeros(0), rate


@dataclass(frozen=True)
class LongAudio:
    """A checked recording of any length gives, in blocks, the samples that `read_speech` would."""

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
            for block in _blocks(path, stream):
                if (count := count + len(block)) > 3600 * max_hours * stream.sample_rate:
                    raise InputError(f"{path}: lasts more than {max_hours} hours. Divide it.")
                sums += block.sum(axis=0)
                products += block.T @ block
                peaks.append(block[np.sort([*block.argmax(axis=0), *block.argmin(axis=0)])])
        if count == 0:
            raise InputError(f"{path}: holds no sound. Record it again.")
        signs = _channel_signs(products - np.outer(sums, sums) / count)
        if channel is not None:
            signs = np.eye(stream.channel_count)[channel]
        extremes = (np.vstack(peaks) - sums / count) @ signs
        weights = signs * np.sign(extremes[abs(extremes).argmax()]) / max(1, abs(signs).sum())
        return cls(path, stream.sample_rate, count, sums / count, weights)

    def blocks(self) -> Iterator[Signal]:
        with open_stream(self.path) as stream:
            yield from ((block - self.offsets) @ self.weights + 0.0 for block in stream.blocks)


def upright(samples: Signal) -> Signal:
    """Return the same samples for a signal and for its negative. Adding 0 turns -0.0 into 0.0."""
    return samples * np.sign(samples[np.argmax(np.abs(samples))]) + 0.0


def clipped_share(samples: Signal) -> float:
    """Return the share of the samples that lie in flat runs at either extreme."""
    extreme = (samples == samples.max()) | (samples == samples.min())
    return float(np.mean(extreme[1:] & (samples[1:] == samples[:-1])))


def _blocks(path: Path, stream: Stream, channel: int | None = None) -> Iterator[Floats]:
    for block in stream.blocks:
        if not np.isfinite(block).all():
            raise InputError(f"{path}: holds samples that are not numbers. Export it again.")
        yield block if channel is None else block[:, [channel]]


def _mono(blocks: list[Floats]) -> Signal:
    """Join blocks of (frames, channels), remove each channel's offset, and mix the channels."""
    centred = np.empty((blocks[0].shape[1], sum(map(len, blocks))))
    np.concatenate(blocks, out=centred.T)
    centred -= centred.mean(axis=1, keepdims=True)
    if len(centred) == 1:
        return centred[0]
    signs = _channel_signs(centred @ centred.T)
    return (centred * signs[:, None])[signs != 0].mean(axis=0)


def _channel_signs(covariances: Floats) -> Floats:
    """Return the sign that makes each channel agree with the loudest, or 0 for a dead channel."""
    powers = covariances.diagonal()
    is_live = powers >= _LIVE_CHANNEL_POWER * powers.max()
    return np.where(covariances[powers.argmax()] < 0, -1.0, 1.0) * is_live
