"""Import each `*_kernels` module as it was compiled for this processor.

Installing compiles each for the baseline of its architecture and, on x86-64, for AVX2 with
FMA. The variable PULSEWRIGHT_KERNELS insists on one build.
"""

import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path
from types import ModuleType

BASELINE, AVX2 = "baseline", "avx2"
VARIABLE = "PULSEWRIGHT_KERNELS"


@cache
def supported_builds() -> tuple[str, ...]:
    """Return the builds that this processor can run, with the best one last."""
    from numpy._core._multiarray_umath import __cpu_features__ as has

    return (BASELINE, AVX2) if has.get("AVX2") and has.get("FMA3") else (BASELINE,)


def compiled_path(source: Path, build: str) -> Path:
    return source.with_name(f"{source.stem}.{build}{EXTENSION_SUFFIXES[0]}")


class _KernelLoader(ExtensionFileLoader):
    """It loads the `spare` build if the best one is missing, damaged, or blocked by the system."""

    def __init__(self, name: str, best: Path, spare: Path) -> None:
        super().__init__(name, str(best))
        self._spare = str(spare)

    def create_module(self, spec: ModuleSpec) -> ModuleType:
        try:
            return super().create_module(spec)
        except ImportError:
            spec.origin = self.path = self._spare
            return super().create_module(spec)


class _KernelFinder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, _: object = None, /) -> ModuleSpec | None:
        if not (path and name.startswith("pulsewright.") and name.endswith("_kernels")):
            return None
        builds = [os.environ[VARIABLE]] if os.environ.get(VARIABLE) else supported_builds()
        source = Path(path[0], f"{name.rpartition('.')[2]}.py")
        best, spare = compiled_path(source, builds[-1]), compiled_path(source, builds[0])
        if not (best.exists() or spare.exists()):
            raise ImportError(f"{spare}: is missing. In a checkout, run `make install`.")
        return spec_from_file_location(name, best, loader=_KernelLoader(name, best, spare))


def use_compiled_kernels() -> None:
    sys.meta_path.insert(0, _KernelFinder())
