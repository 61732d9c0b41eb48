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
from typing import Any

from pulsewright.base.atomic import remove_partial_files, write_json, write_text
from pulsewright.base.errors import InputError
from pulsewright.base.locks import alone, shared
from pulsewright.base.outputs import Output, check_outputs
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.finding.layout import BUILD_MARK
from pulsewright.building.workflow.layout import RECIPE_FILES, SWEEP_FILE
from pulsewright.building.workflow.loading import recipe_text
from pulsewright.building.workflow.outfolder import (
    VARIANT_MARK,
    check_place,
    check_rerun,
    is_claimed,
    is_own,
    note_permissions,
    recipe_place,
    write_own,
)
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.sweep import Sweep, require_comparable

CONFIG_FILE, CONFIG_KEY, SWEEP_KEY = "config.json", "running_build", "running_sweep"
_CORPUS_CACHE = "stages/corpus/cache.json"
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
    if (out / VARIANT_MARK).exists():
        raise InputError(
            f"{out}: is a variant of a sweep, and only the sweep builds there. "
            "Run the sweep again, or choose another --out."
        )
    cache = FileCache(out / _CORPUS_CACHE)
    plan = Plan.checked(recipe, cache, workers)
    check_rerun(out, plan.manifest, overwrite=overwrite, is_same_corpus=is_same_corpus)
    place = recipe_place(out, overwrite=overwrite)
    with _handed_over(out, cache, {}, dry=dry) as folder:
        if not dry:
            _prepare(plan, place)
        elif not is_claimed(out):
            plan = replace(plan, recipe=plan.recipe.model_copy(update={"out": str(folder.parent)}))
        plan.write(folder)
        yield plan, folder


@contextmanager
def sweep_begun(
    sweep: Sweep, workers: Workers, until: str, *, dry: bool, overwrite: bool
) -> Iterator[tuple[list[Plan], Path]]:
    """Do as `begun` does, for every variant. The sweep stops after the stage `until`."""
    cache, places = FileCache(sweep.out / _CORPUS_CACHE), []
    check_outputs([Output(sweep.out / SWEEP_FILE, is_own)], [], overwrite=overwrite)
    for recipe in sweep.variants.values():
        out = recipe.out_path
        check_place(recipe, overwrite=overwrite)
        if (out / ".snakemake").exists():
            raise InputError(f"{out}: holds a build of its own. Move it, or choose another --out.")
    plans = _variant_plans([*sweep.variants.values()], cache, workers)
    if sweep.key != "base" and len({plan.recipe.base for plan in plans}) > 1:
        # The variants must differ in nothing but the key, so none adapts if one cannot.
        alone = [recipe.with_automatic_base(None) for recipe in sweep.variants.values()]
        plans = _variant_plans(alone, cache, workers)
    for plan in plans:
        out = plan.recipe.out_path
        require_comparable(plan.manifest)
        check_rerun(out, plan.manifest, overwrite=overwrite, is_same_corpus=False)
        places.append(recipe_place(out, overwrite=overwrite))
    config = {SWEEP_KEY: {"until": until, "variants": sweep.folders}}
    with _handed_over(sweep.out, cache, config, dry=dry) as folder:
        for number, (plan, place) in enumerate(zip(plans, places, strict=True)):
            plan.write(folder / str(number))
            if not dry:
                write_text(place.parent / VARIANT_MARK, "")
                _prepare(plan, place)
        yield plans, folder


def _variant_plans(recipes: list[Recipe], cache: FileCache, workers: Workers) -> list[Plan]:
    """Check the corpus once for each way of reading it."""
    corpora, plans = [recipe.as_corpus() for recipe in recipes], list[Plan]()
    for recipe in recipes:
        if (first := corpora.index(recipe.as_corpus())) < len(plans):
            plans.append(plans[first].of_variant(recipe))
        else:
            plans.append(Plan.checked(recipe, cache, workers))
    return plans


def _prepare(plan: Plan, recipe_file: Path) -> None:
    """Note the permissions in a build's folder, and write its full recipe there."""
    note_permissions(recipe_file.parent)
    write_own(recipe_file, recipe_text(plan.recipe))
    for other in (recipe_file.with_name(name) for name in RECIPE_FILES):
        if other != recipe_file and is_own(other):
            other.unlink()


@contextmanager
def _handed_over(
    out: Path, cache: FileCache, config: dict[str, Any], *, dry: bool
) -> Iterator[Path]:
    """Lock `out`, and yield a new folder that holds Snakemake's config."""
    with ExitStack() as held:
        if dry:
            held.callback((out / _DRY_RUN_CACHE).unlink, missing_ok=True)
            scratch = Path(held.enter_context(TemporaryDirectory()), "running")
        else:
            scratch = held.enter_context(locked(out))
            remove_partial_files(out)
            cache.save()
        folder = scratch / secrets.token_hex(8)
        held.callback(shutil.rmtree, folder, ignore_errors=True)
        write_json(folder / CONFIG_FILE, config | {CONFIG_KEY: str(folder)})
        yield folder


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
