"""`build` builds a recipe: it checks the input, runs Snakemake, and passes on what happens."""

import errno
import json
import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from textwrap import shorten
from typing import TYPE_CHECKING

from pulsewright.base.atomic import write_text
from pulsewright.base.bundled import bundled
from pulsewright.base.errors import BuildError, InputError, describe_os_error, suggest
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.synthetic import make_synthetic_corpus
from pulsewright.building.workflow.driver import Driver, driver_for_build
from pulsewright.building.workflow.events import (
    MAILBOX,
    Checked,
    Event,
    Failed,
    Finished,
    Listener,
    Notice,
    Progressed,
    Started,
    Stopped,
    collect,
)
from pulsewright.building.workflow.executors import LOCAL, executor_arguments
from pulsewright.building.workflow.flow import STAGES, first_rules
from pulsewright.building.workflow.handover import CONFIG_FILE, begun, sweep_begun
from pulsewright.building.workflow.layout import MISMATCHES, RECIPE_FILES, SWEEP_FILE, of_batches
from pulsewright.building.workflow.outfolder import check_place, is_claimed, recipe_place, write_own
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.processes import status_of
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.sweep import Sweep

if TYPE_CHECKING:
    from pulsewright.building.evaluation.differences import Comparison

# The mailbox is emptied about as often as jobs post their progress.
_MAIL_SECONDS = 0.2
# A few lines tell the cause, and the log has the rest.
_LONGEST_MESSAGE = 500
_UNTOLD = "Its job was ended from outside. On a cluster, check its limits of memory and time."


@dataclass(frozen=True)
class Run:
    """These are the options of one run, none of which changes the voice."""

    cores: int
    until: str | None = None
    start: str | None = None
    """This stage and those after it run even if they are up to date."""
    executor: str = LOCAL
    dry: bool = False
    overwrite: bool = False
    is_same_corpus: bool = False
    """The caller knows that the folder's voice is of this corpus, however much that has changed."""

    def __post_init__(self) -> None:
        for stage in (self.until, self.start):
            if stage is not None and stage not in STAGES:
                raise InputError(f"There is no stage '{stage}'. {suggest(stage, STAGES)}")
        if self.start and self.start not in self.stages:
            raise InputError(f"--from {self.start} comes after --until {self.until}. Swap them.")

    @property
    def stages(self) -> tuple[str, ...]:
        return STAGES[: STAGES.index(self.until) + 1] if self.until else STAGES


def build(recipe: Recipe, run: Run, listen: Listener) -> Plan:
    """Build a recipe, and tell `listen` of each event. Raise `InputError` or `BuildError`."""
    check_place(recipe, overwrite=run.overwrite)
    arguments = [f"until_{run.stages[-1]}", *_arguments(recipe, run)]
    workers = _with_corpus(recipe, run, listen)
    beginning = begun(
        recipe, workers, dry=run.dry, overwrite=run.overwrite, is_same_corpus=run.is_same_corpus
    )
    with driver_for_build() as driver, beginning as (plan, folder):
        listen(Checked(plan.manifest))
        if recipe_place(recipe.out_path, overwrite=True).name != RECIPE_FILES[0]:
            mine, full = (recipe.out_path / name for name in RECIPE_FILES)
            listen(Notice(f"{mine} is yours, and is kept. The build's full recipe is {full.name}."))
        if run.start:
            arguments.append("--forcerun")
            for stage in run.stages[STAGES.index(run.start) :]:
                arguments += first_rules(stage, has_base=bool(plan.recipe.base))
        _run_snakemake(driver, arguments, folder, plan.recipe.out_path, listen)
    return plan


