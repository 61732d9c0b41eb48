"""Tying the states of all labels: a tree for each stream and state, and one for durations."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools
from pulsewright.labels.derive import silence_question
from pulsewright.labels.matching import Matcher
from pulsewright.labels.questions import Question
from pulsewright.model.training.data import DURATIONS, Tying, Utterance, space_of, untied
from pulsewright.model.training.growing import grow_tree
from pulsewright.model.training.settings import TreeSettings
from pulsewright.model.trees import Trees

_SILENCE = 0
_LABELS_AT_ONCE = 8 * 1024


@dataclass(frozen=True)
class Survey:
    """Questions, and the answers (labels, questions) of the training labels."""

    questions: list[Question]
    answers: Bools

    @classmethod
    def of(cls, contexts: Sequence[str], questions: Sequence[Question]) -> "Survey":
        """Ask about silence, then each question that divides the labels in a new way."""
        questions = [silence_question(contexts), *questions]
        matcher = Matcher(questions)
        first = matcher.answers(contexts[:1])[0]
        blocks = (
            contexts[at : at + _LABELS_AT_ONCE] for at in range(0, len(contexts), _LABELS_AT_ONCE)
        )
        unlike = np.vstack([np.packbits(matcher.answers(b) != first, axis=0) for b in blocks])
        first_to_divide: dict[bytes, int] = {}
        for index, column in enumerate(unlike.T):
            if index == _SILENCE or column.any():
                first_to_divide.setdefault(column.tobytes(), index)
        kept = list(first_to_divide.values())
        answers = np.unpackbits(unlike.take(kept, axis=1), axis=0, count=len(contexts)).view(bool)
        answers ^= first[kept]
        return cls([questions[index] for index in kept], answers)

    def tying(self, trees: Mapping[str, Trees]) -> Tying:
        return {name: each.leaves(self.answers) for name, each in trees.items()}


def cluster(
    corpus: Iterable[Utterance],
    survey: Survey,
    name: str,
    state: int,
    settings: TreeSettings,
    floor_share: float,
) -> Trees:
    """The tree of one stream and state, from the untied statistics of every distinct label."""
    statistics = untied(corpus, name, state, len(survey.answers))
    space = space_of(name, statistics, floor_share)
    # A rare phone that shared a duration leaf with pauses would come out very long.
    first = _SILENCE if name == DURATIONS else None
    return grow_tree(survey.answers, statistics[: len(survey.answers)], space, settings, first)
