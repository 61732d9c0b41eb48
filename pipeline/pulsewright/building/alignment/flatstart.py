"""Flat-start Viterbi training of phone HMMs, for recordings that have no times.

The phones start evenly spread over whatever is loud enough to be speech. Viterbi training of
three-state HMMs then moves them, chooses among pronunciations, and finds the pauses.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.coarse import STEP_FRAMES, sounding, with_slopes
from pulsewright.building.alignment.lattice import NOISE, PHONE_STATES, SILENCE, Lattice, Slot
from pulsewright.building.alignment.mixtures import Mixtures
from pulsewright.building.alignment.noises import NoiseModel
from pulsewright.building.alignment.slots import backwards
from pulsewright.speaking.labels.context import PAUSE

# So that one cough or click does not count for more than a wrong word.
MOST_STEP_SHORTFALL = 30
# Each phone starts as one steady sound. With slopes and three states from the start, its last
# state would learn the way into the next phone, and every boundary would settle late.
_STEADY_ROUNDS = 6
# Rounds with one, two and four components.
_ROUNDS = (12, 2, 2)
_FOLDS = 10
_LEARNED_SILENCE_STEPS = 50
# What a base's examples of a state count for, in steps; and the variance that its speech lacks.
_EXAMPLE_STEPS, _EXAMPLE_VARIANCE = 20, 0.3
_ROUNDS_FROM_EXAMPLES = (4, 1, 1)


class Aligned(NamedTuple):
    choices: list[int]
    """What was said in each slot."""
    boundaries: Ints
    """The frame at which each phone of those starts, and at which the last ends."""
    noises: Ints
    """The frames of the opening and the closing pause that hold a noise."""


class Example(NamedTuple):
    """Another voice's speech, with the phone and the state of each step."""

    cepstra: Floats
    phones: Sequence[str]
    states: Ints


class PhoneModels(NamedTuple):
    first: Mapping[str, int]
    """Each phone's first distribution."""
    mean: Floats
    deviation: Floats
    mixtures: Mixtures

    def scores(self, cepstra: Floats) -> Floats:
        """(steps, distributions)"""
        return self.component_scores(cepstra).max(axis=1)

    def component_scores(self, cepstra: Floats) -> Floats:
        """(steps, components, distributions)"""
        features = ((with_slopes(cepstra) - self.mean) / self.deviation).astype(np.float32)
        return self.mixtures.scores(features)


class _Path(NamedTuple):
    nodes: Ints
    owners: Ints
    """Each step's component and distribution."""
    shortfall: float
    """How much likelier its average step would be if it could be any sound at all."""
    is_noise: Bools


