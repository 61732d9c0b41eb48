"""A sentence's pronunciation lattice holds all the choices that its speaker had."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.alignment.search_kernels import viterbi
from pulsewright.speaking.labels.context import PAUSE, is_silence
from pulsewright.speaking.text.words import Word, phones_of

PHONE_STATES = 3
# All states of a pause have one distribution. The other takes any sound, and has the last score.
SILENCE, NOISE = 0, -1
_REACH_NODES = 900  # The search covers about fifteen seconds of speech either way.
_MOST_CHOICES = 16  # The kernel has one byte for the way into a node.


class Choice(NamedTuple):
    """A pause among its phones lasts `pause_steps` or more. A pause not made has no phones."""

    phones: tuple[str, ...]
    cost: float = 0.0
    pause_steps: int = PHONE_STATES


Slot = Sequence[Choice]  # One of its choices was said. The first is the one to assume.
_LIKELY_PAUSE = (Choice(()), Choice((PAUSE,)))
# Such a pause must be longer than the closure of a stop, which is just as silent.
_UNLIKELY_PAUSE = (Choice(()), Choice((PAUSE,), cost=20, pause_steps=10))
_VARIANT_COST = 5  # A word's first pronunciation wins unless another fits clearly better.


def word_slots(words: Sequence[Word]) -> list[Slot]:
    """Return the slots of a pause, and then of each word and a pause after it."""
    slots: list[Slot] = [_LIKELY_PAUSE]
    for word in words:
        first, *variants = (tuple(phones_of(each)) for each in word.pronunciations)
        slots.append([Choice(first), *(Choice(each, _VARIANT_COST) for each in variants)])
        slots.append(_LIKELY_PAUSE if word.punctuation else _UNLIKELY_PAUSE)
    return slots


def phone_slots(given: Sequence[str]) -> list[Slot]:
    """Allow for silence at either end, which is in the recording even if the labels omit it."""
    phones = tuple(PAUSE if is_silence(phone) else phone for phone in given)
    before, after = ([Choice(())] if phones[end] == PAUSE else _LIKELY_PAUSE for end in (0, -1))
    return [before, [Choice(phones)], after]


def backwards(slots: Sequence[Slot]) -> list[Slot]:
    """Return a text that is surely wrong: the same sounds in reverse, between the outer pauses.

    They go two at a time, so that consonants and vowels still take turns as in the language.
    """

    def turned(phones: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(p for at in reversed(range(0, len(phones), 2)) for p in phones[at : at + 2])

    inner = [[c._replace(phones=turned(c.phones)) for c in slot] for slot in slots[-2:0:-1]]
    return [slots[0], *inner, slots[-1]]


class Lattice:
    """Each node loops, and is entered only from earlier ones or from the start, which is -1.

    `places` (nodes, 3) has each node's slot, its choice, and its phone within that.
    """

    def __init__(self, slots: Sequence[Slot], first_distribution: Mapping[str, int]) -> None:
        distributions: list[int] = []
        sources, costs, places, exits = [], [], [], [-1]
        for s, slot in enumerate(slots):
            entries, exits = exits, []
            for c, choice in enumerate(slot[:_MOST_CHOICES]):
                last = entries
                for p, phone in enumerate(choice.phones):
                    start, silent = first_distribution[phone], [SILENCE] * choice.pause_steps
                    for state in silent if phone == PAUSE else range(start, start + PHONE_STATES):
                        costs.append(choice.cost if last is entries else 0.0)
                        sources.append(last)
                        places.append((s, c, p))
                        last = [len(distributions)]
                        distributions.append(state)
                exits += last
        self.distributions, self.places = np.array(distributions), np.array(places, np.int32)
        # Only the outermost states take noises, which would otherwise compete for the speech.
        self.distributions[[end for end in (0, -1) if distributions[end] == SILENCE]] = NOISE
        joined = np.array([node for each in sources for node in each])
        self._graph = joined, offsets([*map(len, sources)]), np.array(costs), np.array(exits)

    def best_path(self, scores: Floats, near: Ints) -> Ints | None:
        """Return each step's node, within reach of the path `near`, if there are steps enough."""
        width = min(len(self.places), 2 * _REACH_NODES)
        lowest = (near - _REACH_NODES).clip(0, len(self.places) - width)
        path = viterbi(self.distributions % scores.shape[1], *self._graph, scores, lowest, width)
        return path if path[0] >= 0 else None
