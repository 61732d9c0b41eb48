"""`pulsewright build` runs a build, shows its progress, and says what came of it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pulsewright.building.workflow import events
from pulsewright.building.workflow.build import Run, build, build_sweep
from pulsewright.building.workflow.learners import learners_in
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.sweep import Sweep
from pulsewright.cli.building.check import summary
from pulsewright.cli.building.compare import print_comparison
from pulsewright.cli.commands import RECORDINGS
from pulsewright.cli.progress import Display
from pulsewright.speaking.excitation.registry import holding_recordings

_PRODUCTS = {"voice": "voice.pwv", "samples": "samples", "report": "report.html"}


def run_build(recipe: Recipe, run: Run) -> None:
    with _progress(clock := events.StageClock()) as show:
        build(recipe, run, show)
    out = _shortened(recipe.out_path)
    if run.dry or not clock.planned or "voice" not in run.stages:
        _print_outcome(out, run, clock.planned)
    else:
        for stage in filter(run.stages.__contains__, _PRODUCTS):
            print(f"{stage.capitalize() + ':':<8} {out / _PRODUCTS[stage]}")
    _warn_of_recordings([recipe], run)


def run_sweep(sweep: Sweep, run: Run) -> None:
    with _progress(clock := events.StageClock()) as show:
        comparison = build_sweep(sweep, run, show)
    out = _shortened(sweep.out)
    if comparison is None or not clock.planned:
        _print_outcome(out, run, clock.planned)
    if comparison:
        print_comparison(comparison)
        print(f"Variants: {', '.join(str(out / folder) for folder in sweep.folders)}")
        print(f"Table:    {out / 'comparison.csv'}")
        print(f"Page:     {out / 'comparison.html'}")
    _warn_of_recordings(sweep.variants.values(), run)


def _shortened(out: Path) -> Path:
    return out.relative_to(Path.cwd()) if out.is_relative_to(Path.cwd()) else out


def _print_outcome(out: Path, run: Run, planned: dict[str, int]) -> None:
    if not planned:
        print(f"Nothing to do: {out} is up to date.")
    elif run.dry:
        print("Would run:")
        for stage, count in planned.items():
            print(f"  {stage:<8} {count} {'job' if count == 1 else 'jobs'}")
    else:
        print(f"Built {out} up to {run.until}.")


def _warn_of_recordings(recipes: Iterable[Recipe], run: Run) -> None:
    learners = (name for recipe in recipes for name in learners_in(recipe))
    if "voice" in run.stages and not run.dry and holding_recordings(learners):
        print(f"The voice holds {RECORDINGS}. Give it away only with the speaker's consent.")


@contextmanager
def _progress(clock: events.StageClock) -> Iterator[events.Listener]:
    """Yield the listener that shows a build's events."""

    def show(event: events.Event) -> None:
        match event:
            case events.Checked(manifest):
                display.hide("corpus")
                display.say("\n".join(summary(manifest)))
            case events.Notice(message):
                display.say(message)
            case events.Started(job):
                display.show(job, event.stage, 0, None)
            case events.Progressed(job, doing, done, total):
                display.show(job, f"{event.stage}: {doing}", done, total)
            case events.Finished(job):
                display.hide(job)
        if line := clock.line_for(event):
            display.say(line)

    with Display() as display:
        try:
            yield show
        except KeyboardInterrupt:
            display.say("Stopped. The same command goes on from here.")
            raise
