"""Decision trees tie states by minimum description length (MDL; Shinoda and Watanabe 2000).

Each stream has a tree for each state, and the durations have one.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.sparse_answers import SparseAnswers
from pulsewright.building.training.statistics import (
    DURATIONS,
    Space,
    Tying,
    Utterance,
    states_of,
    tally,
    untied,
)
from pulsewright.building.training.tree_kernels import sum_sides
from pulsewright.speaking.labels.derive import silence_question
from pulsewright.speaking.labels.matching import Matcher
from pulsewright.speaking.labels.questions import Question
from pulsewright.speaking.model.streams import SPECTRUM
from pulsewright.speaking.model.trees import Trees, join_trees

_SILENCE, FIRST_INHERITED = 0, 1  # These are places among a table's questions.
# Excitations learn something for each cluster, so these trees cannot be pruned afterwards.
_MOST_CLUSTERS_OF_A_STATE = 4000
_LABELS_AT_ONCE = 8 * 1024  # Only so many labels' answers to all questions are unpacked at a time.
_TIE = 1e-6  # Gains closer than this are a tie, which goes to the earlier question on any machine.


@dataclass(frozen=True)
class AnswerTable:
    """This table holds questions, and the training labels' answers as (labels, questions)."""

    questions: list[Question]
    answers: Bools

    @classmethod
    def of(
        cls, contexts: Sequence[str], asked: Sequence[Question], inherited: Sequence[Question] = ()
    ) -> "AnswerTable":
        """Keep silence, a base's questions, and each other that divides the labels in a new way."""
        questions = [silence_question(contexts), *inherited, *asked]
        matcher = Matcher(questions)
        first = matcher.answers(contexts[:1])[0]
        starts = range(0, len(contexts), _LABELS_AT_ONCE)
        blocks = (contexts[at : at + _LABELS_AT_ONCE] for at in starts)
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
    def asking(cls, contexts: Sequence[str], questions: list[Question]) -> "AnswerTable":
        return cls(questions, Matcher(questions).answers(contexts))

    @cached_property
    def sparse(self) -> SparseAnswers:
        return SparseAnswers.of(self.answers)

    def tying(self, trees: Mapping[str, Trees]) -> Tying:
        return {name: each.leaves(self.answers) for name, each in trees.items()}


def cluster_streams(
    corpus_of: Callable[[str], Iterable[Utterance]],
    answer_table: AnswerTable,
    settings: Mapping[str, TreeSettings],
    floor_share: float,
    workers: Workers,
) -> dict[str, Trees]:
    """Grow the trees of each stream that has `settings`, from every distinct label's statistics."""

    def grow(task: tuple[str, int]) -> Trees:
        name, state = task
        rows, own = untied(corpus_of(name), name, state, label_count), settings[name]
        if name == SPECTRUM:
            least = rows[:, 0].sum() / _MOST_CLUSTERS_OF_A_STATE
            own = replace(own, min_occupancy=max(own.min_occupancy, least))
        # A rare phone that shared a duration leaf with pauses would come out very long.
        return grow_tree(answers, rows, spaces[name], own, _SILENCE if name == DURATIONS else None)

    def space_of(name: str) -> Space:
        one_row = np.zeros((label_count, len(states_of(name))), np.int64)
        return Space.of(name, tally(corpus_of(name), {name: one_row})[name], floor_share)

    answers, label_count = answer_table.sparse, len(answer_table.answers)
    spaces = {name: space_of(name) for name in settings}
    tasks = [(name, state) for name in settings for state in states_of(name)]
    grown = dict(zip(tasks, workers.map(grow, tasks, "growing trees"), strict=True))
    trees = {n: join_trees([grown[n, state] for state in states_of(n)]) for n in settings}
    workers.note(", ".join(f"{name}: {each.leaf_count} leaves" for name, each in trees.items()))
    return trees


def grow_tree(
    answers: SparseAnswers,
    rows: Floats,
    space: Space,
    settings: TreeSettings,
    first: int | None = None,
) -> Trees:
    """Split labels, given their answers and statistics, while a split pays for its parameters.

    The root asks the question `first`, if that divides the labels at all, whatever it gains. Each
    node that waits has the `sides`: for each question, the sum of the labels with the rarer answer.
    """
    labels: Ints = np.arange(len(answers.dense))
    questions: Ints = np.arange(answers.dense.shape[1])
    total, sides = side_sums(answers, rows, labels, questions)
    parameters = 2 * space.means.size + (len(space.means) if space.multi_space else 0)
    least_gain = settings.mdl_factor * parameters / 2 * np.log(max(total[0], 1))
    is_forced = first is not None and len(np.unique(answers.dense[:, first])) == 2
    asked: list[int] = []
    links, leaf_count = [0], 0  # The root has one link, and each node two.
    waiting = [(0, labels, questions, total, sides)]
    while waiting:
        place, labels, questions, total, sides = waiting.pop()
        if first is not None and is_forced and not asked:
            choice = first
        else:
            gains = space.gains(total, sides, settings.min_occupancy - _TIE)
            if (best := gains.max(initial=0)) <= least_gain + _TIE:
                links[place], leaf_count = ~leaf_count, leaf_count + 1
                continue
            choice = questions[np.argmax(gains >= best - _TIE)]
            # A question that leaves too little on one side does so in every node below too.
            questions, sides = questions[gains > -np.inf], sides[gains > -np.inf]
        # Only the smaller child is summed, and the larger is what is left.
        yes = answers.dense[labels, choice]
        few = int(2 * yes.sum() < len(yes))
        few_total, few_sides = side_sums(answers, rows, labels[yes == few], questions)
        sides -= few_sides
        sums = {few: (few_total, few_sides), 1 - few: (total - few_total, sides)}
        waiting += [(len(links) + a, labels[yes == a], questions, *sums[a]) for a in (0, 1)]
        links[place] = len(asked)
        links += [0, 0]
        asked.append(choice)
    branches = np.array(links[1:], dtype=np.int64).reshape(-1, 2)
    return Trees(np.array(links[:1]), np.array(asked, dtype=np.int64), branches)


def side_sums(
    answers: SparseAnswers, rows: Floats, labels: Ints, questions: Ints
) -> tuple[Floats, Floats]:
    """Sum the labels' rows, and for each of `questions` those that give the rarer answer."""
    places = np.full(answers.dense.shape[1], -1)
    places[questions] = np.arange(len(questions))
    patterns = answers.patterns.take(labels, axis=0)
    return sum_sides(patterns, answers.starts, answers.questions, rows, labels, places)
