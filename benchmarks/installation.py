"""Measure `pip install .` into a new environment, with nothing compiled or cached beforehand.

python benchmarks/installation.py

The time includes the downloads, and the size is that of the whole environment on disk.
"""

import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from tempfile import TemporaryDirectory

from processes import print_rows, run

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


def main() -> None:
    with TemporaryDirectory() as folder:
        source, environment = Path(folder, "source"), Path(folder, "environment")
        copy_sources(source)
        run(sys.executable, "-m", "venv", environment)
        spent = run(environment / "bin/pip", "install", "--no-cache-dir", source, quiet=True)
        hello = Path(folder, "hello.wav")
        run(environment / "bin/pulsewright", "say", "en", "Hello.", "-o", hello, quiet=True)
        sizes = [f"{megabytes(environment.rglob(each)):.0f} MB" for each in ("*", "*.pyc")]
    times = [f"{each:.0f} s" for each in (spent.seconds, spent.cpu_seconds)]
    print_rows(["installation", "time", "CPU", "size", "of it bytecode"], ["pip", *times, *sizes])


if __name__ == "__main__":
    main()
