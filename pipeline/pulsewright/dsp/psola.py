"""The pieces of pitch-synchronous overlap-add (PSOLA; Moulines and Charpentier 1990)."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints

# A gap of this many periods between two marks is a break in voicing.
_BREAK_PERIODS = 1.7
# Some ten seconds. Only a tone is voiced for longer, and memory should not grow with it.
_MOST_MARKS = 2000
# A wider window would let in the neighbouring pulses, and with them the old pitch.
_MOST_WIDENING = 1.25


def joined(marks: Floats | Ints, periods: Floats) -> Bools:
    """For each mark but the last, whether the next is in the same voiced stretch."""
    return np.diff(marks) < _BREAK_PERIODS * np.maximum(periods[:-1], periods[1:])


def stretches(marks: Floats, periods: Floats) -> Iterator[slice]:
    """The marks of each voiced stretch."""
    for start, stop in pairwise([0, *(1 + np.flatnonzero(~joined(marks, periods))), len(marks)]):
        for first in range(start, stop, _MOST_MARKS):
            yield slice(first, min(stop, first + _MOST_MARKS))


def neighbour_gaps(marks: Floats | Ints, periods: Floats) -> tuple[Floats, Floats]:
    """The distance to the mark before and to the one after, or a period where there is none."""
    gaps, is_joined = np.maximum(np.diff(marks), 1), joined(marks, periods)
    before, after = periods.astype(np.float64), periods.astype(np.float64)
    before[1:][is_joined] = after[:-1][is_joined] = gaps[is_joined]
    return before, after


def grain_windows(marks: Floats | Ints, periods: Floats, reach: int) -> Floats:
    """Hann windows (marks, 2 reach + 1) that end at the neighbouring marks, or else at `reach`."""
    before, after = (np.minimum(gaps, reach)[:, None] for gaps in neighbour_gaps(marks, periods))
    lags = np.arange(-reach, reach + 1)
    return np.cos(np.pi / 2 * np.minimum(abs(lags) / np.where(lags < 0, before, after), 1)) ** 2


def every_other_repeat(epochs: Ints) -> Bools:
    """Noise that is used again is played backwards there, which hides a stretch of up to twice."""
    numbers = np.arange(len(epochs))
    firsts = np.maximum.accumulate(np.where(np.diff(epochs, prepend=-1) != 0, numbers, 0))
    return (numbers - firsts) % 2 == 1


def widening(new_periods: Floats, own_periods: Floats) -> Floats:
    """For the window of a period that is laid at a lower pitch, where it would leave a gap."""
    return (new_periods / own_periods).clip(1, _MOST_WIDENING)
