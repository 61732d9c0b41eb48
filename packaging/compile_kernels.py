"""Compile each `*_kernels.py` with Cython, beside its source, once for each instruction set.

python packaging/compile_kernels.py [BUILD...]

An installation does this. The build `sanitized` is for `make sanitize`.
"""

import os
import platform
import shutil
import subprocess
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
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
_DIRECTIVES = (
    "boundscheck=False,wraparound=False,initializedcheck=False,cdivision=True,infer_types=True"
)
# Sums may be reordered, so that they run in vector lanes. Infinities and NaN keep their meaning.
_VECTORISE = [
    *("-O3", "-g0", "-fno-wrapv", "-fno-math-errno", "-ffp-contract=fast"),
    *("-fassociative-math", "-fno-signed-zeros", "-fno-trapping-math"),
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

    def compiled(source: Path) -> list[Path]:
        if source == _RUNTIME:
            targets = {BASELINE: Path(str(compiled_path(source, "")).replace("..", "."))}
        else:
            targets = {build: compiled_path(source, build) for build in builds}
        made_from = (each for each in (source, _TYPES, Path(__file__)) if each.exists())
        changed = max(each.stat().st_mtime for each in made_from)
        stale = [b for b, to in targets.items() if not to.exists() or to.stat().st_mtime < changed]
        if stale:
            translated = _translate(source)
            for build in stale:
                _compile(translated, _module_name(source), build, targets[build])
        return [*targets.values()]

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return [file for files in pool.map(compiled, [_RUNTIME, *sources]) for file in files]


def _module_name(source: Path) -> str:
    return ".".join(source.relative_to(SOURCE).with_suffix("").parts)


def _translate(source: Path) -> Path:
    target = (_SCRATCH / source.relative_to(SOURCE)).with_suffix(".c")
    target.parent.mkdir(parents=True, exist_ok=True)
    options = [f"--generate-shared={target}"]
    if source != _RUNTIME:
        options = [f"--shared={_module_name(_RUNTIME)}", f"--directive={_DIRECTIVES}"]
        options += [str(source.relative_to(SOURCE)), f"--output-file={target}"]
    subprocess.run([sys.executable, "-m", "cython", "-3", *options], cwd=SOURCE, check=True)
    return target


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
