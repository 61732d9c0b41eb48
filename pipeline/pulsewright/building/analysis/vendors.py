"""pysptk and pyworld both import `pkg_resources`, which recent setuptools lacks.

pyworld asks it for its own version, and pysptk for an example recording, so a stand-in will do.
"""

import importlib
import importlib.metadata
import sys
from functools import partial
from types import ModuleType
from typing import Any


def _import_with_stand_in(name: str) -> Any:
    if "pkg_resources" in sys.modules:
        return importlib.import_module(name)
    sys.modules["pkg_resources"] = stand_in = ModuleType("pkg_resources")
    vars(stand_in)["get_distribution"] = importlib.metadata.distribution
    try:
        return importlib.import_module(name)
    finally:
        del sys.modules["pkg_resources"]


sptk = partial(_import_with_stand_in, "pysptk")
world = partial(_import_with_stand_in, "pyworld")
