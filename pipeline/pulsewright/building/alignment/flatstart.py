"""A flat start trains phone HMMs on recordings that have no times.

The phones start evenly spread over whatever is loud enough to be speech. Viterbi training of
three-state HMMs then moves them, chooses among pronunciations, and finds the pauses. A path's
likelihood gap says how much likelier its average step would be if it could be any sound at all.
"""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.cepstra import STEP_FRAMES, with_slopes
from pulsewright.building.alignment.lattice import PHONE_STATES, SILENCE, Lattice, Slot, backwards
from pulsewright.building.alignment.models import Mixtures, PhoneModels
from pulsewright.building.alignment.observed import Observed, StatePath
from pulsewright.building.alignment.search_kernels import add_moments
from pulsewright.speaking.labels.context import PAUSE

# Each phone starts as one steady sound. With slopes and three states from the start, its last
# state would learn the way into the next phone, and every boundary would settle late.
_STEADY_ROUNDS = 6
# Each round has so many components. Models that start from a base's examples settle sooner.
_ROUNDS, _ROUNDS_FROM_EXAMPLES = [1] * 12 + [2, 2, 4, 4], [1] * 4 + [2, 4]
# The first rounds only bring the models near, so they take a sample of about ten minutes, to which
# are added enough recordings for each phone to be in so many.
_SAMPLED_ROUNDS, _SAMPLE_STEPS, _LEAST_RECORDINGS = 11, 60_000, 30
_FOLDS = 10  # The models that judge a recording have learned from nine tenths of the corpus.
# Only silence this near to speech is learned from, so that one long silence cannot define a pause.
_LEARNED_SILENCE_STEPS = 50
# A base's examples of a state count for so many steps. Its speech lacks this share of the variance.
_EXAMPLE_STEPS, _EXAMPLE_VARIANCE = 20, 0.3


class Aligned(NamedTuple):
    choices: list[int]  # This says what was said in each slot.
    boundaries: Ints  # The phones start at these frames, and the last of them ends at the last.
    noises: Ints  # These frames of the opening and the closing pause hold a noise.


class Example(NamedTuple):
    """An example is another voice's speech, with the phone and the state of each step."""

    cepstra: Floats
    phones: Sequence[str]
    states: Ints


