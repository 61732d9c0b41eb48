"""Sentence spotting with a filler model, in speech that may skip text and say other things.

Between any two sentences stands a filler, which takes silence and, at a price, any sound at all.
The search sees two minutes at a time, so its memory does not depend on the recording's length.
"""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.alignment.flatstart import MOST_STEP_SHORTFALL, PhoneModels
from pulsewright.building.alignment.lattice import PHONE_STATES, SILENCE
from pulsewright.building.alignment.lengths import Found
from pulsewright.building.alignment.spotting_kernels import pass_tokens
from pulsewright.speaking.text.words import Word

_WINDOW_STEPS, _UNSURE_STEPS, _LEAST_ADVANCE = 12_000, 1_500, 6_000
# How much text is searched, in phones: three minutes' worth, and when that fails an hour's.
_REACHES = (2_500, 10_000, 50_000)
_LEAST_FOUND_SHARE = 0.4
_SKIP_COST, _SKIP_COST_EACH, _PAUSE_COST = 120.0, 0.1, 15.0


def step_shortfalls(scores: Floats) -> Floats:
    """Return how far each distribution falls short of the best one, at each step."""
    return np.minimum(scores.max(axis=1, keepdims=True) - scores, MOST_STEP_SHORTFALL)


class Chain(NamedTuple):
    """A sentence's states in a row. A pause between two words may be passed over."""

    distributions: Ints
    costs: Floats

    @classmethod
    def of(
        cls,
        words: Sequence[Word],
        models: PhoneModels,
        phones: Callable[[Word], Sequence[str]] = lambda word: word.phones,
    ) -> "Chain":
        states: list[int] = []
        costs: list[float] = []
        for word in words:
            firsts = [models.first[phone] for phone in phones(word)]
            states += [*(f + n for f in firsts for n in range(PHONE_STATES)), SILENCE]
            costs += [0.0] * (len(firsts) * PHONE_STATES) + [_PAUSE_COST * (not word.punctuation)]
        return cls(np.array(states[:-1], dtype=np.int16), np.array(costs[:-1], dtype=np.float32))


class Spotter:
    """Goes through one text, in one recording after another."""

    def __init__(
        self,
        chains: Sequence[Chain],
        models: PhoneModels,
        filler_cost: float,
        least_found_share: float = _LEAST_FOUND_SHARE,
    ) -> None:
        """`filler_cost` is for each step, between the shortfalls of right and of wrong text.

        More of the text is searched while less than `least_found_share` of the speech is found.
        """
        self._least_found_share = least_found_share
        self._chains, self._models, self._filler_cost = chains, models, filler_cost
        self._phones = offsets([len(each.distributions) // PHONE_STATES for each in chains])
        self._is_found = np.zeros(len(chains), dtype=bool)
        self._next = 0

    def spot(self, cepstra: Callable[[int, int], Floats], step_count: int) -> Iterator[Found]:
        """`cepstra` gives those from one step to another."""
        start = 0
        while step_count - start > PHONE_STATES:
            stop = min(start + _WINDOW_STEPS, step_count)
            found = self._in_window(self._models.scores(cepstra(start, stop)))
            is_last = stop == step_count
            sure = [f for f in found if is_last or f.stop <= _WINDOW_STEPS - _UNSURE_STEPS]
            for each in sure:
                self._is_found[each.sentence], self._next = True, each.sentence + 1
                yield Found(each.sentence, start + each.start, start + each.stop)
            start = stop if is_last else start + max(_LEAST_ADVANCE, *(f.stop for f in sure), 0)

    def _in_window(self, scores: Floats) -> list[Found]:
        scores = -step_shortfalls(scores)
        filler = np.maximum(scores[:, SILENCE], -self._filler_cost)
        is_speech, here = scores[:, SILENCE] < -self._filler_cost, self._phones[self._next]
        found: list[Found] = []
        searched = 0
        for reach in _REACHES:
            behind = 0 if reach == _REACHES[0] else reach
            near = (self._phones[1:] > here - behind) & (self._phones[:-1] < here + reach)
            numbers = np.flatnonzero(near & ~self._is_found)
            if len(numbers) > searched:
                found, searched = self._among(numbers, scores, filler), len(numbers)
            if behind:
                # Among so many sentences, one alone may fit by chance.
                there = {each.sentence for each in found} | {self._next - 1}
                found = [f for f in found if there & {f.sentence - 1, f.sentence + 1}]
            heard = sum(is_speech[each.start : each.stop].sum() for each in found)
            if heard >= self._least_found_share * is_speech.sum():
                break
        return found

    def _among(self, numbers: Ints, scores: Floats, filler: Floats) -> list[Found]:
        chains = [self._chains[number] for number in numbers]
        joined = Chain(*map(np.concatenate, zip(*chains, strict=True)))
        edges = offsets([len(chain.distributions) for chain in chains])
        expected = int(np.searchsorted(numbers, self._next))
        path = pass_tokens(
            *joined, edges, expected, scores, filler, SILENCE, _SKIP_COST, _SKIP_COST_EACH
        )
        return [Found(int(numbers[n]), start, stop) for n, start, stop in path[::-1].tolist()]
