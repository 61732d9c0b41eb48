"""Growing one decision tree by minimum description length (Shinoda and Watanabe 2000)."""

from collections import deque
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.model.training.settings import TreeSettings
from pulsewright.model.training.statistics import Space
from pulsewright.model.trees import Trees

_LABELS_AT_ONCE = 2048
# Gains closer than this are a tie, which goes to the earlier question on any machine.
_TIE = 1e-6


class _Node(NamedTuple):
    labels: Ints
    total: Floats
    questions: Ints
    """Those that can still split it."""
    if_yes: Floats
    """For each of them, the statistics of the labels that say yes."""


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
    total = statistics.sum(axis=0)
    least_gain = settings.mdl_factor * space.parameter_count / 2 * np.log(max(total[0], 1))
    labels, questions = np.arange(len(answers)), np.arange(answers.shape[1])
    root = _Node(labels, total, questions, _sum_if_yes(answers, statistics, labels, questions))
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
        asked.append(node.questions[choice])
        waiting.extend(enumerate(_split(node, choice, answers, statistics), start=len(links)))
        links += [0, 0]
    branches = np.array(links[1:], dtype=np.int64).reshape(-1, 2)
    return Trees(np.array(links[:1]), np.array(asked, dtype=np.int64), branches)


def _sum_if_yes(answers: Bools, statistics: Floats, labels: Ints, questions: Ints) -> Floats:
    sums = np.zeros((len(questions), statistics.shape[1]))
    for start in range(0, len(labels), _LABELS_AT_ONCE):
        some = labels[start : start + _LABELS_AT_ONCE]
        sums += answers[some].take(questions, axis=1).astype(np.float64).T @ statistics[some]
    return sums


def _with_usable_questions(node: _Node, min_occupancy: float) -> _Node:
    """Without the questions that leave too little on one side, here and so in every node below."""
    smaller_side = np.minimum(node.if_yes[:, 0], node.total[0] - node.if_yes[:, 0])
    usable = smaller_side >= min_occupancy - _TIE
    return node._replace(questions=node.questions[usable], if_yes=node.if_yes[usable])


def _best_question(node: _Node, space: Space, least_gain: float) -> int | None:
    if len(node.questions) == 0:
        return None
    split = space.log_likelihood(node.if_yes) + space.log_likelihood(node.total - node.if_yes)
    gains = split - space.log_likelihood(node.total[None])
    return int(np.argmax(gains >= gains.max() - _TIE)) if gains.max() > least_gain + _TIE else None


def _split(node: _Node, choice: int, answers: Bools, statistics: Floats) -> list[_Node]:
    """The children for no and yes. Only the smaller is summed; the larger is what is left."""
    yes = answers[node.labels, node.questions[choice]]
    yes_is_smaller = 2 * yes.sum() < len(yes)
    few, many = node.labels[yes == yes_is_smaller], node.labels[yes != yes_is_smaller]
    total = statistics[few].sum(axis=0)
    if_yes = _sum_if_yes(answers, statistics, few, node.questions)
    smaller = _Node(few, total, node.questions, if_yes)
    larger = _Node(many, node.total - total, node.questions, node.if_yes - if_yes)
    return [larger, smaller] if yes_is_smaller else [smaller, larger]
