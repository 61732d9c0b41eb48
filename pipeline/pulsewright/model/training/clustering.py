"""Tying the states of all labels: a tree for each stream and state, and one for durations."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pulsewright.base.arrays import Bools
from pulsewright.labels.derive import silence_question
from pulsewright.labels.matching import Matcher
from pulsewright.labels.questions import Question
from pulsewright.model.states import STATES
from pulsewright.model.training.data import DURATIONS
from pulsewright.model.training.estimation import Alignment, Estimator, Tying
from pulsewright.model.training.growing import grow_tree
from pulsewright.model.training.settings import TreeSettings
from pulsewright.model.trees import Trees, join_trees

_SILENCE = 0


@dataclass(frozen=True)
class Survey:
    """Questions, and the answers (labels, questions) of the training labels."""

    questions: list[Question]
    answers: Bools

    @classmethod
    def of(cls, contexts: Sequence[str], questions: Sequence[Question]) -> "Survey":
        """Ask about silence, then each question that divides the labels in a new way."""
        questions = [silence_question(contexts), *questions]
        answers = Matcher(questions).answers(contexts)
        first_to_divide: dict[bytes, int] = {}
        for index, column in enumerate(np.packbits(answers != answers[0], axis=0).T):
            if index == _SILENCE or column.any():
                first_to_divide.setdefault(column.tobytes(), index)
        kept = list(first_to_divide.values())
        return cls([questions[index] for index in kept], answers.take(kept, axis=1))

    def tying(self, trees: Mapping[str, Trees]) -> Tying:
        return {name: each.leaves(self.answers) for name, each in trees.items()}


def cluster(
    estimator: Estimator, survey: Survey, alignment: Alignment, settings: Mapping[str, TreeSettings]
) -> dict[str, Trees]:
    """Trees for each name in `settings`, from the untied statistics of every distinct label."""
    data, occupancies = estimator.data, alignment.occupancies
    spaces = estimator.spaces(settings, alignment)

    def grow(task: tuple[str, int]) -> Trees:
        name, state = task
        statistics = data.untied(name, occupancies, state)
        # A rare phone that shared a duration leaf with pauses would come out very long.
        first = _SILENCE if name == DURATIONS else None
        return grow_tree(survey.answers, statistics, spaces[name], settings[name], first)

    tasks = [(n, state) for n in settings for state in range(1 if n == DURATIONS else STATES)]
    grown = dict(zip(tasks, estimator.workers.map(grow, tasks, "growing trees"), strict=True))
    return {
        name: join_trees([tree for task, tree in grown.items() if task[0] == name])
        for name in settings
    }