class FlatStart:
    """Trains as it is made. Recordings that fit badly are learned from too, since otherwise one
    with a rare phone would never fit.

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
        self._noises = list(map(NoiseModel.around, cepstra, spans)) or [
            NoiseModel.none(len(each)) for each in cepstra
        ]
        sure = [~each.suspect for each in self._noises]
        self._speech = list(map(_sure_speech, cepstra, sure))
        self._lattices = [Lattice.of(slots, first) for slots in scripts]
        self._paths = list(map(_even_path, self._lattices, self._speech))
        self._features = [with_slopes(each) for each in cepstra]
        mean, deviation = _standardise(self._features, sure)
        if spans:
            own = (self._noises, self._features, self._speech)
            self._noises = list(map(NoiseModel.with_background, *own))
        self._shape = (1, 1 + len(ordered) * PHONE_STATES, len(mean))
        self._prior = self._example_totals(examples, first) if examples else None
        self.models = PhoneModels(first, mean, deviation, self._train(cepstra[0].shape[1]))

    def _example_totals(self, examples: Sequence[Example], first: Mapping[str, int]) -> Floats:
        """For one component, with the mean and the spread that the recordings have in speech."""
        frames = np.concatenate([with_slopes(each.cepstra) for each in examples])
        starts = np.array([first.get(phone, SILENCE) for each in examples for phone in each.phones])
        owners = (starts + np.concatenate([each.states for each in examples]))[starts != SILENCE]
        frames = frames[starts != SILENCE]
        own = np.concatenate([f[s] for f, s in zip(self._features, self._speech, strict=True)])
        frames = (frames - frames.mean(axis=0)) / (frames.std(axis=0) + 1e-6)
        frames *= np.sqrt(1 - _EXAMPLE_VARIANCE)
        totals = Mixtures.totals(
            [(frames * own.std(axis=0) + own.mean(axis=0), owners)], self._shape
        )
        counts = totals[..., :1].copy()
        totals[..., 1 + frames.shape[1] :] += counts * _EXAMPLE_VARIANCE * own.var(axis=0)
        return totals * np.minimum(1, _EXAMPLE_STEPS / np.maximum(counts, 1))

    def _with_prior(self, totals: Floats) -> Mixtures:
        if self._prior is None:
            return Mixtures.of(totals)
        return Mixtures.of(totals + np.pad(self._prior, ((0, len(totals) - 1), (0, 0), (0, 0))))

    def _train(self, cepstrum_count: int) -> Mixtures:
        phone_of_distribution = (np.arange(self._shape[1]) + PHONE_STATES - 1) // PHONE_STATES
        rounds = _ROUNDS if self._prior is None else _ROUNDS_FROM_EXAMPLES
        sizes = [2**doublings for doublings, count in enumerate(rounds) for _ in range(count)]
        for number, size in enumerate(self._workers.track(sizes, "aligning")):
            totals = self._totals(range(len(self._paths)))
            if self._prior is not None and number == 0:
                totals[:, phone_of_distribution != SILENCE] = 0
            mixtures = self._with_prior(totals)
            if self._prior is None and number < _STEADY_ROUNDS:
                mixtures = mixtures.pooled(phone_of_distribution, cepstrum_count)
            if size > self._shape[0]:
                mixtures, self._shape = mixtures.split(), (size, *self._shape[1:])

            def realign(at: int, mixtures: Mixtures = mixtures) -> _Path:
                scores = mixtures.scores(self._features[at])
                return _realigned(self._lattices[at], scores, self._paths[at], self._noises[at])

            self._paths = self._workers.map(realign, range(len(self._paths)))
            self._workers.note(f"round {number + 1}: shortfall {np.median(self.shortfalls):.3f}")
        return mixtures

    def _totals(self, recordings: range) -> Floats:
        fitting = (at for at in recordings if self._paths[at].shortfall < np.inf)
        near = ((at, self._learned_steps(at)) for at in fitting)
        data = ((self._features[at][some], self._paths[at].owners[some]) for at, some in near)
        return Mixtures.totals(data, self._shape)

    def _learned_steps(self, at: int) -> Bools:
        return _near_speech(self._speech[at]) & ~(
            self._noises[at].suspect | self._paths[at].is_noise
        )

    @property
    def shortfalls(self) -> Floats:
        """Infinite for a recording that is too short for its phones."""
        return np.array([path.shortfall for path in self._paths])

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

    def unseen_shortfalls(self, at: int, scripts: Sequence[Sequence[Slot]]) -> list[float]:
        """A recording's shortfall with each of `scripts`, by models that did not learn from it.

        Models that did would have learned to fit its text, right or wrong.
        """
        scores = self._without_fold[at % _FOLDS].scores(self._features[at])
        first, speech, noises = self.models.first, self._speech[at], self._noises[at]
        return [shortfall(each, first, scores, speech, noises) for each in scripts]

    @cached_property
    def _without_fold(self) -> list[Mixtures]:
        folds = [self._totals(range(n, len(self._paths), _FOLDS)) for n in range(_FOLDS)]
        whole = np.sum(folds, axis=0)
        # A long recording that is most of the corpus cannot be judged without itself.
        half = whole[..., 0].sum() / 2
        return [self._with_prior(whole - each * (each[..., 0].sum() < half)) for each in folds]

    def contrasts(self) -> Floats:
        """(recordings, 2): each one's unseen shortfall with its text, and with that backwards."""

        def both(at: int) -> list[float]:
            return self.unseen_shortfalls(at, [self.scripts[at], backwards(self.scripts[at])])

        return np.array(self._workers.map(both, range(len(self._paths))))


