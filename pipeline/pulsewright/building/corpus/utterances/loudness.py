"""Where there is speech in a recording, to judge by its level alone."""

import numpy as np

from pulsewright.base.arrays import Bools, Signal, runs

STEP_SECONDS = 0.01
_RANGE_DB = 30
_ABOVE_NOISE_DB = 8


def is_loud(samples: Signal, sample_rate: int) -> Bools:
    """For each step. Weak consonants may count as quiet, but no pause counts as loud."""
    size = STEP_SECONDS * sample_rate
    starts = (np.arange(max(1, int(len(samples) / size))) * size).astype(int)
    powers = np.add.reduceat(np.square(samples), starts)
    ordered = np.sort(powers)
    quiet, loud = ordered[len(ordered) // 20], ordered[-1 - min(len(ordered) // 20, 20)]
    above_noise = min(quiet * 10 ** (_ABOVE_NOISE_DB / 10), loud / 10)
    return powers > max(loud * 10 ** (-_RANGE_DB / 10), above_noise)


def loud_spans(samples: Signal, sample_rate: int) -> list[list[int]]:
    """The first step and the stop of each sound that lasts as long as a vowel."""
    return [
        [start, stop] for start, stop in runs(is_loud(samples, sample_rate)) if stop - start > 4
    ]
