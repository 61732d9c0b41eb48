"""Pulsewright is a statistical parametric text-to-speech system.

The names here are the whole public Python surface; the modules below them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pulsewright.base.dispatch import use_compiled_kernels
from pulsewright.base.errors import BuildError, InputError, InputWarning
from pulsewright.base.extras import lacks_building, not_in_light_installation
from pulsewright.base.version import VERSION

if TYPE_CHECKING:
    from pulsewright.building.analysis.recording import analyse
    from pulsewright.building.workflow.api import build
    from pulsewright.speaking.engine.speech import Speech
    from pulsewright.speaking.engine.voice import Voice
    from pulsewright.speaking.excitation.interface import Excitation, Recording
    from pulsewright.speaking.excitation.parameters import Parameters

__all__ = [
    "BuildError",
    "Excitation",
    "InputError",
    "InputWarning",
    "Parameters",
    "Recording",
    "Speech",
    "Voice",
    "analyse",
    "build",
]
__version__ = VERSION

# These names are imported on first use, so that `pulsewright --help` does not wait for numpy.
_MODULES = {
    "Excitation": "speaking.excitation.interface",
    "Parameters": "speaking.excitation.parameters",
    "Recording": "speaking.excitation.interface",
    "Speech": "speaking.engine.speech",
    "Voice": "speaking.engine.voice",
    "analyse": "building.analysis.recording",
    "build": "building.workflow.api",
}

use_compiled_kernels()


def __getattr__(name: str) -> Any:
    if name not in _MODULES:
        raise AttributeError(f"module 'pulsewright' has no attribute {name!r}")
    if _MODULES[name].startswith("building.") and lacks_building():
        # Only a call is refused, so that `from pulsewright import *` and `help` still work.
        def refuse(*_: Any, **__: Any) -> None:
            raise not_in_light_installation(f"pulsewright.{name}")

        return refuse
    return getattr(import_module(f"pulsewright.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
