"""Marks all through a recording: one in each period where it is voiced, and evenly elsewhere."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Bools, Floats, runs
from pulsewright.dsp.units import between_frames, frame_centres, frames_in

# Further apart, they would smear a stop's burst (Acero 1998, section 2).
_LONGEST_UNVOICED_SECONDS = 0.01
_USUAL_SECONDS = 0.006
_MARKS_AT_ONCE = 400


@dataclass(frozen=True)
class Marks:
    times: Floats
    """In fractional samples."""
    voiced: Bools

    @classmethod
    def around(cls, stretches: Iterable[Floats], sample_count: int, sample_rate: int) -> "Marks":
        """The marks of voiced `stretches`, with the gaps filled at the pace of their neighbours."""
        usual, longest = _USUAL_SECONDS * sample_rate, _LONGEST_UNVOICED_SECONDS * sample_rate
        parts, last, pace = [], -2 * usual, usual
        for whole in stretches:
            if len(stretch := whole[whole > last + pace / 2]) > 1:
                first_pace = min(stretch[1] - stretch[0], longest)
                parts += [_between(last, stretch[0], pace, first_pace), stretch]
                last, pace = stretch[-1], min(stretch[-1] - stretch[-2], longest)
        parts.append(_between(last, max(sample_count, last) + 3 * usual, pace, usual))
        voiced = np.repeat(np.arange(len(parts)) % 2 == 1, [len(part) for part in parts])
        return cls(np.concatenate(parts), voiced)

    def __len__(self) -> int:
        return len(self.times)

    @property
    def stretches(self) -> list[slice]:
        return [slice(*run) for run in runs(self.voiced)]

    @cached_property
    def gaps(self) -> Floats:
        """(2, marks): to the mark before and to the one after. Voiced ones look no further than
        their own stretch.
        """
        gaps = np.pad(np.diff(self.times), 1, mode="edge")
        before, after = gaps[:-1].copy(), gaps[1:].copy()
        for each in self.stretches:
            before[each.start], after[each.stop - 1] = after[each.start], before[each.stop - 1]
        return np.array([before, after])

    @property
    def periods(self) -> Floats:
        return self.gaps.mean(axis=0)

    def by_frame(self, values: Floats, sample_count: int, sample_rate: int) -> Floats:
        """Each mark's row of `values`, interpolated to the frames."""
        centres = frame_centres(frames_in(sample_count, sample_rate), sample_rate)
        return between_frames(values, np.interp(centres, self.times, np.arange(len(self))))


def in_blocks(count: int) -> Iterator[slice]:
    """A few marks at a time, so that their spectra take little memory."""
    return (slice(first, first + _MARKS_AT_ONCE) for first in range(0, count, _MARKS_AT_ONCE))


def _between(start: float, stop: float, first_pace: float, last_pace: float) -> Floats:
    count = max(2, round(2 * (stop - start) / (first_pace + last_pace)))
    passed = np.cumsum(np.linspace(first_pace, last_pace, count))
    return start + (stop - start) * passed[:-1] / passed[-1]
