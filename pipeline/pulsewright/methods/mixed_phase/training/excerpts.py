"""The network learns from a random sample of short excerpts, which bounds its memory and time."""

from collections.abc import Iterator, Sequence
from itertools import chain
from zlib import crc32

import numpy as np

from pulsewright.base.arrays import Arrays, Floats, Ints
from pulsewright.dsp.filters import smoothed, without_rumble
from pulsewright.dsp.marks import stretches
from pulsewright.dsp.melcepstrum import mel_warping
from pulsewright.dsp.units import sample_frame, samples_in, seconds_to_frames
from pulsewright.speaking.excitation.interface import by_name, concatenated
from pulsewright.speaking.excitation.parameters import Parameters
from pulsewright.speaking.excitation.timbre import RenderOptions
from pulsewright.speaking.model.streams import HNR, PITCH, SPECTRUM

FRAMES, MOST = seconds_to_frames(0.6), 1000  # Ten minutes are as good as more.
_STREAMS = (SPECTRUM, PITCH, HNR)
_RUMBLE_HZ = 55  # The synthesiser makes nothing below the voice, and so is not asked to.
_MOST_MARKS = 960  # An excerpt has so many at 1600 Hz, the highest pitch that can be tracked.
_LOCKING_PERIODS = 2.5  # Marks follow the epochs no faster than this, so that they get no jitter.


def excerpts_of(planned: Parameters, samples: Floats, epochs: Ints) -> Arrays:
    """Cut a recording into excerpts, each with a random rank that depends on it alone."""
    rate, marks = planned.sample_rate, _locked(planned, epochs)
    samples, length = without_rumble(samples, _RUMBLE_HZ, rate), samples_in(FRAMES, rate)
    count = len(planned.clusters) // FRAMES
    # The excerpts lie in the middle, since the ends are silent.
    firsts = sample_frame(len(planned.clusters) % FRAMES // 2, rate) + FRAMES * np.arange(count)
    starts = np.array([samples_in(first, rate) for first in firsts.tolist()], dtype=np.int64)
    found = {name: planned.streams[name][firsts[:, None] + np.arange(FRAMES)] for name in _STREAMS}
    found["samples"] = np.pad(samples, (0, 1))[starts[:, None] + np.arange(length)]
    following = np.searchsorted(marks, starts)[:, None] + np.arange(_MOST_MARKS)
    found["marks"] = np.append(marks, np.inf)[following.clip(0, len(marks))] - starts[:, None]
    ranks = np.array([crc32(each.tobytes()) for each in found["samples"]], dtype=np.int64)
    return {name: each.astype(np.float32) for name, each in found.items()} | {"ranks": ranks}


def sampled(groups: Sequence[Arrays]) -> Arrays:
    """Keep the excerpts of lowest rank, which are the same however the corpus was sharded."""
    every = {name: [*chain(*parts)] for name, parts in by_name(groups).items()}
    kept = np.argsort(every.get("ranks", []), kind="stable")[:MOST]
    # A recording may be too short for any excerpt, and its arrays then have only a shape.
    if not len(kept):
        return concatenated(groups)
    return {name: np.array([rows[at] for at in kept]) for name, rows in every.items()}


def unpacked(excerpts: Arrays, sample_rate: int) -> Iterator[tuple[Parameters, Floats]]:
    """Yield each excerpt's measured parameters and its samples."""
    clusters, options = np.full(FRAMES, -1), RenderOptions(enhance=False)
    warping = mel_warping(sample_rate)
    for at, samples in enumerate(excerpts["samples"]):
        streams, marks = {name: excerpts[name][at] for name in _STREAMS}, excerpts["marks"][at]
        own = marks[marks < len(samples)]
        yield Parameters(sample_rate, warping, streams, clusters, own, options), samples


def _locked(planned: Parameters, epochs: Ints) -> Floats:
    """Move the marks smoothly onto the epochs, so that short windows see the pulses in step."""
    marks, periods = planned.pitch_marks, planned.periods
    if not len(epochs) or not len(marks):
        return marks
    nearest = epochs[np.searchsorted((epochs[1:] + epochs[:-1]) / 2, marks)]
    cycles, moved = (nearest - marks) / periods, marks.copy()
    phasors = np.exp(2j * np.pi * cycles) * (abs(cycles) < 1)
    for own in stretches(marks, periods):
        smooth = smoothed(phasors[own, None], _LOCKING_PERIODS, "symmetric")[:, 0]
        moved[own] += np.unwrap(np.angle(smooth)) / (2 * np.pi) * periods[own]
    return np.sort(moved)
