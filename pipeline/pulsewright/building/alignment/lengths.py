"""A first guess at where a text's sentences lie in speech, from their lengths and the pauses.

It is Gale and Church's (1993) alignment of translations, with seconds on one side. It needs no
model of any sound, and is right often enough to learn one from.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Ints, offsets, runs
from pulsewright.building.alignment.lengths_kernels import align_lengths

_STEPS_PER_PHONE = np.geomspace(4, 16, 19)
_MOST_RUNS_IN_A_SENTENCE = 12
# Of stray speech, of a skip, and of each sentence in it. In natural logs, as are the scores.
_COSTS = 2.5, 5.0, 0.02


class Found(NamedTuple):
    sentence: int
    start: int
    stop: int
    """In steps."""


def by_lengths(speech: Bools, phone_counts: Ints) -> list[Found]:
    """At whichever speaking rate fits best. Speech and sentences may each be passed over."""
    starts, stops = np.array(runs(speech)).T
    spoken = offsets(stops - starts)
    gaps = np.log(np.append(starts[1:] - stops[:-1], len(speech)))
    best, path = -np.inf, []
    for pace in _STEPS_PER_PHONE:
        expected = pace * phone_counts
        # As many of the longest pauses as there are sentences are likely to end one.
        share = np.clip(spoken[-1] / expected.mean() / len(gaps), 0.02, 0.98)
        ending = 1 / (1 + np.exp(3 * (np.quantile(gaps, 1 - share) - gaps)))
        ending = (0.7 * ending + 0.3 * share).clip(0.02, 0.98)
        # Scores are likelihood ratios against pauses that fall at random.
        passing = np.log(1 - ending) + (stops - starts) / expected.mean()
        ends = np.log(ending / (1 - ending) / share * spoken[-1] / len(gaps))
        deviations = np.sqrt(0.08**2 + 0.3 / phone_counts)
        score, found = align_lengths(
            spoken,
            np.r_[0, passing.cumsum()],
            ends,
            expected,
            deviations,
            _MOST_RUNS_IN_A_SENTENCE,
            *_COSTS,
        )
        if score > best:
            best, path = score, found[::-1].tolist()
    return [Found(s, int(starts[a]), int(stops[b - 1])) for s, a, b in path]
