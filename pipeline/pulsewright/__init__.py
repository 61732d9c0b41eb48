"""Pulsewright is a statistical parametric text-to-speech system.

The names here are the whole public Python surface; the modules below them may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from pulsewright.base.dispatch import use_compiled_kernels
from pulsewright.base.errors import InputError, InputWarning
from pulsewright.base.version import VERSION

if TYPE_CHECKING:
    from pulsewright.speaking.engine.speech import Speech
    from pulsewright.speaking.engine.voice import Voice
    from pulsewright.speaking.excitation.interface import Excitation, Recording
    from pulsewright.speaking.excitation.parameters import Parameters

__all__ = ["Excitation", "InputError", "InputWarning", "Parameters", "Recording", "Speech", "Voice"]
__version__ = VERSION

use_compiled_kernels()


def __getattr__(name: str) -> Any:
    # The classes are imported on first use, so that `pulsewright --help` does not wait for numpy.
    if name not in __all__:
        raise AttributeError(f"module 'pulsewright' has no attribute {name!r}")
    module = "engine.voice" if name in ("Speech", "Voice") else "excitation.interface"
    return getattr(import_module(f"pulsewright.speaking.{module}"), name)
