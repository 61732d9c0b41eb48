"""A build notices when the source of an excitation has changed, and learns it again."""

from functools import cache
from importlib import import_module
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.base.plugins import METHODS
from pulsewright.speaking.excitation.registry import find_excitation


@cache
def source_digest(excitation: str) -> str:
    """Sum up the source of the method's folder, or of the package or module that defines it."""
    module = find_excitation(excitation).__module__
    top = import_module(".".join(module.split(".")[: 3 if module.startswith(METHODS) else 1]))
    files = [path for folder in getattr(top, "__path__", ()) for path in Path(folder).rglob("*.py")]
    return digest(
        [digest(path.read_bytes()) for path in sorted(files) or [Path(str(top.__file__))]]
    )
