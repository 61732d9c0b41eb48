"""Marks lie all through a recording: one in each voiced period, and evenly elsewhere.

Pitch-synchronous overlap-add (PSOLA; Moulines and Charpentier 1990) cuts speech at them.
"""

from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import pairwise

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, runs
from pulsewright.base.records import frozen
from pulsewright.dsp.units import between_frames, frame_centres, frames_in

TIME_STEPS = 8  # A mark is stored to an eighth of a sample, so that 13 bits hold a period.
LONGEST_UNVOICED_SECONDS = 0.01  # Wider gaps would smear a stop's burst (Acero 1998, section 2).
USUAL_SECONDS = 0.006  # Far from voiced speech, marks are about a typical period apart.
_BREAK_PERIODS = 1.7  # A gap that has nearly room for another period is a break in voicing.
MARKS_AT_ONCE = 400  # The spectra of so many marks take little memory.
_MOST_MARKS = 2000  # Only a tone is voiced for longer, and memory should not grow with it.


@frozen
class Marks:
    times: Floats  # These are in fractional samples.
    voiced: Bools

    @classmethod
    def around(cls, stretches: Iterable[Floats], sample_count: int, sample_rate: int) -> "Marks":
        """Join the marks of voiced `stretches`, filling each gap at its neighbours' pace."""
        usual, longest = USUAL_SECONDS * sample_rate, LONGEST_UNVOICED_SECONDS * sample_rate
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
        """Row 0 is each mark's gap before and row 1 its gap after, never out of a voiced run."""
        gaps = np.diff(self.times)
        before, after = np.append(gaps[0], gaps), np.append(gaps, gaps[-1])
        for each in self.stretches:
            before[each.start], after[each.stop - 1] = after[each.start], before[each.stop - 1]
        return np.array([before, after])

    @cached_property
    def periods(self) -> Floats:
        return (self.gaps[0] + self.gaps[1]) / 2

    def by_frame(self, values: Floats, sample_count: int, sample_rate: int) -> Floats:
        """Interpolate `values`, which has a row for each mark, to the frames."""
        centres = frame_centres(frames_in(sample_count, sample_rate), sample_rate)
        return between_frames(values, np.interp(centres, self.times, np.arange(len(self))))


def in_blocks(count: int, size: int = MARKS_AT_ONCE) -> Iterator[slice]:
    """Yield slices that take `count` marks a few at a time."""
    return (slice(first, first + size) for first in range(0, count, size))


def _between(start: float, stop: float, first_pace: float, last_pace: float) -> Floats:
    count = max(2, round(2 * (stop - start) / (first_pace + last_pace)))
    passed = (first_pace + np.arange(count) * ((last_pace - first_pace) / (count - 1))).cumsum()
    return start + (stop - start) * passed[:-1] / passed[-1]


def joined(marks: Floats | Ints, periods: Floats) -> Bools:
    """Tell for each mark but the last whether the next is in the same voiced stretch."""
    return np.diff(marks) < _BREAK_PERIODS * np.maximum(periods[:-1], periods[1:])


def stretches(marks: Floats, periods: Floats) -> Iterator[slice]:
    """Yield the slice of the marks in each voiced stretch."""
    for start, stop in pairwise([0, *(1 + np.flatnonzero(~joined(marks, periods))), len(marks)]):
        for first in range(start, stop, _MOST_MARKS):
            yield slice(first, min(stop, first + _MOST_MARKS))


def neighbour_gaps(marks: Floats | Ints, periods: Floats) -> tuple[Floats, Floats]:
    """Return the gaps before and after each mark, with a period where it has no neighbour."""
    gaps, is_joined = np.maximum(np.diff(marks), 1), joined(marks, periods)
    before, after = periods.astype(np.float64), periods.astype(np.float64)
    before[1:][is_joined] = after[:-1][is_joined] = gaps[is_joined]
    return before, after
