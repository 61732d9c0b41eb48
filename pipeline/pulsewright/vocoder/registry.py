"""Finding vocoders by name."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pulsewright.base.errors import InputError, suggest

if TYPE_CHECKING:
    from pulsewright.vocoder.interface import Vocoder

VOCODERS = {
    "psola": "pulsewright.vocoder.psola:Psola",
    "frequency-mixed": "pulsewright.vocoder.frequency_mixed:FrequencyMixed",
    "events": "pulsewright.vocoder.events:Events",
    "uniform": "pulsewright.vocoder.uniform:Uniform",
    "lpc-hnm": "pulsewright.vocoder.lpc_hnm:LpcHnm",
    "single-pulse": "pulsewright.vocoder.parametric:SinglePulse",
    "pulse-library": "pulsewright.vocoder.parametric:Glottal",
    "mixed": "pulsewright.vocoder.parametric:Mixed",
    "pulse-noise": "pulsewright.vocoder.parametric:Parametric",
}


def find_vocoder(name: str) -> "type[Vocoder[Any]]":
    if name not in VOCODERS:
        raise InputError(f"There is no vocoder '{name}'. {suggest(name, VOCODERS)}")
    return resolve_name(VOCODERS[name])
