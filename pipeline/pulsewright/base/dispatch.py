"""Import each `*_kernels` module as it was compiled for this processor.

Installing compiles each for the baseline of its architecture and, on x86-64, for AVX2 with
FMA. The variable PULSEWRIGHT_KERNELS chooses another build than the best.
"""

import os
import sys
from collections.abc import Sequence
from functools import cache
from importlib.machinery import EXTENSION_SUFFIXES, ExtensionFileLoader, ModuleSpec
from importlib.util import spec_from_file_location
from pathlib import Path

BASELINE, AVX2 = "baseline", "avx2"
VARIABLE = "PULSEWRIGHT_KERNELS"


@cache
def supported_builds() -> tuple[str, ...]:
    """Return the builds that this processor can run, with the best one last."""
    from numpy._core._multiarray_umath import __cpu_features__ as has

    return (BASELINE, AVX2) if has.get("AVX2") and has.get("FMA3") else (BASELINE,)


def compiled_path(source: Path, build: str) -> Path:
    return source.with_name(f"{source.stem}.{build}{EXTENSION_SUFFIXES[0]}")


class _KernelFinder:
    @staticmethod
    def find_spec(name: str, path: Sequence[str] | None, _: object = None, /) -> ModuleSpec | None:
        if not (path and name.startswith("pulsewright.") and name.endswith("_kernels")):
            return None
        build = os.environ.get(VARIABLE) or supported_builds()[-1]
        file = compiled_path(Path(path[0], f"{name.rpartition('.')[2]}.py"), build)
        if not file.exists():
            raise ImportError(f"{file}: is missing. In a checkout, run `make install`.")
        return spec_from_file_location(name, file, loader=ExtensionFileLoader(name, str(file)))


def use_compiled_kernels() -> None:
    sys.meta_path.insert(0, _KernelFinder())
