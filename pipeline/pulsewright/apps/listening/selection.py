"""Drawing a test's sentences, and reading their samples at one sample rate.

A sentence is passed over if it would spoil the comparison: if one of its files has a far lower
rate than the rest, or if two systems have the same sound for it.
"""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, islice
from statistics import median_high
from typing import NamedTuple

import numpy as np

from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.apps.listening.systems import System
from pulsewright.base.arrays import Signal
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.selection.advice import some_of
from pulsewright.dsp.resampling import resample

SAMPLE_SECONDS = (0.2, 60)
MOST_SAMPLES = 5000
_RATES = (8000, 96000)
# A system's usual rate is the median of so many of its files, which seven strays cannot move.
_FILES_FOR_RATE = 15
# 44.1 kHz passes for 48 kHz, and 22.05 for 24. The resampler leaves this much of a band untouched.
_LEAST_SHARE_OF_RATE = 0.9
# A copy of speech at a tenth of its level, in 16 bits, differs from it by less than this share of
# its energy (-50 dB). MP3 at 64 kbit/s and 16 kHz differs by more, on ARCTIC SLT.
_MOST_DIFFERENCE_OF_COPY = 1e-5


class Selection(NamedTuple):
    sentences: list[str]
    practice: str
    """It is one of `sentences` only if there is none to spare."""
    sample_rate: int
    sounds: dict[tuple[str, str], Signal]
    """The keys are a system's name and a sentence's."""


def select(
    systems: Mapping[str, System],
    compared: Sequence[str],
    recipe: ListeningRecipe,
    rng: np.random.Generator,
    workers: Workers,
) -> Selection:
    """`compared` names the systems that must differ from each other."""
    common = _common_sentences(systems)
    if len(systems) * min(recipe.sentences + 1, len(common)) > MOST_SAMPLES:
        raise InputError(f"A test holds {MOST_SAMPLES} samples at most. Use fewer sentences.")
    shuffled = [common[index] for index in rng.permutation(len(common))]
    screen = _Screen(systems, compared, shuffled[:_FILES_FOR_RATE], recipe.sample_rate, workers)
    usable = islice(screen.usable(shuffled), recipe.sentences)
    sentences = [*usable]
    if not sentences:
        raise InputError(screen.why_none_is_usable())
    practice = next(screen.usable(reversed(shuffled)))
    for fault in screen.faults.values():
        warnings.warn(f"{fault} That sentence is left out.", InputWarning, stacklevel=2)
    if len(sentences) < recipe.sentences:
        partly = sorted({name for each in systems.values() for name in each} - set(common))
        lacking = f" Some systems lack {some_of(partly)}." if partly else ""
        asked = f"The recipe asks for {recipe.sentences} sentences"
        warnings.warn(f"{asked}, and there are {len(sentences)}.{lacking}", InputWarning, 2)

    used = dict.fromkeys([*sentences, practice])
    read = {(system, name): screen.read(system, name) for system in systems for name in used}
    lowest = min(rate for _, rate in read.values())
    rate = recipe.sample_rate or min(max(lowest, _RATES[0]), _RATES[1])
    return Selection(sentences, practice, rate, {k: resample(*v, rate) for k, v in read.items()})


def _common_sentences(systems: Mapping[str, System]) -> list[str]:
    if common := sorted(set.intersection(*map(set, systems.values()))):
        return common
    firsts = ", ".join(next(iter(each.values())).origin for each in systems.values())
    raise InputError(
        f"No sentence is in every system ({firsts}). Give a sentence's files the same name."
    )


class _Screen:
    """It reads sentences as they are asked for, and keeps the reason for each that it rejects."""

    def __init__(
        self,
        systems: Mapping[str, System],
        compared: Sequence[str],
        first: Sequence[str],
        sample_rate: int | None,
        workers: Workers,
    ) -> None:
        self._systems, self._compared = systems, compared
        self._read: dict[tuple[str, str], tuple[Signal, int]] = {}
        self.faults: dict[str, str] = {}
        self._copies: dict[str, tuple[str, str]] = {}
        usual = {
            system: median_high(self.read(system, name)[1] for name in first)
            for system in workers.track(systems, "reading")
        }
        wanted = sample_rate or min(usual.values())
        self._rates = {system: min(rate, wanted) for system, rate in usual.items()}

    def read(self, system: str, name: str) -> tuple[Signal, int]:
        if (system, name) not in self._read:
            self._read[system, name] = self._systems[system][name].read()
        return self._read[system, name]

    def usable(self, names: Iterable[str]) -> Iterator[str]:
        for name in names:
            if fault := self.faults.get(name) or self._fault(name):
                self.faults[name] = fault
                for system in self._systems:
                    self._read.pop((system, name), None)
            else:
                yield name

    def why_none_is_usable(self) -> str:
        pairs = set(self._copies.values())
        if len(pairs) != 1:
            return f"No sentence can be used. {next(iter(self.faults.values()))} Check the sources."
        ((one, other),) = pairs
        sample = self._systems[other][next(iter(self._copies))]
        return (
            f"{sample.origin}: the systems '{one}' and '{other}' have the same sound, so no "
            "listener could tell them apart. Check the sources, or choose with --set systems=A,B."
        )

    def _fault(self, name: str) -> str | None:
        shortest, longest = SAMPLE_SECONDS
        for system, wanted in self._rates.items():
            (samples, rate), origin = self.read(system, name), self._systems[system][name].origin
            if not shortest <= (seconds := len(samples) / rate) <= longest:
                raise InputError(
                    f"{origin}: lasts {seconds:.2f} s. Give samples of {shortest} to {longest} s."
                )
            if rate < _LEAST_SHARE_OF_RATE * wanted:
                return f"{origin}: has a rate of {rate} Hz, and would sound duller than the rest."
        for one, other in combinations(self._compared, 2):
            if is_copy(self.read(one, name), self.read(other, name), min(self._rates.values())):
                self._copies[name] = one, other
                return f"'{one}' and '{other}' have the same sound for '{name}'."
        return None


def is_copy(one: tuple[Signal, int], other: tuple[Signal, int], sample_rate: int) -> bool:
    """Say whether two sounds are the same at `sample_rate`, apart from their level and sign."""
    if abs(len(one[0]) / one[1] - len(other[0]) / other[1]) > 2 / sample_rate:
        return False
    first, second = (resample(*it, int(_LEAST_SHARE_OF_RATE * sample_rate)) for it in (one, other))
    first, second = (it[: min(len(first), len(second))] for it in (first, second))
    shared = (first @ second) ** 2 / ((first @ first) * (second @ second))
    return bool(1 - shared < _MOST_DIFFERENCE_OF_COPY)
