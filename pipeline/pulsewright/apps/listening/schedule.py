"""Which trials each listener gets, in which order and with which system on which side.

Listeners come in couples. The second gets the first one's trials backwards and with the sides
swapped, so over a couple every trial has the same mean place and has been on both sides.
"""

from collections.abc import Iterator
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from pulsewright.apps.listening.design import Design, Stimulus
from pulsewright.apps.listening.kinds import DEGRADED, NATURAL

Role = Literal["practice", "test", "null", "check"]


class Trial(NamedTuple):
    role: Role
    sentence: str
    systems: tuple[str, ...]
    """As they are presented, without the open reference."""

    def sounds(self, design: Design) -> list[Stimulus]:
        """The open reference, if there is one, comes last."""
        systems = [*self.systems, *[NATURAL] * design.kind.has_reference]
        return [design.stimuli[system][self.sentence] for system in systems]


def schedule(design: Design, listener: int) -> list[Trial]:
    """The trials of the listener with this number, from 1."""
    couple, second = divmod(listener - 1, 2)
    rng = np.random.default_rng([design.recipe.seed, couple])
    trials = [*_tests(design, listener - 1), *_null_pairs(design, couple), *_checks(design, second)]
    ordered = [trials[index] for index in rng.permutation(len(trials))]
    conditions = _conditions(design)
    systems = conditions[rng.integers(len(conditions))]
    practice = Trial("practice", design.practice, _arranged(systems, int(rng.integers(1000))))
    return [practice, *(ordered[::-1] if second else ordered)]


def _conditions(design: Design) -> list[tuple[str, ...]]:
    if design.kind.shape == "all":
        return [tuple(design.systems)]
    return list(combinations(design.systems, 2 if design.kind.shape == "pair" else 1))


def _tests(design: Design, index: int) -> Iterator[Trial]:
    """A run through a Latin square of conditions and sentences; the next couple goes on from it."""
    conditions, sentences = _conditions(design), design.sentences
    orders, total = 1 + design.recipe.both_orders, len(conditions) * len(sentences)
    count = min(total, design.recipe.max_trials // orders)
    for step in range(count):
        lap, condition = divmod((index // 2 * count + step) % total, len(conditions))
        for order in range(orders):
            systems = _arranged(conditions[condition], lap + condition + index + order)
            yield Trial("test", sentences[(lap + condition) % len(sentences)], systems)


def _null_pairs(design: Design, couple: int) -> Iterator[Trial]:
    for step in range(design.recipe.null_pairs):
        system = design.systems[(step + couple) % len(design.systems)]
        yield Trial("null", design.sentences[step % len(design.sentences)], (system, system))


def _checks(design: Design, second: int) -> Iterator[Trial]:
    clean = NATURAL if design.kind.has_reference else design.systems[0]
    systems = (clean, DEGRADED) if design.kind.shape == "pair" else (DEGRADED,)
    for step in range(design.recipe.checks):
        sentence = design.sentences[step % len(design.sentences)]
        yield Trial("check", sentence, _arranged(systems, step + second))


def _arranged(systems: tuple[str, ...], row: int) -> tuple[str, ...]:
    """A row of a Williams square: over all rows, each system takes each place once."""
    steps = ((place + 1) // 2 * (1 if place % 2 else -1) for place in range(len(systems)))
    return tuple(systems[(row + step) % len(systems)] for step in steps)
