"""Trees grow from sums over the labels that give the rarer answer to each question.

Neighbouring questions ask about the same thing, such as the next phone, so a run of them has few
patterns of answers. An English label gives about 180 rarer answers, but has only 30 patterns. So
labels are first summed by pattern, and then patterns by question.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Ints, offsets

_MOST_PATTERNS = 64  # The questions about one phone have a pattern for each phone of the language.


class SparseAnswers(NamedTuple):
    """`patterns` is (labels, runs). Each gives the rarer answer to `questions` from its start."""

    dense: Bools
    patterns: Ints
    starts: Ints
    questions: Ints

    @classmethod
    def of(cls, answers: Bools) -> "SparseAnswers":
        patterns: list[Ints] = []
        rare: list[Ints] = []
        for run, numbers in _runs(answers):
            _, examples, counts = np.unique(numbers, return_index=True, return_counts=True)
            said = answers[examples, run]
            usual = 2 * counts @ said > len(answers)
            patterns.append(len(rare) + numbers.astype(np.int32))
            rare += [run.start + np.flatnonzero(row != usual) for row in said]
        starts, questions = offsets([*map(len, rare)]), np.concatenate(rare).astype(np.int32)
        return cls(answers, np.column_stack(patterns), starts, questions)


def _runs(answers: Bools) -> Iterator[tuple[slice, Ints]]:
    """Yield each run of questions, with the number of each label's pattern within that run."""
    packed = np.packbits(answers, axis=1, bitorder="little").T.copy()  # Bits transpose sooner.
    # Each label has twice its pattern's number, which leaves a bit for the next answer.
    first, doubled = 0, np.zeros(len(answers), np.uint8)
    for question in range(answers.shape[1]):
        said = (packed[question // 8] >> question % 8) & 1
        finer = (doubled | said).tobytes()
        # Searching and translating bytes take a fraction of the time of numpy's indexing.
        occurs = np.array([value in finer for value in range(2 * _MOST_PATTERNS)])
        if occurs.sum() > _MOST_PATTERNS:
            yield slice(first, question), doubled // 2
            first, doubled = question, 2 * said
        else:
            table = np.resize(2 * (occurs.cumsum() - 1), 256).astype(np.uint8)
            doubled = np.frombuffer(finer.translate(table), np.uint8)
    yield slice(first, answers.shape[1]), doubled // 2