def build_sweep(sweep: Sweep, run: Run, listen: Listener) -> "Comparison | None":
    """Build all the variants in one run of Snakemake. Compare them, if the run goes that far."""
    # This is deferred, since it brings in scipy.
    from pulsewright.building.evaluation.comparison import check_comparison_outputs, compare

    if run.start:
        raise InputError("--from cannot go with --sweep. To build all again, choose another --out.")
    whole = next(iter(sweep.variants.values())).model_copy(update={"out": str(sweep.out)})
    check_place(whole, overwrite=run.overwrite)
    arguments = ["sweep", *_arguments(whole, run)]
    check_comparison_outputs(sweep.out, overwrite=run.overwrite)
    workers = _with_corpus(whole, run, listen)
    until, dry, overwrite = run.stages[-1], run.dry, run.overwrite
    beginning = sweep_begun(sweep, workers, until, dry=dry, overwrite=overwrite)
    with driver_for_build() as driver, beginning as (plans, folder):
        listen(Checked(plans[0].manifest))
        # The dry run of a new sweep has no folder of its own to work in.
        out = sweep.out if is_claimed(sweep.out) else folder.parent
        _run_snakemake(driver, arguments, folder, out, listen)
        if dry:
            return None
        write_own(sweep.out / SWEEP_FILE, json.dumps(sweep.to_json(), indent=1) + "\n")
        if until != STAGES[-1]:
            return None
        return compare([sweep.out], sweep.out, overwrite=overwrite, workers=workers)


def misread_ids(plan: Plan) -> set[str]:
    """Return the recordings that the align stage of a build has left out, in this run or before."""
    paths = (plan.recipe.out_path / name for name in of_batches(MISMATCHES, plan.shards.batches))
    return {name for path in paths for name in json.loads(path.read_bytes())["left_out"]}


def _with_corpus(recipe: Recipe, run: Run, listen: Listener) -> Workers:
    """Make the corpus if it is synthetic, and return the workers that check it."""
    workers = Workers(run.cores, lambda *progress: listen(Progressed("corpus", *progress)))
    if recipe.piper_voices and not run.dry:
        make_synthetic_corpus(recipe.corpus_path, recipe.piper_voices, workers)
    return workers


def _arguments(recipe: Recipe, run: Run) -> list[str]:
    arguments = [f"--snakefile={bundled('Snakefile')}", "--nocolor"]
    arguments.append(f"--workflow-profile={bundled('profiles') / 'default'}")
    arguments += executor_arguments(run.executor, run.cores, recipe.out_path)
    return [*arguments, "--dry-run"] if run.dry else arguments


def _run_snakemake(
    driver: Driver, arguments: list[str], folder: Path, out: Path, listen: Listener
) -> None:
    (mailbox := folder / MAILBOX).mkdir()
    arguments, events = [*arguments, f"--configfile={folder / CONFIG_FILE}"], []
    reading, writing = os.pipe()
    with os.fdopen(writing, "wb"):
        snakemake = driver.start(arguments, out, mailbox, writing)
    # If this is interrupted, the connection closes first, which is Snakemake's cue to stop.
    with os.fdopen(reading, "rb") as pipe, ThreadPoolExecutor(1) as pool, snakemake:
        output, is_running = pool.submit(pipe.read), True
        while is_running:
            is_running = bool(wait([output], _MAIL_SECONDS).not_done)
            for event in collect(mailbox):
                listen(event)
                if not isinstance(event, Progressed):
                    events.append(event)
        status, said = status_of(snakemake, listen), output.result().decode(errors="replace")
    if status != 0 and "--dry-run" in arguments and not any(isinstance(e, Failed) for e in events):
        raise BuildError(f"Snakemake could not plan the build:\n{said}")
    if status != 0:
        raise explain_failure(events, said, out)


def explain_failure(events: Sequence[Event], output: str, out: Path) -> Exception:
    """Return the error of the first job that failed for good, or else what Snakemake has said."""
    latest = {each.job: each for each in events if isinstance(each, Started | Finished | Failed)}
    for event in events:
        if isinstance(event, Failed) and latest[event.job] is event:
            return InputError(event.message) if event.is_bad_input else BuildError(event.message)
    for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.EROFS):
        if os.strerror(code) in output:
            return BuildError(describe_os_error(OSError(code, os.strerror(code), str(out))))
    log = out / "logs" / "snakemake.log"
    with suppress(OSError):
        write_text(log, output)
    stops = [event for event in events if isinstance(event, Stopped)]
    if attempts := [stop for stop in stops if stop.job]:
        # All the rules of a group stop together, and only what was running tells how far it got.
        running = (event for event in latest.values() if isinstance(event, Started))
        stage = next(running, attempts[-1]).stage
        summary = f"The {stage} stage failed. {attempts[-1].cause or _UNTOLD}"
    else:
        said = stops[0].cause if stops else output.strip().rpartition("\n")[2]
        summary = f"Snakemake failed. {said or 'It was stopped.'}"
    return BuildError(f"{shorten(summary, _LONGEST_MESSAGE)}\nIts log is {log}")
