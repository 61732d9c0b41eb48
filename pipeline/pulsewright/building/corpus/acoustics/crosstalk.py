"""This module tells whether a recording's channels hold several speakers, and when each speaks.

Two microphones on one speaker hear the same sound through different filters, so their coherence is
high and the balance of their levels is steady. Speakers who talk at once lower the coherence, and
speakers who take turns move the balance.
"""

from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import numpy as np
import soxr
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Spectra, runs
from pulsewright.building.corpus.decoding.streams import Stream, open_stream

# A frame is long enough to hold most of a room's echo, and the band is the one that all speech has.
_RATE, _FRAME, _HOP = 4000, 1024, 256
_BAND = slice(_FRAME * 100 // _RATE, _FRAME * 1800 // _RATE)
HOP_SECONDS = _HOP / _RATE
# Coherence is measured over six seconds, in which neither a speaker nor a clock drifts far.
_SEGMENT_STEPS = 96
# Half a second of sound is more than a click, and less than a short sentence.
_LEAST_STEPS = 8
# Speech lies within 20 dB of its peaks. It varies by more than 4 dB, and hiss and hum by less.
_SPEECH_RANGE_DB, _LEAST_VARIATION_DB = 20, 4
# A speaker is at least this much louder in their own microphone than in another's.
_LEAST_LEAD_DB = 6
# On six voices in simulated rooms, two microphones on one speaker had a median of 0.5 to 0.97. Two
# speakers at once had 0.05, or 0.3 where each was 14 dB down in the other's channel.
_LEAST_COHERENCE = 0.4
# People who take turns interrupt each other less than this. A smaller turn may be a passing noise.
_MOST_OVERLAP, _LEAST_TURN_SHARE = 0.3, 0.01


class Channels(NamedTuple):
    """The `live` channels have speech. Several speakers have `turns` in steps, and may overlap."""

    live: list[int]
    turns: list[list[tuple[int, int]]]
    overlap: bool


def compare_channels(path: Path) -> Channels | None:
    """Return None for a recording with one channel."""
    with open_stream(path) as stream:
        if stream.channel_count == 1:
            return None
        segments = [_measured(each) for each in _segments(stream)]
    undecided = Channels([*range(stream.channel_count)], [], False)
    if sum(len(powers) for powers, _ in segments) < 2 * _LEAST_STEPS:
        return undecided
    powers = np.vstack([powers for powers, _ in segments]) + 1e-20
    ordered = np.sort(10 * np.log10(powers), axis=0)
    tops = ordered[-max(_LEAST_STEPS, len(powers) // 1000)]
    floors = ordered[len(powers) // 20]
    varies = ordered[-_LEAST_STEPS // 2] - floors >= _LEAST_VARIATION_DB
    if not varies.any():
        return undecided
    live = np.flatnonzero(varies & (tops >= tops[varies].max() - _SPEECH_RANGE_DB))
    # The mean over half a second hides a delay or an echo in one channel.
    padded = np.pad(powers[:, live], ((_LEAST_STEPS // 2, _LEAST_STEPS // 2), (0, 0)), "edge")
    means = sliding_window_view(padded, _LEAST_STEPS + 1, axis=0).mean(axis=2)
    levels = 10 * np.log10(means) - tops[live]
    is_loud = levels > np.maximum(floors + _LEAST_VARIATION_DB - tops, -_SPEECH_RANGE_DB)[live]
    is_own = is_loud & (levels > levels.max(axis=1, keepdims=True) - _LEAST_LEAD_DB)
    least = [np.full(len(steps), pairs[np.ix_(live, live)].min()) for steps, pairs in segments]
    at_once = (is_own.sum(axis=1) > 1) & (np.concatenate(least) < _LEAST_COHERENCE)
    overlap = bool(at_once.sum() > _MOST_OVERLAP * is_own.sum(axis=0).min())
    turns = [runs(own) for own in is_own.T] if overlap or _take_turns(levels) else []
    return Channels(live.tolist(), turns, overlap)


def _take_turns(levels: Floats) -> bool:
    """Return whether the balance of the channels moves far while there is strong speech."""
    strong = levels[levels.max(axis=1) > -_SPEECH_RANGE_DB / 2]
    balances = np.sort(strong[:, 1:] - strong[:, :1], axis=0)
    least = max(_LEAST_STEPS, int(_LEAST_TURN_SHARE * len(strong)))
    if len(strong) <= 2 * least:
        return False
    return bool((balances[-least] - balances[least - 1] > 2 * _LEAST_LEAD_DB).any())


def _segments(stream: Stream) -> Iterator[Spectra]:
    """Yield the recording's short-time spectra, as arrays of (steps, channels, bins)."""
    frames, window = _frames(stream), np.hanning(_FRAME).astype(np.float32)
    while some := [*islice(frames, _SEGMENT_STEPS)]:
        yield np.fft.rfft(np.array(some) * window, norm="ortho")[..., _BAND]


def _frames(stream: Stream) -> Iterator[Floats]:
    resampler = soxr.ResampleStream(stream.sample_rate, _RATE, stream.channel_count, quality="LQ")
    held = np.zeros(((_FRAME - _HOP) // 2, stream.channel_count), dtype=np.float32)
    for block in stream.blocks:
        held = np.vstack([held, resampler.resample_chunk(np.nan_to_num(block.astype(np.float32)))])
        if len(held) >= _FRAME:
            frames = sliding_window_view(held, _FRAME, axis=0)[::_HOP]
            yield from frames
            held = held[len(frames) * _HOP :]


def _measured(spectra: Spectra) -> tuple[Floats, Floats]:
    """Return each step's power in each channel, and each pair's magnitude-squared coherence."""
    powers = (abs(spectra) ** 2).sum(axis=2)
    by_bin = spectra.transpose(2, 1, 0).astype(complex)
    cross = abs(by_bin @ by_bin.conj().transpose(0, 2, 1))
    own = cross.diagonal(axis1=1, axis2=2) + 1e-20
    products = own[:, :, None] * own[:, None]
    return powers, np.average(cross**2 / products, axis=0, weights=products**0.25)
