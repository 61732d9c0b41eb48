"""This loop finds many short patterns in labels, and notes the questions that they answer."""

from __future__ import annotations

import cython
import numpy as np
from cython.cimports.pulsewright.base.kernel_types import Flags2D, Index, Int32s, Longs

from pulsewright.base.arrays import Bools
from pulsewright.base.kernel import are_edges, kernel, require, within


@kernel
def answered(
    text: Int32s,
    label_edges: Longs,
    characters: Int32s,
    pattern_edges: Longs,
    bucket_edges: Longs,
    askers: Int32s,
    asker_edges: Longs,
    question_count: Index,
) -> Bools:
    """Answer yes, in a label's row, to the `askers` of each pattern that occurs in it.

    Labels and patterns are code points end to end. The patterns are sorted into 4096 buckets by
    their first two, as `64 * first + second`, so only a few are tried at each place in a label.
    """
    labels, patterns = len(label_edges) - 1, len(pattern_edges) - 1
    require(are_edges(label_edges, labels, len(text)), are_edges(bucket_edges, 4096, patterns))
    require(are_edges(pattern_edges, patterns, len(characters)), within(askers, 0, question_count))
    require(are_edges(asker_edges, patterns, len(askers)))
    answers: Flags2D = np.zeros((labels, question_count), np.bool_)
    with cython.nogil:
        for label in range(labels):
            stop = label_edges[label + 1]
            for at in range(label_edges[label], stop - 1):
                bucket = (64 * (text[at] & 63) + text[at + 1]) & 4095
                for pattern in range(bucket_edges[bucket], bucket_edges[bucket + 1]):
                    first = pattern_edges[pattern]
                    length = pattern_edges[pattern + 1] - first
                    same: Index = 0
                    most = min(length, stop - at)
                    while same < most and text[at + same] == characters[first + same]:
                        same += 1
                    if same == length:
                        for asker in range(asker_edges[pattern], asker_edges[pattern + 1]):
                            answers[label, askers[asker]] = True
    return np.asarray(answers)