def shortfall(
    slots: Sequence[Slot],
    first: Mapping[str, int],
    scores: Floats,
    speech: Bools,
    noises: NoiseModel | None = None,
) -> float:
    """That of the best path through a text, given the mixtures' `scores` of a recording."""
    lattice, noises = Lattice.of(slots, first), noises or NoiseModel.none(len(speech))
    return _realigned(lattice, scores, _even_path(lattice, speech), noises).shortfall


def _sure_speech(cepstra: Floats, sure: Bools) -> Bools:
    speech = np.zeros(len(cepstra), dtype=bool)
    speech[sure] = sounding(cepstra[sure])
    return speech


def _standardise(features: list[Floats], sure: Sequence[Bools]) -> tuple[Floats, Floats]:
    """Standardise the features in place by their `sure` steps. Return the mean and deviation."""
    pairs, count = [*zip(features, sure, strict=True)], sum(each.sum() for each in sure)
    mean = sum((f[some].sum(axis=0, dtype=np.float64) for f, some in pairs), np.zeros(1)) / count
    variance = sum(((f[some] - mean) ** 2).sum(axis=0) for f, some in pairs) / count
    deviation = np.sqrt(variance) + 1e-6
    for each in features:
        each[:] = (each - mean) / deviation
    return mean, deviation


def _near_speech(speech: Bools) -> Bools:
    """One recording's long silence, if it is unlike the others', must not define a pause."""
    reach = _LEARNED_SILENCE_STEPS
    so_far = np.cumsum(np.pad(speech, (reach + 1, reach)))
    return so_far[2 * reach + 1 :] > so_far[: len(speech)]


def _even_path(lattice: Lattice, speech: Bools) -> _Path:
    assumed = np.flatnonzero((lattice.places[:, 1] == 0) & (lattice.distributions != SILENCE))
    nodes = assumed[(np.cumsum(speech) - 1).clip(0) * len(assumed) // speech.sum()]
    owners = np.where(speech, lattice.distributions[nodes], SILENCE)
    return _Path(nodes, owners, 0.0, np.zeros_like(speech))


def _realigned(lattice: Lattice, components: Floats, before: _Path, noises: NoiseModel) -> _Path:
    scores = components.max(axis=1)
    scores[:, SILENCE] = np.maximum(scores[:, SILENCE], noises.background)
    steps, free = np.arange(len(scores)), scores.argmax(axis=1)
    best, silence = scores[steps, free], scores[:, SILENCE]
    lattice = lattice.with_noises()
    scores = np.column_stack([scores, np.maximum(silence, best - noises.costs)])
    nodes = lattice.best_path(scores, before.nodes)
    if nodes is None:
        return before._replace(shortfall=np.inf)
    chosen = lattice.distributions[nodes]
    shortfalls = np.minimum(best - scores[steps, chosen], MOST_STEP_SHORTFALL)
    is_noise = (chosen == NOISE) & (scores[:, NOISE] > silence)
    chosen[chosen == NOISE] = SILENCE
    owners = components[steps, :, chosen].argmax(axis=1) * components.shape[2] + chosen
    # Silence that is taken for silence fits any text, and would water the measure down. So does a
    # noise where one was suspected.
    telling = (chosen != SILENCE) | ((free != SILENCE) & ~noises.suspect)
    return _Path(nodes, owners, float(shortfalls[telling].mean()), is_noise)
