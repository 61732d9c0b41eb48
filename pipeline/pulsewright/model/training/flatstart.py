"""Finding phones in recordings that have no times, with models learned from them alone.

The phones start evenly spread over whatever is loud enough to be speech. Viterbi training of
three-state HMMs then moves them, chooses among pronunciations, and finds the pauses.
"""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Bools, Floats, Ints
from pulsewright.base.workers import Workers
from pulsewright.features.coarse import STEP_FRAMES, sounding, with_slopes
from pulsewright.labels.context import PAUSE
from pulsewright.model.training.lattice import PHONE_STATES, SILENCE, Lattice, Slot
from pulsewright.model.training.mixtures import Mixtures

# Each phone starts as one steady sound. With slopes and three states from the start, its last
# state would learn the way into the next phone, and every boundary would settle late.
_STEADY_ROUNDS = 6
# Rounds with one, two and four components.
_ROUNDS = (12, 2, 2)
# The standard deviation of a normal distribution over its median absolute deviation.
_DEVIATIONS_PER_MAD = 1.4826
# In natural logs for each step. Real recordings differ at least this much among themselves.
_LEAST_SPREAD = 0.25
# So that one cough or click does not count for more than a wrong word.
_MOST_STEP_SHORTFALL = 30


class Aligned(NamedTuple):
    choices: list[int]
    """What was said in each slot."""
    boundaries: Ints
    """The frame at which each phone of those starts, and at which the last ends."""
    mismatch: float
    """How much worse than the usual recording it fits its text, in standard deviations."""


class _Path(NamedTuple):
    nodes: Ints
    owners: Ints
    """Each step's component and distribution."""
    shortfall: float
    """How much likelier its average step would be if it could be any sound at all."""


def flat_start(
    cepstra: Sequence[Floats], scripts: Sequence[Sequence[Slot]], workers: Workers
) -> list[Aligned | None]:
    """None for a recording that is too short for its phones.

    Those that fit badly are learned from too. Otherwise one with a rare phone would never fit.
    """
    phones = {phone for slots in scripts for s in slots for c in s for phone in c.phones} - {PAUSE}
    first = {PAUSE: SILENCE} | {p: 1 + n * PHONE_STATES for n, p in enumerate(sorted(phones))}
    lattices = [Lattice.of(slots, first) for slots in scripts]
    paths = [_even_path(lattice, sounding(c)) for lattice, c in zip(lattices, cepstra, strict=True)]
    features = _standardised([with_slopes(each) for each in cepstra])
    shape = (1, 1 + len(phones) * PHONE_STATES, features[0].shape[1])
    phone_of_distribution = (np.arange(shape[1]) + PHONE_STATES - 1) // PHONE_STATES

    def realign(mixtures: Mixtures, index: int) -> _Path:
        return _realigned(lattices[index], mixtures.scores(features[index]), paths[index])

    sizes = [2**doublings for doublings, count in enumerate(_ROUNDS) for _ in range(count)]
    for number, size in enumerate(workers.track(sizes, "aligning")):
        data = ((f, p.owners) for f, p in zip(features, paths, strict=True) if p.shortfall < np.inf)
        mixtures = Mixtures.estimate(data, shape)
        if number < _STEADY_ROUNDS:
            mixtures = mixtures.pooled(phone_of_distribution, cepstra[0].shape[1])
        if size > shape[0]:
            mixtures, shape = mixtures.split(), (size, *shape[1:])
        paths = workers.map(partial(realign, mixtures), range(len(paths)))
        shortfalls = np.array([path.shortfall for path in paths])
        workers.note(f"round {number + 1}: median shortfall {np.median(shortfalls):.3f}")
    mismatches = _deviations(shortfalls)
    return [
        _read_off(slots, lattice, path.nodes, float(mismatch)) if np.isfinite(mismatch) else None
        for slots, lattice, path, mismatch in zip(scripts, lattices, paths, mismatches, strict=True)
    ]


def _standardised(features: list[Floats]) -> list[Floats]:
    count = sum(map(len, features))
    mean = sum(each.sum(axis=0, dtype=np.float64) for each in features) / count
    deviation = np.sqrt(sum(((each - mean) ** 2).sum(axis=0) for each in features) / count) + 1e-6
    for each in features:
        each[:] = (each - mean) / deviation
    return features


def _even_path(lattice: Lattice, speech: Bools) -> _Path:
    assumed = np.flatnonzero((lattice.places[:, 1] == 0) & (lattice.distributions != SILENCE))
    nodes = assumed[(np.cumsum(speech) - 1).clip(0) * len(assumed) // speech.sum()]
    return _Path(nodes, np.where(speech, lattice.distributions[nodes], SILENCE), 0.0)


def _realigned(lattice: Lattice, components: Floats, before: _Path) -> _Path:
    scores = components.max(axis=1)
    nodes = lattice.best_path(scores, before.nodes)
    if nodes is None:
        return before._replace(shortfall=np.inf)
    steps, chosen = np.arange(len(nodes)), lattice.distributions[nodes]
    owners = components[steps, :, chosen].argmax(axis=1) * scores.shape[1] + chosen
    free = scores.argmax(axis=1)
    # Silence that is taken for silence fits any text, and would water the measure down.
    telling = (chosen != SILENCE) | (free != SILENCE)
    shortfalls = np.minimum(scores[steps, free] - scores[steps, chosen], _MOST_STEP_SHORTFALL)
    return _Path(nodes, owners, float(shortfalls[telling].mean()))


def _deviations(shortfalls: Floats) -> Floats:
    """By the median and the spread below it, which the recordings that are wrong do not touch."""
    finite = shortfalls[np.isfinite(shortfalls)]
    if len(finite) == 0:
        return shortfalls
    median = float(np.median(finite))
    spread = _DEVIATIONS_PER_MAD * float(np.median(median - finite[finite <= median]))
    return (shortfalls - median) / max(spread, _LEAST_SPREAD)


def _read_off(slots: Sequence[Slot], lattice: Lattice, nodes: Ints, mismatch: float) -> Aligned:
    places = lattice.places[nodes]
    starts = np.flatnonzero(np.diff(places, axis=0, prepend=-1).any(axis=1))
    taken = dict(places[starts, :2].tolist())
    choices = [
        taken[s] if s in taken else [choice.phones for choice in slot].index(())
        for s, slot in enumerate(slots)
    ]
    return Aligned(choices, STEP_FRAMES * np.append(starts, len(nodes)), mismatch)
