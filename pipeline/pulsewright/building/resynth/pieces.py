"""Cutting a long recording at its quietest moments, and joining the pieces again."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Signal

_SHORTEST_SECONDS, _LONGEST_SECONDS = 8, 16
_CONTEXT_SECONDS = 0.25
_QUIET_SECONDS = 0.05
_FADE_SECONDS = 0.01


class Piece(NamedTuple):
    """The part from `start` to `stop`, with some context. Its samples begin at `first`."""

    samples: Signal
    first: int
    start: int
    stop: int

    @property
    def edges(self) -> tuple[int, int, int, int]:
        return self.first, self.start, self.stop, self.first + len(self.samples)


def pieces_of(blocks: Iterable[Signal], sample_rate: int) -> Iterator[Piece]:
    """The same pieces, whatever the lengths of the blocks."""
    context, step = (max(1, round(s * sample_rate)) for s in (_CONTEXT_SECONDS, _QUIET_SECONDS))
    shortest, steps = _SHORTEST_SECONDS * sample_rate, _LONGEST_SECONDS - _SHORTEST_SECONDS
    searched = steps * sample_rate // step * step
    held, first, start = np.zeros(0), 0, 0
    for block in blocks:
        held = np.concatenate([held, block])
        while first + len(held) > start + shortest + searched + 2 * context:
            choices = held[start + shortest - first :][:searched].reshape(-1, step)
            stop = start + shortest + int((choices**2).sum(axis=1).argmin()) * step + step // 2
            yield Piece(held[: stop + context - first], first, start, stop)
            held, first, start = held[stop - context - first :], stop - context, stop
    yield Piece(held, first, start, first + len(held))


def joined_up(pieces: Iterable[Piece], sample_rate: int) -> Iterator[Signal]:
    """Each piece's own part, faded in from what follows the one before."""
    tail: Signal = np.zeros(0)
    for samples, first, start, stop in pieces:
        own = samples[start - first : stop - first].copy()
        own[: len(tail)] += np.linspace(1, 0, len(tail)) * (tail - own[: len(tail)])
        tail = samples[stop - first :][: round(_FADE_SECONDS * sample_rate)]
        yield own
