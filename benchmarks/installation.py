"""Measure `pip install .` into a new environment, with nothing compiled or cached beforehand.

python benchmarks/installation.py

The time includes the downloads, and the size is that of the whole environment on disk.
A second row is for `uv pip install .`, which leaves it to Python to compile what it imports.
"""

import shutil
import subprocess
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from processes import Spent, print_rows, run

ROOT = Path(__file__).resolve().parents[1]
_BLOCK_BYTES = 512


def copy_sources(folder: Path) -> None:
    """Leave out what git ignores, which includes the checkout's compiled kernels and its tables."""
    listing = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    for name in subprocess.check_output(listing, cwd=ROOT, text=True).split("\0"):
        if (ROOT / name).is_file():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, folder / name)


def megabytes(paths: Iterable[Path]) -> float:
    return sum(path.lstat().st_blocks for path in paths) * _BLOCK_BYTES / 1e6


def install_by_pip(source: Path, environment: Path) -> Spent:
    run(sys.executable, "-m", "venv", environment)
    return run(environment / "bin/pip", "install", "--no-cache-dir", source, quiet=True)


def install_by_uv(source: Path, environment: Path) -> Spent:
    uv = (sys.executable, "-m", "uv", "--quiet", "--no-cache")
    run(*uv, "venv", "--python", sys.executable, environment)
    return run(*uv, "pip", "install", "--python", environment, source)


def measure(install: Callable[[Path, Path], Spent]) -> list[str]:
    with TemporaryDirectory() as folder:
        source, environment = Path(folder, "source"), Path(folder, "environment")
        copy_sources(source)
        spent = install(source, environment)
        hello = Path(folder, "hello.wav")
        run(environment / "bin/pulsewright", "say", "en", "Hello.", "-o", hello, quiet=True)
        sizes = [f"{megabytes(environment.rglob(each)):.0f} MB" for each in ("*", "*.pyc")]
    return [f"{spent.seconds:.0f} s", f"{spent.cpu_seconds:.0f} s", *sizes]


if __name__ == "__main__":
    head = ["installation", "time", "CPU", "size", "of it bytecode"]
    print_rows(head, ["pip", *measure(install_by_pip)], ["uv", *measure(install_by_uv)])
