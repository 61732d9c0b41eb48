"""A running build's plan, for the Snakemake processes that work for it, here or on a cluster.

They are told of a file that holds the plan, and that is gone once the build is over. So they need
not check the corpus again, and a job that outlived its build in a queue touches nothing.
"""

import pickle
import secrets
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from pulsewright.base.atomic import atomic_file, remove_partial_files
from pulsewright.base.errors import InputError
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.workflow.outfolder import (
    check_place,
    check_rerun,
    check_same_corpus,
    is_claimed,
    locked,
    working,
)
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.products import note_permissions
from pulsewright.building.workflow.recipe import Recipe

PLAN = "PULSEWRIGHT_PLAN"
"""The variable that names the file."""
_CORPUS_CACHE = "stages/corpus/cache.json"
# Snakemake writes this in every dry run, and has no setting against it.
_DRY_RUN_CACHE = ".snakemake/iocache/latest.pkl"


@contextmanager
def begun(
    recipe: Recipe,
    workers: Workers,
    *,
    dry: bool = False,
    overwrite: bool = False,
    is_same_corpus: bool = False,
) -> Iterator[tuple[Plan, Path]]:
    """Check everything, take the folder, and write the plan for others to join.

    A `dry` run keeps its records in a temporary folder. If there is no build yet, that folder
    is also the plan's `out`, since Snakemake makes the folder that it works in. A caller
    that knows the folder's voice to be of this corpus says so with `is_same_corpus`.
    """
    assert recipe.out is not None
    out = Path(recipe.out)
    check_place(recipe, overwrite=overwrite)
    cache = FileCache(out / _CORPUS_CACHE)
    plan = Plan.make(recipe, cache, workers)
    check_rerun(out, plan.manifest, overwrite=overwrite)
    if not (overwrite or is_same_corpus):
        check_same_corpus(out, plan.manifest)
    with ExitStack() as held:
        if dry:
            held.callback((out / _DRY_RUN_CACHE).unlink, missing_ok=True)
            scratch = Path(held.enter_context(TemporaryDirectory()), "running")
            if not is_claimed(out):
                plan = replace(plan, recipe=recipe.model_copy(update={"out": str(scratch)}))
        else:
            scratch = held.enter_context(locked(out))
            remove_partial_files(out)
            note_permissions(out)
            cache.save()
        path = scratch / f"plan-{secrets.token_hex(8)}"
        with atomic_file(path) as file:
            pickle.dump(plan, file)
        held.callback(path.unlink, missing_ok=True)
        yield plan, path


@contextmanager
def joined(path: Path) -> Iterator[Plan]:
    """Work for the build whose plan is at `path`. No other can begin meanwhile."""
    with working(path.parent):
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            raise InputError("The build that started this job is over.") from None
        yield pickle.loads(content)
