"""Decision-tree context clustering: a tree for each stream and state, and one for durations."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from pulsewright.base.arrays import Bools
from pulsewright.base.workers import Workers
from pulsewright.building.training.data import (
    DURATIONS,
    Tying,
    Utterance,
    space_of,
    states_of,
    untied,
)
from pulsewright.building.training.mdl_tree import grow_tree
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.statistics import row_parts
from pulsewright.speaking.labels.derive import silence_question
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.states import WINDOWS
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees, join_trees

_SILENCE, FIRST_INHERITED = 0, 1
# Excitations learn something for each cluster, so these trees cannot be pruned afterwards.
_MOST_CLUSTERS_OF_A_STATE = 4000
_LABELS_AT_ONCE = 8 * 1024


@dataclass(frozen=True)
class Survey:
    """Questions, and the answers (labels, questions) of the training labels."""

    questions: list[Question]
    answers: Bools

    @classmethod
    def of(
        cls,
        contexts: Sequence[str],
        questions: Sequence[Question],
        inherited: Sequence[Question] = (),
    ) -> "Survey":
        """Ask about silence, all that is `inherited` from a base, and then each question that
        divides the labels in a new way."""
        questions = [silence_question(contexts), *inherited, *questions]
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
        kept = sorted({*first_to_divide.values(), *range(FIRST_INHERITED + len(inherited))})
        answers = np.unpackbits(unlike.take(kept, axis=1), axis=0, count=len(contexts)).view(bool)
        answers ^= first[kept]
        return cls([questions[index] for index in kept], answers)

    @classmethod
    def asking(cls, contexts: Sequence[str], questions: list[Question]) -> "Survey":
        """With just these questions."""
        matcher, answers = Matcher(questions), np.empty((len(contexts), len(questions)), bool)
        for at in range(0, len(contexts), _LABELS_AT_ONCE):
            answers[at : at + _LABELS_AT_ONCE] = matcher.answers(
                contexts[at : at + _LABELS_AT_ONCE]
            )
        return cls(questions, answers)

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
    if name == SPECTRUM:
        frames = row_parts(statistics[: len(survey.answers)], len(WINDOWS))[0].sum()
        least = max(settings.min_occupancy, frames / _MOST_CLUSTERS_OF_A_STATE)
        settings = replace(settings, min_occupancy=least)
    # A rare phone that shared a duration leaf with pauses would come out very long.
    first = _SILENCE if name == DURATIONS else None
    return grow_tree(survey.answers, statistics[: len(survey.answers)], space, settings, first)


def cluster_streams(
    corpus_of: Callable[[str], Iterable[Utterance]],
    survey: Survey,
    settings: Mapping[str, TreeSettings],
    floor_share: float,
    workers: Workers,
) -> dict[str, Trees]:
    """The trees of each stream that has `settings`. Each thread takes a tree."""
    tasks = [(name, state) for name in settings for state in states_of(name)]

    def grow(task: tuple[str, int]) -> Trees:
        name, state = task
        return cluster(corpus_of(name), survey, name, state, settings[name], floor_share)

    grown = dict(zip(tasks, workers.map(grow, tasks, "growing trees"), strict=True))
    trees = {n: join_trees([grown[n, state] for state in states_of(n)]) for n in settings}
    workers.note(", ".join(f"{name}: {each.leaf_count} leaves" for name, each in trees.items()))
    return trees
