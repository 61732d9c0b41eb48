"""Compile each `*_kernels.py` with Cython, beside its source, once for each instruction set.

python packaging/compile_kernels.py [BUILD...]

An installation does this. The build `sanitized` is for `make sanitize`.
"""

import os
import platform
import shutil
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import chdir
from importlib.machinery import EXTENSION_SUFFIXES
from itertools import product
from pathlib import Path

from setuptools import Distribution, Extension
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parents[1]
SOURCE = ROOT / "pipeline"
sys.path.insert(0, str(SOURCE))
from pulsewright.base.dispatch import AVX2, BASELINE, compiled_path  # noqa: E402

_SCRATCH = ROOT / "build" / sys.implementation.cache_tag
_TYPES = SOURCE / "pulsewright/base/kernel_types.pxd"
# Cython's modules have this in common. Compiling it once halves the time and the size.
_RUNTIME = SOURCE / "pulsewright/base/cython_runtime.py"
_DIRECTIVES = {
    "language_level": 3,
    "boundscheck": False,
    "wraparound": False,
    "initializedcheck": False,
    "cdivision": True,
    "infer_types": True,
    # This shortcut for calls of methods would take a tenth of the compiler's time.
    "optimize.unpack_method_calls": False,
}
# Sums may be reordered, so that they run in vector lanes. Infinities and NaN keep their meaning.
_VECTORISE = [
    *("-O3", "-g0", "-fno-wrapv", "-fno-math-errno", "-ffp-contract=fast"),
    *("-fassociative-math", "-fno-signed-zeros", "-fno-trapping-math"),
    # GCC would expect each of Cython's checks to fail one time in ten. It would then take a loop
    # that follows a hundred of them to be seldom reached, and compile it for size.
    "--param=builtin-expect-probability=100",
]
_FLAGS = {
    BASELINE: _VECTORISE,
    AVX2: [*_VECTORISE, "-mavx2", "-mfma"],
    "sanitized": ["-O1", "-g1", "-fsanitize=address", "-fno-omit-frame-pointer"],
}
# Microsoft's compiler reorders sums only with /fp:fast, under which a test for NaN may be dropped.
_MSVC_FLAGS = {BASELINE: ["/O2", "/fp:precise"], AVX2: ["/O2", "/fp:precise", "/arch:AVX2"]}


def flags_for(build: str, compiler_type: str) -> list[str]:
    """Return a build's flags for one of setuptools' compilers. All but MSVC take those of GCC."""
    return (_MSVC_FLAGS if compiler_type == "msvc" else _FLAGS)[build]


def usual_builds() -> list[str]:
    return [BASELINE, AVX2] if platform.machine().lower() in ("x86_64", "amd64") else [BASELINE]


def compile_kernels(sources: Sequence[Path], builds: Sequence[str]) -> list[Path]:
    """Return the compiled files. Those that are newer than their sources are left as they are."""
    targets = {(_RUNTIME, BASELINE): _RUNTIME.with_suffix(EXTENSION_SUFFIXES[0])}
    targets |= {pair: compiled_path(*pair) for pair in product(sources, builds)}
    stale = [(source, build) for (source, build), to in targets.items() if _is_stale(to, source)]
    translated = _translate({source for source, _ in stale}) if stale else {}

    def compile_one(source: Path, build: str) -> None:
        name = _module_name(source)
        _compile(translated[name], name, build, targets[source, build])

    # The largest go first, so that no core is left waiting for one of them at the end.
    stale.sort(key=lambda pair: -translated[_module_name(pair[0])].stat().st_size)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        for job in [pool.submit(compile_one, *pair) for pair in stale]:
            job.result()
    return [*targets.values()]


def _is_stale(target: Path, source: Path) -> bool:
    made_from = (each for each in (source, _TYPES, Path(__file__)) if each.exists())
    changed = max(each.stat().st_mtime for each in made_from)
    return not target.exists() or target.stat().st_mtime < changed


def _module_name(source: Path) -> str:
    return ".".join(source.relative_to(SOURCE).with_suffix("").parts)


def _translate(sources: set[Path]) -> dict[str, Path]:
    """Return each module's C file. Cython takes six times as long to start as to translate one."""
    from Cython.Build import cythonize

    modules = [
        Extension(_module_name(each), [str(each.relative_to(SOURCE))] if each != _RUNTIME else [])
        for each in sorted(sources)
    ]
    # The paths in tracebacks are relative to the working directory.
    with chdir(SOURCE):
        translated = cythonize(
            modules,
            build_dir=str(_SCRATCH),
            compiler_directives=_DIRECTIVES,
            shared_utility_qualified_name=_module_name(_RUNTIME),
            force=True,
            quiet=True,
        )
    return {module.name: Path(module.sources[0]) for module in translated}


def _compile(translated: Path, name: str, build: str, target: Path) -> None:
    class WithFlags(build_ext):
        def build_extension(self, extension: Extension) -> None:
            extension.extra_compile_args = flags = flags_for(build, self.compiler.compiler_type)
            extension.extra_link_args = [flag for flag in flags if flag.startswith("-fsanitize")]
            super().build_extension(extension)

    command = WithFlags(Distribution({"ext_modules": [Extension(name, [str(translated)])]}))
    command.build_lib = command.build_temp = str(_SCRATCH / build)
    command.force = True
    command.ensure_finalized()
    command.run()
    shutil.move(command.get_ext_fullpath(name), target)


if __name__ == "__main__":
    compile_kernels(sorted(SOURCE.rglob("*_kernels.py")), sys.argv[1:] or usual_builds())