class FlatStart:
    """A flat start trains phone models on the recordings, and aligns them, as it is constructed.

    It also learns from recordings that fit badly, since otherwise a rare phone would never fit.
    Given `examples`, the models start from those, and keep them as a prior. Given `spans`, the
    steps in which each recording seems to have its speech, there may be noises at the ends.
    """

    def __init__(
        self,
        cepstra: Sequence[Floats],
        scripts: Sequence[Sequence[Slot]],
        workers: Workers,
        other_phones: Collection[str] = (),
        examples: Sequence[Example] = (),
        spans: Sequence[slice] = (),
    ) -> None:
        phones = {p for slots in scripts for slot in slots for each in slot for p in each.phones}
        ordered = sorted(phones.union(other_phones) - {PAUSE})
        first = {PAUSE: SILENCE} | {p: 1 + n * PHONE_STATES for n, p in enumerate(ordered)}
        self.scripts, self._workers = scripts, workers
        self._heard = list(map(Observed, cepstra, spans) if spans else map(Observed, cepstra))
        self._lattices = [Lattice(slots, first) for slots in scripts]
        self._paths = list(map(Observed.even_path, self._heard, self._lattices))
        mean, deviation = _mean_and_deviation(self._heard)
        for each in self._heard:
            each.features[:] = (each.features - mean) / deviation
            if spans:
                each.fit_background()
        self._component_count = 1
        self._prior = np.zeros((1 + len(ordered) * PHONE_STATES, 1 + 2 * len(mean)))
        if examples:
            self._set_prior(examples, first)
        self._train(cepstra[0].shape[1], from_examples=bool(examples))
        self.models = PhoneModels(first, mean, deviation, self._mixtures)

    def _set_prior(self, examples: Sequence[Example], first: Mapping[str, int]) -> None:
        """Sum the examples, with the mean and the spread that the recordings have in speech."""
        steps = np.concatenate([with_slopes(each.cepstra) for each in examples])
        starts = np.array([first.get(phone, SILENCE) for each in examples for phone in each.phones])
        owners = (starts + np.concatenate([each.states for each in examples]))[starts != SILENCE]
        steps = steps[starts != SILENCE]
        own = np.concatenate([each.features[each.speech] for each in self._heard])
        steps = (steps - steps.mean(axis=0)) / (steps.std(axis=0) + 1e-6)
        steps *= np.sqrt(1 - _EXAMPLE_VARIANCE)
        add_moments(self._prior, steps * own.std(axis=0) + own.mean(axis=0), owners)
        counts = self._prior[:, :1].copy()
        self._prior[:, 1 + steps.shape[1] :] += counts * _EXAMPLE_VARIANCE * own.var(axis=0)
        self._prior *= np.minimum(1, _EXAMPLE_STEPS / np.maximum(counts, 1))

    def _estimate(self, totals: Floats) -> Mixtures:
        totals[0] += self._prior
        return Mixtures.of(totals)

    def _train(self, cepstrum_count: int, *, from_examples: bool) -> None:
        phone_of_distribution = (np.arange(len(self._prior)) + PHONE_STATES - 1) // PHONE_STATES
        rounds, every = _ROUNDS_FROM_EXAMPLES if from_examples else _ROUNDS, range(len(self._paths))
        some = sample = every if from_examples else self._sample()
        for number, size in enumerate(self._workers.track(rounds, "aligning")):
            totals = self._totals(some)
            if from_examples and number == 0:
                totals[:, phone_of_distribution != SILENCE] = 0
            self._mixtures = self._estimate(totals)
            if not from_examples and number < _STEADY_ROUNDS:
                self._mixtures = self._mixtures.pooled(phone_of_distribution, cepstrum_count)
            if size > self._component_count:
                self._mixtures, self._component_count = self._mixtures.split(), size
            some = sample if number < _SAMPLED_ROUNDS else every
            for at, path in zip(some, self._workers.map(self._realigned, some), strict=True):
                self._paths[at] = path
            gap = np.median(self.gaps[some])
            self._workers.note(f"round {number + 1}: likelihood gap {gap:.3f}")

    def _sample(self) -> Sequence[int]:
        one_in = max(1, sum(len(each.features) for each in self._heard) // _SAMPLE_STEPS)
        sample, counts = [], Counter[int]()
        for at, lattice in enumerate(self._lattices):
            states = set(lattice.distributions.tolist())
            if at % one_in == 0 or min(counts[state] for state in states) < _LEAST_RECORDINGS:
                sample.append(at)
                counts.update(states)
        return sample

    def _realigned(self, at: int) -> StatePath:
        scores = self._mixtures.scores(self._heard[at].features)
        return self._heard[at].best_path(self._lattices[at], scores, self._paths[at])

    def _totals(self, recordings: Sequence[int]) -> Floats:
        totals = np.zeros((self._component_count, *self._prior.shape))
        rows, reach = totals.reshape(-1, totals.shape[2]), _LEARNED_SILENCE_STEPS
        for heard, path in ((self._heard[at], self._paths[at]) for at in recordings):
            if path.gap < np.inf:
                near_speech = np.convolve(heard.speech, np.ones(2 * reach + 1))[reach:-reach] > 0
                some = near_speech & ~heard.suspect & ~path.is_noise
                add_moments(rows, heard.features[some], path.owners[some])
        return totals

    @property
    def gaps(self) -> Floats:
        return np.array([path.gap for path in self._paths])

    def aligned(self, at: int) -> Aligned:
        places = self._lattices[at].places[self._paths[at].nodes]
        starts = np.flatnonzero(np.diff(places, axis=0, prepend=-1).any(axis=1))
        taken = dict(places[starts, :2].tolist())
        choices = [
            taken[s] if s in taken else [choice.phones for choice in slot].index(())
            for s, slot in enumerate(self.scripts[at])
        ]
        noises = np.flatnonzero(np.repeat(self._paths[at].is_noise, STEP_FRAMES))
        return Aligned(choices, STEP_FRAMES * np.append(starts, len(places)), noises)

    def contrast(self, at: int, slots: Sequence[Slot]) -> list[float]:
        """Return a recording's gap with a text, and with that text backwards.

        The models have not learned from that recording, or they would fit its text, right or wrong.
        """
        heard = self._heard[at]
        scores = self._without_fold[at % _FOLDS].scores(heard.features)
        return [heard.gap(each, self.models.first, scores) for each in (slots, backwards(slots))]

    def contrasts(self) -> Floats:
        """Return each recording's `contrast` with its own text, as (recordings, 2)."""
        every = range(len(self.scripts))
        return np.array(self._workers.map(lambda at: self.contrast(at, self.scripts[at]), every))

    @cached_property
    def _without_fold(self) -> list[Mixtures]:
        folds = [self._totals(range(n, len(self._paths), _FOLDS)) for n in range(_FOLDS)]
        whole = np.sum(folds, axis=0)
        # A long recording that is most of the corpus cannot be judged without itself.
        half = whole[..., 0].sum() / 2
        return [self._estimate(whole - (f if f[..., 0].sum() < half else 0)) for f in folds]


def _mean_and_deviation(heard: Sequence[Observed]) -> tuple[Floats, Floats]:
    count = sum((~each.suspect).sum() for each in heard)
    mean = np.sum([h.features[~h.suspect].sum(axis=0, dtype=float) for h in heard], axis=0) / count
    scatter = sum(((each.features[~each.suspect] - mean) ** 2).sum(axis=0) for each in heard)
    return mean, np.sqrt(scatter / count) + 1e-6
