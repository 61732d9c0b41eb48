"""Finding excitations by name: this package's, and those that other packages declare."""

from importlib.metadata import EntryPoint, entry_points

from pulsewright.base.errors import InputError, suggest
from pulsewright.excitation.interface import Excitation

ENTRY_POINT_GROUP = "pulsewright.excitations"
BUILT_IN = {
    "pulse-noise": "pulsewright.excitation.pulse_noise:PulseNoise",
    "mixed": "pulsewright.excitation.mixed:Mixed",
}


def excitation_names() -> list[str]:
    return [*BUILT_IN, *sorted(entry_points(group=ENTRY_POINT_GROUP).names - BUILT_IN.keys())]


def find_excitation(name: str) -> type[Excitation]:
    if name in BUILT_IN:
        return EntryPoint(name, BUILT_IN[name], ENTRY_POINT_GROUP).load()
    for entry_point in entry_points(group=ENTRY_POINT_GROUP, name=name):
        return entry_point.load()
    raise InputError(
        f"No excitation named '{name}' is installed. {suggest(name, excitation_names())}"
    )
