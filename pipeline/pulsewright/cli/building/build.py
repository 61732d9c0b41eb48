"""`pulsewright build`."""

import sys
from contextlib import ExitStack
from pathlib import Path

from pulsewright.building.corpus.synthetic.piper import make_synthetic_corpus
from pulsewright.building.workflow.executors import executor_arguments
from pulsewright.building.workflow.handover import begun
from pulsewright.building.workflow.launch import Run, launch
from pulsewright.building.workflow.outfolder import check_place
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.cli.building.check import findings
from pulsewright.cli.building.progress import BuildProgress
from pulsewright.cli.info import RECORDINGS
from pulsewright.cli.progress import Display, progress_bar
from pulsewright.speaking.excitation.registry import holding_recordings

_PRODUCTS = {"voice": "voice.pwv", "samples": "samples", "report": "report.html"}


def run_build(recipe: Recipe, run: Run, *, overwrite: bool) -> None:
    assert recipe.out is not None
    out = Path(recipe.out)
    check_place(recipe, overwrite=overwrite)
    where = executor_arguments(run.executor, run.cores, out)
    with ExitStack() as held:
        with progress_bar(run.cores) as workers:
            if recipe.piper_voices and recipe.corpus and not run.dry:
                make_synthetic_corpus(Path(recipe.corpus), recipe.piper_voices, workers)
            build = begun(recipe, workers, dry=run.dry, overwrite=overwrite)
            plan, handed_over = held.enter_context(build)
        print(*findings(plan.manifest), sep="\n", file=sys.stderr)
        display = held.enter_context(Display())
        progress = BuildProgress(display)
        try:
            launch(plan.recipe, handed_over, run, where, progress)
        except KeyboardInterrupt:
            display.say("Stopped. The same command goes on from here.")
            raise
    if not progress.planned:
        print(f"Nothing to do: {_shown(out)} is up to date.")
    elif run.dry:
        print("Would run:")
        for stage, count in progress.planned.items():
            print(f"  {stage:<8} {count} job{'s' * (count > 1)}")
    elif "voice" in run.stages:
        for stage, name in _PRODUCTS.items():
            if stage in run.stages:
                print(f"{stage.capitalize() + ':':<8} {_shown(out / name)}")
    else:
        print(f"Built {_shown(out)} up to {run.until}.")
    if "voice" in run.stages and not run.dry and holding_recordings(plan.learners):
        print(f"The voice holds {RECORDINGS}. Give it away only with the speaker's consent.")


def _shown(path: Path) -> Path:
    return path.relative_to(Path.cwd()) if path.is_relative_to(Path.cwd()) else path
