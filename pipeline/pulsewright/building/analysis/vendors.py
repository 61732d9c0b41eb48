"""pysptk and pyworld, importable with any setuptools or none.

Both import `pkg_resources`, which setuptools no longer has. pyworld asks it for its own version;
pysptk uses it only to find an example recording.
"""

import importlib
import importlib.metadata
import sys
from types import ModuleType
from typing import Any


def _import_with_stand_in(name: str) -> Any:
    if "pkg_resources" in sys.modules:
        return importlib.import_module(name)
    stand_in = ModuleType("pkg_resources")
    vars(stand_in)["get_distribution"] = importlib.metadata.distribution
    sys.modules["pkg_resources"] = stand_in
    try:
        return importlib.import_module(name)
    finally:
        del sys.modules["pkg_resources"]


def sptk() -> Any:
    return _import_with_stand_in("pysptk")


def world() -> Any:
    return _import_with_stand_in("pyworld")
