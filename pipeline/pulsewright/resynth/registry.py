"""Finding vocoders by name."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pulsewright.base.errors import InputError, suggest

if TYPE_CHECKING:
    from pulsewright.resynth.interface import Vocoder

VOCODERS = {
    "psola": "pulsewright.resynth.psola:Psola",
    "frequency-mixed": "pulsewright.resynth.frequency_mixed:FrequencyMixed",
    "events": "pulsewright.resynth.events:Events",
    "uniform": "pulsewright.resynth.uniform:Uniform",
    "lpc-hnm": "pulsewright.resynth.lpc_hnm:LpcHnm",
    "single-pulse": "pulsewright.resynth.parametric:SinglePulse",
    "pulse-library": "pulsewright.resynth.parametric:Glottal",
    "mixed": "pulsewright.resynth.parametric:Mixed",
    "pulse-noise": "pulsewright.resynth.parametric:Parametric",
}


def find_vocoder(name: str) -> "type[Vocoder[Any]]":
    if name not in VOCODERS:
        raise InputError(f"There is no vocoder '{name}'. {suggest(name, VOCODERS)}")
    return resolve_name(VOCODERS[name])
