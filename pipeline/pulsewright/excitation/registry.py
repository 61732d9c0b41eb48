"""Finding excitations by name: this package's, and those that other packages declare."""

from collections.abc import Iterable, Mapping
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pulsewright.base.errors import InputError, suggest
from pulsewright.excitation.interface import Excitation

if TYPE_CHECKING:
    from importlib.metadata import EntryPoints

ENTRY_POINT_GROUP = "pulsewright.excitations"
BUILT_IN = {
    "pulse-noise": "pulsewright.excitation.pulse_noise:PulseNoise",
    "mixed": "pulsewright.excitation.mixed:Mixed",
    "state-filter": "pulsewright.excitation.statefilter.white:StateFilter",
    "state-filter-coloured": "pulsewright.excitation.statefilter.coloured:Coloured",
    "multipulse": "pulsewright.excitation.multipulse.excitation:Multipulse",
    "single-pulse": "pulsewright.excitation.glottal.single:SinglePulse",
    "pulse-library": "pulsewright.excitation.glottal.library:PulseLibrary",
    "frequency-mixed": "pulsewright.excitation.frequencymixed.excitation:FrequencyMixed",
    "uniform": "pulsewright.excitation.uniform.excitation:Uniform",
    "events": "pulsewright.excitation.events.excitation:Events",
    "mixed-phase": "pulsewright.excitation.mixedphase.excitation:MixedPhase",
    "units-psola": "pulsewright.excitation.units.psola:PsolaUnits",
    "units-frequency-mixed": "pulsewright.excitation.units.frequency_mixed:FrequencyMixedUnits",
    "units-events": "pulsewright.excitation.units.events:EventUnits",
}
PREFERRED = (
    "mixed-phase",
    "pulse-library",
    "units-psola",
    "single-pulse",
    "uniform",
    "events",
    "mixed",
)
"""The first of these that a voice has is its default. docs/benchmarks.md has the reasons."""


def _declared() -> "EntryPoints":
    from importlib.metadata import entry_points  # slow to import, and most voices need none

    return entry_points(group=ENTRY_POINT_GROUP)


def excitation_names() -> list[str]:
    return [*BUILT_IN, *sorted(_declared().names - BUILT_IN.keys())]


def find_excitation(name: str) -> type[Excitation]:
    if name in BUILT_IN:
        return resolve_name(BUILT_IN[name])
    for entry_point in _declared().select(name=name):
        return entry_point.load()
    raise InputError(
        f"No excitation named '{name}' is installed. {suggest(name, excitation_names())}"
    )


def make_excitation(name: str, settings: Mapping[str, Any], sample_rate: int) -> Excitation:
    kind = find_excitation(name)
    return kind(kind.Settings(**settings), sample_rate)


def holding_recordings(names: Iterable[str]) -> list[str]:
    """Return those of these excitations that store real speech. Only installed ones can tell."""
    installed = (name for name in names if name in BUILT_IN or name in _declared().names)
    return [name for name in installed if find_excitation(name).holds_recordings]


def learners_of(name: str) -> list[str]:
    """The excitations whose arrays `name` renders from: its foundations, then perhaps itself."""
    chain = [name]
    while base := find_excitation(chain[0]).builds_on:
        if base in chain:
            raise InputError(f"The excitation '{name}' builds on itself. Correct its `builds_on`.")
        chain.insert(0, base)
    return [each for each in chain if find_excitation(each).gather is not Excitation.gather]
