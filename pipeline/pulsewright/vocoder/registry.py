"""Finding vocoders by name."""

from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from pulsewright.base.errors import InputError, suggest

if TYPE_CHECKING:
    from pulsewright.vocoder.interface import Vocoder

VOCODERS = {
    "pulse-noise": "pulsewright.vocoder.parametric:Parametric",
    "mixed": "pulsewright.vocoder.parametric:Parametric",
    "single-pulse": "pulsewright.vocoder.parametric:Glottal",
    "pulse-library": "pulsewright.vocoder.parametric:Glottal",
}


def find_vocoder(name: str) -> "type[Vocoder[Any]]":
    if name not in VOCODERS:
        raise InputError(f"There is no vocoder '{name}'. {suggest(name, VOCODERS)}")
    return resolve_name(VOCODERS[name])
