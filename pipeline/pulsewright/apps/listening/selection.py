"""Choose a test's systems and draw its sentences.

A sentence is passed over if it would spoil the comparison: if one of its files has a far lower
rate than the rest, or if two systems have the same sound for it.
"""

import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import combinations, islice
from statistics import median_high

import numpy as np

from pulsewright.apps.listening.kinds import KINDS, NATURAL
from pulsewright.apps.listening.recipe import ListeningRecipe
from pulsewright.apps.listening.sources import Sources
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.findings import some_of
from pulsewright.building.evaluation.audio import Sound, System
from pulsewright.dsp.resampling import resample

_SHORTEST_SECONDS, _LONGEST_SECONDS = 0.2, 60  # These allow a syllable and a paragraph.
_MOST_SAMPLES = 5000  # They are all held in memory.
# ITU-R BS.1534 allows twelve signals in a trial. The limit has room for all our excitations.
_ADVISED_MUSHRA_SYSTEMS, _MOST_MUSHRA_SYSTEMS = 10, 16
# A system's usual rate is the median of so many of its files, which seven strays cannot move.
_FILES_FOR_RATE = 15
# 44.1 kHz passes for 48 kHz, and 22.05 for 24. The resampler leaves this much of a band untouched.
_LEAST_SHARE_OF_RATE = 0.9
# A copy of speech at a tenth of its level, in 16 bits, differs from it by less than this share of
# its energy (-50 dB). MP3 at 64 kbit/s and 16 kHz differs by more, on ARCTIC SLT.
_MOST_DIFFERENCE_OF_COPY = 1e-5


def choose_systems(recipe: ListeningRecipe, sources: Sources) -> dict[str, System]:
    """Return the systems that are rated. In MUSHRA, the last of them is the hidden reference."""
    kind = KINDS[recipe.kind]
    known = sources.systems | ({NATURAL: sources.recordings} if sources.recordings else {})
    usual = known if kind.shape == "single" else sources.systems
    names = recipe.systems or [name for name in usual if name != NATURAL or not kind.has_reference]
    if not sources.recordings and (kind.has_reference or NATURAL in names):
        cure = "Give their folder with --reference, or a build that has run to its end."
        raise InputError(f"This test needs the recordings. {cure}")
    if unknown := [name for name in names if name not in known]:
        raise InputError(
            f"The recipe needs a system named '{unknown[0]}', and there are: {', '.join(known)}. "
            f"Build that excitation, or give its folder as {unknown[0]}=FOLDER."
        )
    chosen = {name: known[name] for name in names if name != NATURAL or kind.shape != "all"}
    if len(chosen) < kind.fewest_systems:
        raise InputError(f"This test needs {kind.fewest_systems} or more systems. Give another.")
    if kind.shape != "all":
        return chosen
    cure = f"Choose up to {_ADVISED_MUSHRA_SYSTEMS} with --set systems=A,B."
    if len(chosen) > _MOST_MUSHRA_SYSTEMS:
        problem = (
            f"MUSHRA takes {_MOST_MUSHRA_SYSTEMS} systems at most, and there are {len(chosen)}"
        )
        raise InputError(f"{problem}. {cure}")
    if len(chosen) > _ADVISED_MUSHRA_SYSTEMS:
        _warn(f"Listeners will find {len(chosen)} systems on one page hard to compare. {cure}")
    return chosen | {NATURAL: sources.recordings}


def draw_sentences(
    systems: Mapping[str, System],
    rated: Sequence[str],
    recipe: ListeningRecipe,
    rng: np.random.Generator,
    workers: Workers,
) -> list[tuple[str, dict[str, Sound]]]:
    """Return each sentence's name, with its sound in every system. The `rated` ones must differ.

    The last sentence is for practice. It repeats another only if there is none to spare.
    """
    common = sorted(set.intersection(*map(set, systems.values())))
    if not common:
        firsts = ", ".join(next(iter(each.values())).origin for each in systems.values())
        cure = "Give a sentence's files the same name."
        raise InputError(f"No sentence is in every system ({firsts}). {cure}")
    if len(systems) * min(recipe.sentences + 1, len(common)) > _MOST_SAMPLES:
        raise InputError(f"A test holds {_MOST_SAMPLES} samples at most. Use fewer sentences.")

    @lru_cache(_FILES_FOR_RATE)
    def read(name: str) -> dict[str, Sound]:
        return {system: samples[name].read() for system, samples in systems.items()}

    shuffled = [common[index] for index in rng.permutation(len(common))]
    first = [read(name) for name in workers.track(shuffled[:_FILES_FOR_RATE], "reading")]
    usual_rates = {system: median_high(each[system][1] for each in first) for system in systems}
    test_rate = recipe.sample_rate or min(usual_rates.values())
    faults: dict[str, str] = {}

    def find_fault(name: str, sounds: Mapping[str, Sound]) -> str | None:
        for system, (samples, rate) in sounds.items():
            origin, seconds = systems[system][name].origin, len(samples) / rate
            if not _SHORTEST_SECONDS <= seconds <= _LONGEST_SECONDS:
                cure = f"Give samples of {_SHORTEST_SECONDS} to {_LONGEST_SECONDS} s."
                raise InputError(f"{origin}: lasts {seconds:.2f} s. {cure}")
            if rate < _LEAST_SHARE_OF_RATE * min(test_rate, usual_rates[system]):
                return f"{origin}: has a rate of {rate} Hz, and would sound duller than the rest."
        for one, other in combinations(rated, 2):
            if is_copy(sounds[one], sounds[other], min(test_rate, *usual_rates.values())):
                origin = systems[other][name].origin
                return f"{origin}: the systems '{one}' and '{other}' have the same sound."
        return None

    def usable(names: Iterable[str]) -> Iterator[tuple[str, dict[str, Sound]]]:
        for name in names:
            if fault := faults.get(name) or find_fault(name, read(name)):
                faults[name] = fault
            else:
                yield name, read(name)

    if not (drawn := [*islice(usable(shuffled), recipe.sentences)]):
        cure = "Check the sources, or choose with --set systems=A,B."
        raise InputError(f"{faults[shuffled[0]]} No other sentence can be used either. {cure}")
    practice = next(usable(reversed(shuffled)))
    for fault in faults.values():
        _warn(f"{fault} That sentence is left out.")
    if len(drawn) < recipe.sentences:
        partly = sorted({name for each in systems.values() for name in each} - set(common))
        lacking = f" Some systems lack {some_of(partly)}." if partly else ""
        asked = f"The recipe asks for {recipe.sentences} sentences"
        _warn(f"{asked}, and there are {len(drawn)}.{lacking}")
    return [*drawn, practice]


def is_copy(one: Sound, other: Sound, sample_rate: int) -> bool:
    """Tell whether two sounds are the same at `sample_rate`, apart from their level and sign."""
    if abs(len(one[0]) / one[1] - len(other[0]) / other[1]) > 2 / sample_rate:
        return False
    first, second = (resample(*it, int(_LEAST_SHARE_OF_RATE * sample_rate)) for it in (one, other))
    first, second = first[: len(second)], second[: len(first)]
    shared = (first @ second) ** 2 / ((first @ first) * (second @ second))
    return bool(1 - shared < _MOST_DIFFERENCE_OF_COPY)


def _warn(message: str) -> None:
    warnings.warn(message, InputWarning, stacklevel=3)
