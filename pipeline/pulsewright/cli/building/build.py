"""`pulsewright build` runs a build, shows its progress, and says what came of it."""

import time
from collections import Counter
from pathlib import Path

from pulsewright.building.workflow import events
from pulsewright.building.workflow.build import Run, build
from pulsewright.building.workflow.learners import learners_in
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.cli.building.check import summary
from pulsewright.cli.commands import RECORDINGS
from pulsewright.cli.progress import Display
from pulsewright.speaking.excitation.registry import holding_recordings

_PRODUCTS = {"voice": "voice.pwv", "samples": "samples", "report": "report.html"}


def run_build(recipe: Recipe, run: Run) -> None:
    planned = _build_with_progress(recipe, run)
    out = recipe.out_path
    if out.is_relative_to(Path.cwd()):
        out = out.relative_to(Path.cwd())
    if not planned:
        print(f"Nothing to do: {out} is up to date.")
    elif run.dry:
        print("Would run:")
        for stage, count in planned.items():
            print(f"  {stage:<8} {count} {'job' if count == 1 else 'jobs'}")
    elif "voice" in run.stages:
        for stage in filter(run.stages.__contains__, _PRODUCTS):
            print(f"{stage.capitalize() + ':':<8} {out / _PRODUCTS[stage]}")
    else:
        print(f"Built {out} up to {run.until}.")
    if "voice" in run.stages and not run.dry and holding_recordings(learners_in(recipe)):
        print(f"The voice holds {RECORDINGS}. Give it away only with the speaker's consent.")


def _build_with_progress(recipe: Recipe, run: Run) -> dict[str, int]:
    """Return the number of jobs in each stage that had any to run."""
    planned: dict[str, int] = {}
    finished: Counter[str] = Counter()
    started: dict[str, float] = {}

    def show(event: events.Event) -> None:
        match event:
            case events.Checked(manifest):
                display.hide("corpus")
                display.say("\n".join(summary(manifest)))
            case events.Planned(jobs):
                planned.update(jobs)
            case events.Notice(message):
                display.say(message)
            case events.Started(job):
                started.setdefault(event.stage, time.monotonic())
                display.show(job, event.stage, 0, None)
            case events.Progressed(job, doing, done, total):
                display.show(job, f"{event.stage}: {doing}", done, total)
            case events.Finished(job, stage=stage):
                display.hide(job)
                finished[stage] += 1
                if finished[stage] == planned.get(stage) and stage in started:
                    display.say(f"{stage:<8} done in {time.monotonic() - started[stage]:.0f} s")

    with Display() as display:
        try:
            build(recipe, run, show)
        except KeyboardInterrupt:
            display.say("Stopped. The same command goes on from here.")
            raise
    return planned
