"""The build that the recorder's button starts."""

import sys
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from pulsewright.apps.recorder.builder import Report
from pulsewright.apps.recorder.takes import Take
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.executors import LOCAL, executor_arguments
from pulsewright.building.workflow.flow import STAGES, stage_of
from pulsewright.building.workflow.handover import begun
from pulsewright.building.workflow.launch import Run, launch
from pulsewright.building.workflow.layout import MISMATCHES, Layout
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.recipe import Recipe
from pulsewright.building.workflow.stages.mismatches import Mismatches

# Microphones give twice this, which would double the wait for little that can be heard.
_HIGHEST_RATE = 24_000


def build_voice(
    recipe: Recipe, cores: int, takes: Sequence[Take], report: Report, *, is_same_corpus: bool
) -> dict[Path, str]:
    """Do as `pulsewright build --until voice` would, and return why each file was left out."""
    assert recipe.out is not None
    out = Path(recipe.out)
    where = executor_arguments(LOCAL, cores, out)
    if min(take.sample_rate for take in takes) > _HIGHEST_RATE:
        recipe = recipe.model_copy(update={"sample_rate": _HIGHEST_RATE})
    jobs: Counter[str] = Counter()

    def listen(event: dict[str, Any]) -> None:
        if event["kind"] == "planned":
            jobs["planned"] = sum(
                n for rule, n in event["counts"].items() if stage_of(rule) in STAGES
            )
        elif event["kind"] in ("warning", "left out"):
            print(f"{event['kind'].capitalize()}: {event['message']}", file=sys.stderr)
        elif event["kind"] in ("started", "finished"):
            jobs[event["kind"]] += 1
            jobs["stage"] = max(jobs["stage"], STAGES.index(stage_of(event["job"])))
            report(STAGES[jobs["stage"]], jobs["finished"] / max(jobs["planned"], 1))

    with begun(recipe, Workers(cores), is_same_corpus=is_same_corpus) as (plan, plan_file):
        for skipped in plan.manifest.skipped:
            print(f"Left out: {skipped.reason}", file=sys.stderr)
        launch(recipe, plan_file, Run(cores, until="voice"), where, listen)
        return _left_out(plan, out)


def _left_out(plan: Plan, out: Path) -> dict[Path, str]:
    """The aligner's findings are read from its files, since it is silent if it need not rerun."""
    manifest, batches = plan.manifest, Layout(plan).of_batches(MISMATCHES)
    misread = {name for batch in batches for name in Mismatches.read(out / batch).left_out}
    return {
        manifest.path(each.file): each.reason.removeprefix(f"{each.file}: ")
        for each in manifest.skipped
    } | {
        manifest.path(entry.audio): "does not match its sentence."
        for entry in manifest.entries
        if entry.id in misread
    }
