"""State tying: one decision tree by minimum description length (MDL; Shinoda and Watanabe 2000)."""

from collections import deque
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.building.training.mdl_tree_kernels import sum_sides
from pulsewright.building.training.settings import TreeSettings
from pulsewright.building.training.statistics import Space
from pulsewright.speaking.model.trees import Trees

# Gains closer than this are a tie, which goes to the earlier question on any machine.
_TIE = 1e-6


class _Node(NamedTuple):
    labels: Ints
    total: Floats
    questions: Ints
    """Those that can still split it."""
    sides: Floats
    """For each of them, the statistics of the labels whose answer is the corpus's rarer one."""


def grow_tree(
    answers: Bools,
    statistics: Floats,
    space: Space,
    settings: TreeSettings,
    first_question: int | None = None,
) -> Trees:
    """Split labels, given their answers and statistics, while a split pays for its parameters.

    The root asks `first_question`, if that divides the labels at all, whatever it gains.
    """
    some = answers[:: len(answers) // 1000 + 1]
    rarer = 2 * some.sum(axis=0) < len(some)

    def summed(labels: Ints, questions: Ints) -> _Node:
        total, sides = sum_sides(answers, rarer, statistics, labels, questions)
        return _Node(labels, total, questions, sides)

    def children(node: _Node, question: int) -> list[_Node]:
        """For no and yes. Only the smaller is summed; the larger is what is left."""
        yes = answers[node.labels, question]
        yes_is_smaller = 2 * yes.sum() < len(yes)
        few = summed(node.labels[yes == yes_is_smaller], node.questions)
        rest = node.labels[yes != yes_is_smaller]
        many = _Node(rest, node.total - few.total, node.questions, node.sides - few.sides)
        return [many, few] if yes_is_smaller else [few, many]

    root = summed(np.arange(len(answers)), np.arange(answers.shape[1]))
    least_gain = settings.mdl_factor * space.parameter_count / 2 * np.log(max(root.total[0], 1))
    if first_question is not None and len(np.unique(answers[:, first_question])) < 2:
        first_question = None

    asked: list[int] = []
    links = [0]  # the root's, then two for each node
    leaf_count = 0
    waiting = deque([(0, root)])
    while waiting:
        place, node = waiting.pop()
        if node is root and first_question is not None:
            choice: int | None = first_question
        else:
            node = _with_usable_questions(node, settings.min_occupancy)
            choice = _best_question(node, space, least_gain)
        if choice is None:
            links[place], leaf_count = ~leaf_count, leaf_count + 1
            continue
        links[place] = len(asked)
        asked.append(choice)
        waiting.extend(enumerate(children(node, choice), start=len(links)))
        links += [0, 0]
    branches = np.array(links[1:], dtype=np.int64).reshape(-1, 2)
    return Trees(np.array(links[:1]), np.array(asked, dtype=np.int64), branches)


def _with_usable_questions(node: _Node, min_occupancy: float) -> _Node:
    """Without the questions that leave too little on one side, here and so in every node below."""
    smaller_side = np.minimum(node.sides[:, 0], node.total[0] - node.sides[:, 0])
    usable = smaller_side >= min_occupancy - _TIE
    return node._replace(questions=node.questions[usable], sides=node.sides[usable])


def _best_question(node: _Node, space: Space, least_gain: float) -> int | None:
    if len(node.questions) == 0:
        return None
    split = space.log_likelihood(node.sides) + space.log_likelihood(node.total - node.sides)
    gains = split - space.log_likelihood(node.total[None])
    if gains.max() <= least_gain + _TIE:
        return None
    return int(node.questions[np.argmax(gains >= gains.max() - _TIE)])
