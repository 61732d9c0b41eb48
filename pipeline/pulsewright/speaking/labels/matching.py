"""Ask many questions of many labels at once."""

import re
from collections import defaultdict
from collections.abc import Sequence
from itertools import chain

import numpy as np

from pulsewright.base.arrays import Bools, Ints, offsets
from pulsewright.speaking.labels.matching_kernels import answered
from pulsewright.speaking.labels.questions import Question

_EDGE = "\n"
_BUCKETS = 4096  # The kernel has so many.


class Matcher:
    """A kernel finds every pattern that is plain text. The few others are expressions."""

    def __init__(self, questions: Sequence[Question]) -> None:
        askers: dict[str, list[int]] = defaultdict(list)
        for index, question in enumerate(questions):
            for pattern in question.patterns:
                askers[pattern].append(index)
        self._question_count = len(questions)
        self._expressions: list[tuple[re.Pattern[str], list[int]]] = []
        plain: dict[str, list[int]] = defaultdict(list)
        for pattern, indices in askers.items():
            # With an edge mark at both ends of a label, a leading or trailing star is implied.
            core = f"{_EDGE}{pattern}{_EDGE}".replace(f"{_EDGE}*", "").replace(f"*{_EDGE}", "")
            if len(core) > 1 and core.strip(_EDGE) and "*" not in core and "?" not in core:
                plain[core] += indices
            else:
                self._expressions.append((_expression(pattern), indices))
        cores = sorted(plain, key=_bucket)
        bucket_edges = np.searchsorted([*map(_bucket, cores)], np.arange(_BUCKETS + 1))
        self._patterns, groups = (*_joined(cores), bucket_edges), [plain[core] for core in cores]
        self._askers = np.array([*chain(*groups)], np.int32), offsets([*map(len, groups)])

    def answers(self, contexts: Sequence[str]) -> Bools:
        """Return the answers, with a row for each label and a column for each question."""
        labels = _joined([f"{_EDGE}{context}{_EDGE}" for context in contexts])
        answers = answered(*labels, *self._patterns, *self._askers, self._question_count)
        for expression, indices in self._expressions:
            rows = [row for row, context in enumerate(contexts) if expression.search(context)]
            answers[np.ix_(rows, indices)] = True
        return answers


def _bucket(core: str) -> int:
    return (64 * ord(core[0]) + ord(core[1])) % _BUCKETS


def _joined(texts: Sequence[str]) -> tuple[Ints, Ints]:
    """Return the code points of all texts, and where each starts."""
    return np.array(["".join(texts)]).view(np.int32), offsets([*map(len, texts)])


def _expression(pattern: str) -> re.Pattern[str]:
    pieces = [re.escape(piece).replace(r"\?", ".") for piece in pattern.split("*")]
    if len(pieces) == 1:
        return re.compile(rf"\A{pieces[0]}\Z")
    first, *middle, last = pieces
    if not first and not last and len(middle) == 1:
        return re.compile(middle[0])
    # Atomic groups take each piece's first occurrence, so many stars cannot make it backtrack.
    return re.compile(rf"\A{first}{''.join(f'(?>.*?{piece})' for piece in middle)}.*{last}\Z")
