"""The dynamic programme of Gale and Church (1993), between sentences and runs of speech."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import (
    INFINITY,
    Doubles,
    Doubles2D,
    Index,
    Int32s2D,
    Longs,
    log,
    whole,
)

from pulsewright.base.arrays import Ints
from pulsewright.base.kernel import kernel, require


@kernel
def align_lengths(
    spoken: Longs,
    passed: Doubles,
    ends: Doubles,
    expected: Doubles,
    deviations: Doubles,
    most_runs: Index,
    stray_cost: float,
    skip_cost: float,
    skip_cost_each: float,
) -> tuple[float, Ints]:
    """The best score, and from the last its rows of a sentence, its first run and its stop.

    `passed` adds up what runs score within a sentence, and `ends` what more for ending one.
    """
    count, sentences = ends.shape[0], expected.shape[0]
    require(len(spoken) == len(passed) == count + 1, len(deviations) == sentences)
    best: Doubles2D = np.full((count + 1, sentences + 1), -np.inf)
    from_run: Int32s2D = np.zeros((count + 1, sentences + 1), np.int32)
    from_sentence: Int32s2D = np.zeros((count + 1, sentences + 1), np.int32)
    logs: Doubles = np.log(expected)
    constants: Doubles = np.log(np.multiply(deviations, np.sqrt(2 * np.pi)))
    best[0, 0] = 0.0
    a: Index
    b: Index
    s: Index
    with cython.nogil:
        for b in range(count + 1):
            for a in range(max(0, b - most_runs), b):
                length = log(spoken[b] - spoken[a])
                gain = passed[b] - passed[a] + ends[b - 1] - length
                for s in range(sentences + 1):
                    value = best[a, s] - stray_cost
                    if value > best[b, s] and a == b - 1:
                        best[b, s], from_run[b, s], from_sentence[b, s] = value, a, s
                    if s > 0:
                        z = (length - logs[s - 1]) / deviations[s - 1]
                        value = best[a, s - 1] + gain - z * z / 2 - constants[s - 1]
                        if value > best[b, s]:
                            best[b, s], from_run[b, s], from_sentence[b, s] = value, a, s - 1
            skipped, source = -INFINITY, 0
            for s in range(sentences + 1):
                if skipped > best[b, s]:
                    best[b, s], from_run[b, s], from_sentence[b, s] = skipped, b, source
                elif best[b, s] - skip_cost > skipped:
                    skipped, source = best[b, s] - skip_cost, s
                skipped -= skip_cost_each
    path, b, s = [], count, whole(np.argmax(best[count]))
    score = best[b, s]
    while b > 0:
        a, before = from_run[b, s], from_sentence[b, s]
        if a < b and before < s:
            path.append((before, a, b))
        b, s = a, before
    return score, np.array(path, np.int64).reshape(-1, 3)
