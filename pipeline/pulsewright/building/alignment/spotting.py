"""Sentence spotting finds a text in speech that may skip parts of it and say other things.

Between any two sentences stands a filler, which takes silence and, at a price, any sound at all.
The search sees two minutes at a time, so its memory does not depend on the recording's length.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints, offsets
from pulsewright.building.alignment.cepstra import Filterbank
from pulsewright.building.alignment.lattice import PHONE_STATES, SILENCE
from pulsewright.building.alignment.models import MOST_STEP_GAP, PhoneModels
from pulsewright.building.alignment.search_kernels import pass_tokens
from pulsewright.speaking.text.words import Word

# What ends in the last 15 s of a window may be cut off, and is searched for again in the next.
_WINDOW_STEPS, _UNSURE_STEPS, _LEAST_ADVANCE = 12_000, 1_500, 6_000
# So many phones of the text are searched: three minutes' worth, and when that fails an hour's.
_REACHES = (2_500, 10_000, 50_000)
LEAST_FOUND_SHARE = 0.4  # If less of the speech is found, the reader may be elsewhere in the text.
_PAUSE_COST = 15.0  # A reader seldom pauses where there is no punctuation.


class Found(NamedTuple):
    """The sentence of this number lies between these two steps."""

    sentence: int
    start: int
    stop: int


def step_gaps(components: Floats) -> Floats:
    """Return how far each distribution's score lies below the best one, at each step."""
    scores = components.max(axis=1)
    return np.minimum(scores.max(axis=1, keepdims=True) - scores, MOST_STEP_GAP)


class Spotter:
    """A spotter follows one text through one recording after another.

    The filler's cost for a step should lie between the likelihood gaps of right and of wrong text.
    More of the text is searched while less than `least_found_share` of the speech is found.
    """

    def __init__(
        self,
        sentences: Sequence[Sequence[Word]],
        models: PhoneModels,
        filler_cost: float,
        least_found_share: float = LEAST_FOUND_SHARE,
        phones_of: Callable[[Word], Sequence[str]] = lambda word: word.phones,
    ) -> None:
        self._models, self._filler_cost, self._least_share = models, filler_cost, least_found_share
        self._chains: list[tuple[Ints, Floats]] = []
        for words in sentences:
            states, costs = [], []
            for word in words:
                own = [models.first[p] + n for p in phones_of(word) for n in range(PHONE_STATES)]
                states += [*own, SILENCE]
                costs += [0.0] * len(own) + [0.0 if word.punctuation else _PAUSE_COST]
            self._chains.append((np.array(states[:-1], np.int16), np.array(costs[:-1], np.float32)))
        self._phones = offsets([len(states) // PHONE_STATES for states, _ in self._chains])
        self._is_found, self._next = np.zeros(len(sentences), dtype=bool), 0

    def spot(self, recording: Filterbank) -> list[Found]:
        start, spotted = 0, []
        while recording.step_count - start > PHONE_STATES:
            stop = min(start + _WINDOW_STEPS, recording.step_count)
            found = self._in_window(-step_gaps(self._models.scores(recording.cepstra(start, stop))))
            is_last = stop == recording.step_count
            sure = [f for f in found if is_last or f.stop <= _WINDOW_STEPS - _UNSURE_STEPS]
            for each in sure:
                self._is_found[each.sentence], self._next = True, each.sentence + 1
                spotted.append(Found(each.sentence, start + each.start, start + each.stop))
            start = stop if is_last else start + max([_LEAST_ADVANCE, *(f.stop for f in sure)])
        return spotted

    def _in_window(self, scores: Floats) -> list[Found]:
        is_speech, here = scores[:, SILENCE] < -self._filler_cost, self._phones[self._next]
        found, searched = list[Found](), 0
        for reach in _REACHES:
            behind = 0 if reach == _REACHES[0] else reach
            near = (self._phones[1:] > here - behind) & (self._phones[:-1] < here + reach)
            numbers = np.flatnonzero(near & ~self._is_found)
            if len(numbers) > searched:
                found, searched = self._among(numbers, scores), len(numbers)
            if behind:
                # Among so many sentences, one alone may fit by chance.
                there = {each.sentence for each in found} | {self._next - 1}
                found = [f for f in found if there & {f.sentence - 1, f.sentence + 1}]
            heard = sum(is_speech[each.start : each.stop].sum() for each in found)
            if heard >= self._least_share * is_speech.sum():
                break
        return found

    def _among(self, numbers: Ints, scores: Floats) -> list[Found]:
        states, costs = zip(*(self._chains[number] for number in numbers), strict=True)
        edges, expected = offsets([*map(len, states)]), int(np.searchsorted(numbers, self._next))
        filler = np.maximum(scores[:, SILENCE], -self._filler_cost)
        path = pass_tokens(np.hstack(states), np.hstack(costs), edges, expected, scores, filler)
        return [Found(int(numbers[n]), start, stop) for n, start, stop in path[::-1].tolist()]
