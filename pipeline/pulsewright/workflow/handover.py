"""A running build's plan, for the Snakemake processes that work for it, here or on a cluster.

They are told of a file that holds the plan, and that is gone once the build is over. So they need
not check the corpus again, and a job that outlived its build in a queue touches nothing.
"""

import pickle
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from pulsewright.base.atomic import atomic_file, remove_partial_files
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.corpus.cache import FileCache
from pulsewright.workflow.outfolder import locked, working
from pulsewright.workflow.plan import Plan
from pulsewright.workflow.recipe import Recipe

PLAN = "PULSEWRIGHT_PLAN"
"""The variable that names the file."""
_CORPUS_CACHE = "stages/corpus/cache.json"


@contextmanager
def begun(recipe: Recipe, workers: Workers) -> Iterator[tuple[Plan, Path]]:
    """Check everything, take the folder, and write the plan for others to join."""
    assert recipe.out is not None
    out = Path(recipe.out)
    cache = FileCache(out / _CORPUS_CACHE)
    plan = Plan.make(recipe, cache, workers)
    with locked(out) as scratch:
        remove_partial_files(out)
        cache.save()
        path = scratch / f"plan-{secrets.token_hex(8)}"
        with atomic_file(path) as file:
            pickle.dump(plan, file)
        try:
            yield plan, path
        finally:
            path.unlink(missing_ok=True)


@contextmanager
def joined(path: Path) -> Iterator[Plan]:
    """Work for the build whose plan is at `path`. No other can begin meanwhile."""
    with working(path.parent):
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            raise InputError("The build that started this job is over.") from None
        yield pickle.loads(content)
