"""The folder that a build writes to, and the locks that keep two builds apart.

The system lifts a lock when its process ends, however it ends.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone, shared
from pulsewright.corpus.layout import BUILD_MARK
from pulsewright.workflow.recipe import Recipe

_OUTPUTS = (
    *("voice.pwv", "report.html", "scores.json", "manifest.json"),
    *("alignments", "samples", "natural", "stages", "logs"),
)


def check_place(recipe: Recipe) -> None:
    if recipe.out and recipe.corpus and Path(recipe.out).is_relative_to(recipe.corpus):
        raise InputError(
            f"{recipe.out}: is inside the corpus, which is never written to. Choose another --out."
        )
    if recipe.out and recipe.base and Path(recipe.base) == Path(recipe.out, "voice.pwv"):
        raise InputError(
            f"{recipe.base}: is the base, and would be replaced. Choose another --out."
        )


def claim(out: Path) -> None:
    """Mark `out` as a build's. A rerun replaces its outputs, so they must be its own."""
    if is_claimed(out):
        return
    if out.exists() and not out.is_dir():
        raise InputError(f"{out}: is a file. Give a folder with --out.")
    for name in _OUTPUTS:
        if (out / name).exists():
            raise InputError(
                f"{out / name}: was not made by a build here, and would be replaced. "
                "Move it, or choose another --out."
            )
    (out / BUILD_MARK).mkdir(parents=True, exist_ok=True)


def is_claimed(out: Path) -> bool:
    return (out / BUILD_MARK).is_dir()


@contextmanager
def locked(out: Path) -> Iterator[Path]:
    """Keep other builds out. Yields an empty folder for this build's own records."""
    claim(out)
    scratch = out / BUILD_MARK / "build"
    refusal = f"{out}: another build is running here. Wait for it"
    with alone(out / BUILD_MARK / "lock", refusal, "--out"):
        refusal = f"{out}: jobs of an earlier build are still running here. Wait for them"
        with alone(scratch.with_name("jobs"), refusal, "--out"):
            shutil.rmtree(scratch, ignore_errors=True)
            scratch.mkdir(exist_ok=True)
        yield scratch


@contextmanager
def working(scratch: Path) -> Iterator[None]:
    """Held by every process that runs jobs, since one on a cluster can outlive its build."""
    with shared(scratch.with_name("jobs")):
        yield
