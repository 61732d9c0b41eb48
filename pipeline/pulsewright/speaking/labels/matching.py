"""Ask many questions of many labels at once."""

import re
from array import array
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter

import ahocorasick
import numpy as np

from pulsewright.base.arrays import Bools
from pulsewright.speaking.labels.questions import Question

_EDGE = "\n"


class Matcher:
    """One automaton finds every pattern that is plain text. The few others are expressions."""

    def __init__(self, questions: Sequence[Question]) -> None:
        askers: dict[str, list[int]] = defaultdict(list)
        for index, question in enumerate(questions):
            for pattern in question.patterns:
                askers[pattern].append(index)
        self._question_count = len(questions)
        self._expressions: list[tuple[re.Pattern[str], bytes]] = []
        plain: dict[str, list[int]] = defaultdict(list)
        for pattern, indices in askers.items():
            # With an edge mark at both ends of a label, a leading or trailing star is implied.
            core = f"{_EDGE}{pattern}{_EDGE}".replace(f"{_EDGE}*", "").replace(f"*{_EDGE}", "")
            if core.strip(_EDGE) and "*" not in core and "?" not in core:
                plain[core] += indices
            else:
                self._expressions.append((_expression(pattern), array("i", indices).tobytes()))
        self._automaton = ahocorasick.Automaton()
        for core, indices in plain.items():
            self._automaton.add_word(core, array("i", indices).tobytes())
        self._automaton.make_automaton()

    def answers(self, contexts: Sequence[str]) -> Bools:
        """Return the answers, with a row for each label and a column for each question."""
        answers = np.zeros((len(contexts), self._question_count), dtype=bool)
        for row, context in zip(answers, contexts, strict=True):
            found = self._automaton.iter(f"{_EDGE}{context}{_EDGE}") if self._automaton else ()
            true = b"".join(map(itemgetter(1), found))
            for expression, indices in self._expressions:
                if expression.search(context):
                    true += indices
            row.put(np.frombuffer(true, np.intc), True)
        return answers


def _expression(pattern: str) -> re.Pattern[str]:
    pieces = [re.escape(piece).replace(r"\?", ".") for piece in pattern.split("*")]
    if len(pieces) == 1:
        return re.compile(rf"\A{pieces[0]}\Z")
    first, *middle, last = pieces
    if not first and not last and len(middle) == 1:
        return re.compile(middle[0])
    # Atomic groups take each piece's first occurrence, so many stars cannot make it backtrack.
    return re.compile(rf"\A{first}{''.join(f'(?>.*?{piece})' for piece in middle)}.*{last}\Z")
