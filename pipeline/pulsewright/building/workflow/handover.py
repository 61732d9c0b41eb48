"""A build takes its folder, and hands its plan to the Snakemake processes that work for it.

Their config names a folder with the plan, which is gone once the build is over. So they need not
check the corpus again, and a job that has outlived its build in a queue touches nothing.
"""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from pulsewright.base.atomic import remove_partial_files, write_json
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone, shared
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.layout import BUILD_MARK
from pulsewright.building.workflow.outfolder import (
    check_place,
    check_rerun,
    is_claimed,
    note_permissions,
)
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.recipe import Recipe

CONFIG_FILE, CONFIG_KEY = "config.json", "running_build"
_JOBS_LOCK = "jobs"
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
    """Check everything and lock the build's folder. Yield the plan, and the folder that holds it.

    A `dry` run keeps its records in a temporary folder. If there is no build yet, that folder is
    also the plan's `out`, since Snakemake makes the folder that it works in.
    """
    out = recipe.out_path
    check_place(recipe, overwrite=overwrite)
    cache = FileCache(out / "stages/corpus/cache.json")
    plan = Plan.checked(recipe, cache, workers)
    check_rerun(out, plan.manifest, overwrite=overwrite, is_same_corpus=is_same_corpus)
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
        folder = scratch / secrets.token_hex(8)
        held.callback(shutil.rmtree, folder, ignore_errors=True)
        plan.write(folder)
        write_json(folder / CONFIG_FILE, {CONFIG_KEY: str(folder)})
        yield plan, folder


@contextmanager
def locked(out: Path) -> Iterator[Path]:
    """Mark `out` as a build's, and keep other builds out. Yield a place for this one's records."""
    records = out / BUILD_MARK
    records.mkdir(parents=True, exist_ok=True)
    with alone(records / "lock", f"{out}: another build is running here. Wait for it", "--out"):
        refusal = f"{out}: jobs of an earlier build are still running here. Wait for them"
        with alone(records / _JOBS_LOCK, refusal, "--out"):
            shutil.rmtree(records / "running", ignore_errors=True)
        yield records / "running"


@contextmanager
def joined(folder: Path) -> Iterator[None]:
    """Work for the build whose plan is in `folder`. No other build can begin meanwhile."""
    with shared(folder.parent.with_name(_JOBS_LOCK)):
        if not (folder / CONFIG_FILE).exists():
            raise InputError("The build that started this job is over.")
        yield
