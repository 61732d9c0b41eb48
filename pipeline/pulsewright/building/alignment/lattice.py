"""A sentence's pronunciation lattice, and the Viterbi path through it."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.alignment.lattice_kernels import viterbi
from pulsewright.speaking.labels.context import PAUSE

PHONE_STATES = 3
SILENCE = 0
"""The one distribution that every state of a pause has."""
NOISE = -1
"""Silence or any other sound. Its scores are the last column."""
# About fifteen seconds of speech either way. Shorter recordings are searched in full.
_REACH_NODES = 900
_MOST_CHOICES = 16


class Choice(NamedTuple):
    phones: tuple[str, ...]
    """None at all, for a pause that is not made."""
    cost: float = 0.0
    pause_frames: int = PHONE_STATES
    """The least that a pause among the phones lasts."""


Slot = Sequence[Choice]
"""Alternatives, of which one was said. The first is the one to assume."""


class Lattice(NamedTuple):
    """Nodes in order: each loops, and is entered only from earlier ones."""

    distributions: Ints
    sources: Ints
    """Node `n` is entered from those between `edges[n]` and `edges[n + 1]`; -1 is the start."""
    edges: Ints
    costs: Floats
    """Of entering each node."""
    finals: Ints
    places: Ints
    """(nodes, 3): the slot, the choice, and the phone within it."""

    @classmethod
    def of(cls, slots: Sequence[Slot], first_distribution: Mapping[str, int]) -> "Lattice":
        distributions: list[int] = []
        sources: list[list[int]] = []
        costs, places, exits = [], [], [-1]
        for s, slot in enumerate(slots):
            entries, exits = exits, []
            for c, choice in enumerate(slot[:_MOST_CHOICES]):
                last = entries
                for p, phone in enumerate(choice.phones):
                    start = first_distribution[phone]
                    states = [SILENCE] * choice.pause_frames
                    for state in states if phone == PAUSE else range(start, start + PHONE_STATES):
                        costs.append(choice.cost if last is entries else 0.0)
                        sources.append(last)
                        places.append((s, c, p))
                        last = [len(distributions)]
                        distributions.append(state)
                exits += last
        return cls(
            np.array(distributions),
            np.array([node for each in sources for node in each]),
            offsets([len(each) for each in sources]),
            np.array(costs),
            np.array(exits),
            np.array(places, dtype=np.int32),
        )

    def with_noises(self) -> "Lattice":
        """Give the outermost state of the opening and the closing pause the distribution `NOISE`.

        The pauses' other states stay silent, so that a noise cannot touch the speech. It would
        otherwise compete for every sentence's first and last sounds.
        """
        distributions = self.distributions.copy()
        distributions[[end for end in (0, -1) if distributions[end] == SILENCE]] = NOISE
        return self._replace(distributions=distributions)

    def best_path(self, scores: Floats, near: Ints) -> Ints | None:
        """Each frame's node, given scores (frames, distributions), if there are frames enough.

        The search keeps within reach of the earlier path `near`.
        """
        width = min(len(self.distributions), 2 * _REACH_NODES)
        lowest = (near - _REACH_NODES).clip(0, len(self.distributions) - width)
        path = viterbi(
            self.distributions % scores.shape[1],
            self.sources,
            self.edges,
            self.costs,
            self.finals,
            scores,
            lowest,
            width,
        )
        return path if path[0] >= 0 else None
