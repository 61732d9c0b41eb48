"""Following a build's events."""

import time
from collections import Counter
from typing import Any

from pulsewright.building.workflow.flow import STAGES, stage_of
from pulsewright.cli.progress import Display


class BuildProgress:
    """Follows a build's events, and says when each stage is done."""

    def __init__(self, display: Display) -> None:
        self.planned: dict[str, int] = {}
        """The jobs of each stage that has any to run."""
        self._display = display
        self._finished: Counter[str] = Counter()
        self._started: dict[str, float] = {}

    def __call__(self, event: dict[str, Any]) -> None:
        job, stage = event["job"], stage_of(event["job"])
        match event["kind"]:
            case "planned":
                jobs = Counter(map(stage_of, Counter(event["counts"]).elements()))
                self.planned = {name: jobs[name] for name in STAGES if jobs[name]}
            case "started":
                self._started.setdefault(stage, time.monotonic())
                self._display.show(job, stage, 0, None)
            case "progress":
                self._display.show(job, f"{stage}: {event['doing']}", event["done"], event["total"])
            case "warning" | "left out":
                self._display.say(f"{event['kind'].capitalize()}: {event['message']}")
            case "finished":
                self._display.hide(job)
                self._finished[stage] += 1
                if self._finished[stage] == self.planned.get(stage):
                    seconds = time.monotonic() - self._started[stage]
                    self._display.say(f"{stage:<8} done in {seconds:.0f} s")
