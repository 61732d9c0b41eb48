"""This module divides recordings into groups whose measurements differ by more than chance.

A table has a row for each recording, in the corpus's order, and NaN for what is not known.
"""

from collections.abc import Callable
from itertools import combinations

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints

# Fewer recordings than these show no run and no modes. The most groups bound the time taken.
_SHORTEST_RUN, _FEWEST_TO_DIVIDE, _MOST_GROUPS = 4, 8, 64
# A step must be too large for chance, as Student's t measures it, and large enough to matter.
_LEAST_T, _LEAST_STEP = 5, 0.5
# Cutting one normal distribution in two gives 2.7, and a uniform one 3.5.
_LEAST_ASHMAN_D = 4.2


def partition(
    table: Floats, deviations: Floats, distance: Callable[[Ints, Ints], float]
) -> list[Ints]:
    """Return groups of rows, the largest first, from a table in units of a difference that matters.

    `deviations` are those to be expected of each column within a group. Binary segmentation finds
    runs of rows, and rows that are shuffled are told apart where a column has two modes. Then
    groups are joined again while their `distance` is below 1.
    """
    groups: list[Ints] = []
    waiting = [np.arange(len(table))]
    while waiting:
        rows = waiting.pop(0)
        is_full = len(groups) + len(waiting) >= _MOST_GROUPS
        if is_full or (side := _division(table[rows], deviations)) is None:
            groups.append(rows)
        else:
            waiting += [rows[side], rows[~side]]
    return sorted(_joined(groups, distance), key=lambda rows: (-len(rows), rows[:1].tolist()))


def _division(table: Floats, deviations: Floats) -> Bools | None:
    """Mark one side of the clearest run if there is any, or else of the clearest two modes."""
    runs, modes = [], []
    rows = np.arange(len(table))
    for column, deviation in zip(table.T, deviations, strict=True):
        known = np.flatnonzero(~np.isnan(column))
        if len(known) < _FEWEST_TO_DIVIDE:
            continue
        values = column[known]
        shares, steps, scatters = _cuts(values)
        t = steps / scatters * np.sqrt(len(values) * shares * (1 - shares))
        t[: _SHORTEST_RUN - 1] = t[len(t) - _SHORTEST_RUN + 1 :] = 0
        if t[at := t.argmax()] >= _LEAST_T and steps[at] >= _LEAST_STEP / 4:
            runs.append((t[at], rows < known[at + 1]))

        rising = np.sort(values)
        shares, steps, scatters = _cuts(rising)
        entropies = -shares * np.log(shares) - (1 - shares) * np.log(1 - shares)
        # These are Otsu's threshold, and Kittler and Illingworth's, which finds a small minority.
        for at in (scatters.argmin(), (np.log(scatters) + entropies).argmin()):
            d = steps[at] / min(scatters[at], deviation)
            if d >= _LEAST_ASHMAN_D and steps[at] >= _LEAST_STEP and rising[at] < rising[at + 1]:
                # A row without a value goes with the one before it.
                before = (np.searchsorted(known, rows, "right") - 1).clip(0)
                modes.append((steps[at] * entropies[at], values[before] <= rising[at]))
    return max(runs or modes, key=lambda each: each[0], default=(0, None))[1]


def _cuts(values: Floats) -> tuple[Floats, Floats, Floats]:
    """Return for each cut the share before it, the step between the means, and the deviation."""
    count, centred = len(values), values - values.mean()
    shares = np.arange(1, count) / count
    sizes = count * shares * (1 - shares)
    steps = np.abs(np.cumsum(centred)[:-1]) / sizes
    squares = np.maximum(centred @ centred - steps**2 * sizes, 1e-9)
    return shares, steps, np.sqrt(squares / (count - 2))


def _joined(groups: list[Ints], distance: Callable[[Ints, Ints], float]) -> list[Ints]:
    left = dict(enumerate(groups))
    apart = {(a, b): distance(left[a], left[b]) for a, b in combinations(left, 2)}
    while apart and min(apart.values()) < 1:
        a, b = min(apart, key=apart.__getitem__)
        left[a] = np.union1d(left[a], left.pop(b))
        apart = {pair: value for pair, value in apart.items() if b not in pair}
        apart |= {(i, j): distance(left[i], left[j]) for i, j in apart if a in (i, j)}
    return list(left.values())
