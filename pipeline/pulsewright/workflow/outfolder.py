"""The folder that a build writes to."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock, Timeout

from pulsewright.base.errors import InputError
from pulsewright.workflow.recipe import Recipe

CORPUS_CACHE = "stages/corpus/cache.json"
_MARK = ".pulsewright"
_OUTPUTS = (
    *("voice.pwv", "report.html", "scores.json", "manifest.json"),
    *("alignments", "samples", "natural", "stages", "logs"),
)


def check_place(recipe: Recipe) -> None:
    if recipe.out and recipe.corpus and Path(recipe.out).is_relative_to(recipe.corpus):
        raise InputError(
            f"{recipe.out}: is inside the corpus, which is never written to. Choose another --out."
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
    (out / _MARK).mkdir(parents=True, exist_ok=True)


def is_claimed(out: Path) -> bool:
    return (out / _MARK).is_dir()


@contextmanager
def locked(out: Path) -> Iterator[None]:
    """Keep other builds out. The system lifts the lock when the process ends, however it ends."""
    claim(out)
    try:
        held = FileLock(out / _MARK / "lock").acquire(blocking=False)
    except Timeout:
        raise InputError(
            f"{out}: another build is running here. Wait for it, or choose another --out."
        ) from None
    with held:
        yield
