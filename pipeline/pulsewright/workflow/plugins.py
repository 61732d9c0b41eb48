"""Noticing that another package's excitation has changed."""

import sys
from functools import cache
from pathlib import Path

from pulsewright.base.digest import digest
from pulsewright.excitation.registry import BUILT_IN, find_excitation


@cache
def source_digest(excitation: str) -> str | None:
    """Sum up the source of the module or package that defines it. Ours go by the release."""
    if excitation in BUILT_IN:
        return None
    top = sys.modules[find_excitation(excitation).__module__.partition(".")[0]]
    files = [path for folder in getattr(top, "__path__", ()) for path in Path(folder).rglob("*.py")]
    return digest(
        [digest(path.read_bytes()) for path in sorted(files) or [Path(str(top.__file__))]]
    )
