"""Automatic labelling of the events of Galas and Rodet 1990, section 3.1."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from pulsewright.base.arrays import Floats, Signal, runs
from pulsewright.dsp.fir import without_rumble
from pulsewright.dsp.marks import Marks
from pulsewright.dsp.spectra import NOISE_FLOOR
from pulsewright.speaking.labels.events import (
    FIRST_PULSE,
    LAST_PULSE,
    NOISES,
    PULSES,
    SINGULAR,
    Event,
)

_BURST_HZ = 1500
_BURST_MS, _GAP_MS, _CLOSURE_MS, _APART_MS = 4, 3, 20, 40
_RISE_DB, _RISE_WHERE_VOICED_DB = 12, 18
_BELOW_LOUDEST_DB = 40
_NOISE_SECONDS = 0.01
_PERIOD_SECONDS = (0.0005, 0.034)


class Labelled(NamedTuple):
    marks: Marks
    """The periodic events, and those of the noise between them."""
    singular: Floats
    """In samples."""


def find_bursts(samples: Signal, marks: Marks, sample_rate: int) -> Floats:
    """Where the upper band leaps above all that it had in the 20 ms before, in samples."""
    step = sample_rate // 1000
    upper = without_rumble(samples, _BURST_HZ, sample_rate)
    powers = np.add.reduceat(upper**2, np.arange(0, len(upper), step)) / step + NOISE_FLOOR
    lead = _CLOSURE_MS + _GAP_MS
    padded = np.pad(powers, (lead, _BURST_MS), constant_values=powers[0])
    levels = 10 * np.log10(sliding_window_view(padded, _BURST_MS).mean(axis=1))
    now = levels[lead:][: len(powers)]
    before = sliding_window_view(levels, _CLOSURE_MS - _BURST_MS + 1).max(axis=1)[: len(now)]
    voiced = np.interp(np.arange(len(now)) * step, marks.times, marks.voiced) == 1
    leaps = now - before > np.where(voiced, _RISE_WHERE_VOICED_DB, _RISE_DB)
    bursts: list[int] = []
    for start, stop in runs(leaps & (now > now.max() - _BELOW_LOUDEST_DB)):
        if not bursts or start - bursts[-1] > _APART_MS:
            bursts.append(start + int(powers[start : stop + _BURST_MS].argmax()))
    return (np.array(bursts) + 0.5) * step


def as_events(labelled: Labelled, sample_rate: int) -> list[Event]:
    marks, seconds = labelled.marks, labelled.marks.times / sample_rate
    events = [Event(time / sample_rate, SINGULAR) for time in labelled.singular]
    for each in marks.stretches:
        events += _continuum(seconds[each], PULSES)
    for start, stop in runs(~marks.voiced):
        first, last = max(0, seconds[start]), seconds[stop - 1]
        # The shortest noise has one mark, and starts and ends just beside it.
        first, last = (first, last) if first < last else (max(0, last - 1e-4), last + 1e-4)
        count = 1 + max(1, round((last - first) / _NOISE_SECONDS))
        events += _continuum(np.linspace(first, last, count), NOISES) * bool(last > 0)
    return sorted(events)


def _continuum(seconds: Floats, kinds: tuple[str, str, str]) -> list[Event]:
    names = [kinds[0], *[kinds[1]] * (len(seconds) - 2), kinds[2]]
    return [Event(float(time), name) for time, name in zip(seconds, names, strict=True)]


def from_events(events: Sequence[Event], sample_count: int, sample_rate: int) -> Labelled:
    """Noise or a long gap also ends a stretch of pulses. A pulse that is left alone is singular."""
    stretches: list[list[float]] = [[]]
    for seconds, kind in events:
        gap = seconds - stretches[-1][-1] if stretches[-1] else _PERIOD_SECONDS[0]
        if kind in (*NOISES, FIRST_PULSE) or (kind in PULSES and gap > _PERIOD_SECONDS[1]):
            stretches.append([])
        if kind in PULSES and gap >= _PERIOD_SECONDS[0]:
            stretches[-1].append(seconds)
        if kind == LAST_PULSE:
            stretches.append([])
    lone = [stretch[0] for stretch in stretches if len(stretch) == 1]
    singular = np.unique([*lone, *(seconds for seconds, kind in events if kind == SINGULAR)])
    pulses = (np.array(stretch) * sample_rate for stretch in stretches)
    return Labelled(Marks.around(pulses, sample_count, sample_rate), singular * sample_rate)
