"""A first guess at where a text's sentences lie in speech, from their lengths and the pauses.

It is Gale and Church's (1993) alignment of translations, with seconds on one side. It needs no
model of any sound, and is right often enough to learn one from.
"""

from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints, kernel, offsets, runs

_STEPS_PER_PHONE = np.geomspace(4, 16, 19)
_MOST_RUNS_IN_A_SENTENCE = 12
# In natural logs, as are the scores.
_STRAY_SPEECH_COST, _SKIP_COST, _SKIP_COST_EACH = 2.5, 5.0, 0.02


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
        score, found = _align(spoken, np.r_[0, passing.cumsum()], ends, expected, deviations)
        if score > best:
            best, path = score, found[::-1].tolist()
    return [Found(s, int(starts[a]), int(stops[b - 1])) for s, a, b in path]


@kernel
def _align(
    spoken: Ints, passed: Floats, ends: Floats, expected: Floats, deviations: Floats
) -> tuple[float, Ints]:
    """The best score, and from the last its rows of a sentence, its first run and its stop.

    `passed` adds up what runs score within a sentence, and `ends` what more for ending one.
    """
    count, sentences = len(ends), len(expected)
    best = np.full((count + 1, sentences + 1), -np.inf)
    came = np.zeros((count + 1, sentences + 1, 2), dtype=np.int32)
    best[0, 0] = 0.0
    logs, constants = np.log(expected), np.log(deviations * np.sqrt(2 * np.pi))
    for b in range(count + 1):
        for a in range(max(0, b - _MOST_RUNS_IN_A_SENTENCE), b):
            length = np.log(spoken[b] - spoken[a])
            gain = passed[b] - passed[a] + ends[b - 1] - length
            for s in range(sentences + 1):
                value = best[a, s] - _STRAY_SPEECH_COST
                if value > best[b, s] and a == b - 1:
                    best[b, s], came[b, s, 0], came[b, s, 1] = value, a, s
                if s > 0:
                    z = (length - logs[s - 1]) / deviations[s - 1]
                    value = best[a, s - 1] + gain - z * z / 2 - constants[s - 1]
                    if value > best[b, s]:
                        best[b, s], came[b, s, 0], came[b, s, 1] = value, a, s - 1
        skipped, source = -np.inf, 0
        for s in range(sentences + 1):
            if skipped > best[b, s]:
                best[b, s], came[b, s, 0], came[b, s, 1] = skipped, b, source
            elif best[b, s] - _SKIP_COST > skipped:
                skipped, source = best[b, s] - _SKIP_COST, s
            skipped -= _SKIP_COST_EACH
    path, size = np.zeros((count, 3), dtype=np.int64), 0
    b, s = count, int(np.argmax(best[count]))
    score = best[b, s]
    while b > 0:
        a, before = came[b, s, 0], came[b, s, 1]
        if a < b and before < s:
            path[size, 0], path[size, 1], path[size, 2] = before, a, b
            size += 1
        b, s = a, before
    return score, path[:size]
