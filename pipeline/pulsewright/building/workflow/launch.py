"""Running the Snakefile for a checked recipe, and turning what happens into events."""

import contextlib
import re
import subprocess
from collections.abc import Callable, Generator
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import write_json
from pulsewright.base.bundled import bundled
from pulsewright.base.errors import BuildError, InputError, suggest
from pulsewright.building.workflow import events
from pulsewright.building.workflow.executors import LOCAL
from pulsewright.building.workflow.failures import job_failure, snakemake_failure
from pulsewright.building.workflow.flow import STAGES, rule_files, stage_of
from pulsewright.building.workflow.handover import PLAN
from pulsewright.building.workflow.lifeline import start_child
from pulsewright.building.workflow.recipe import Recipe

_RULE = re.compile(r"^(?:rule|use rule \w+ as) (\w+)", re.MULTILINE)
_MAIL_SECONDS = 0.5

Events = Generator[dict[str, Any], None, None]


@dataclass(frozen=True)
class Run:
    cores: int
    until: str | None = None
    start: str | None = None
    """This stage and those after it run even if they are up to date."""
    executor: str = LOCAL
    dry: bool = False

    def __post_init__(self) -> None:
        for stage in (self.until, self.start):
            if stage is not None and stage not in STAGES:
                raise InputError(f"There is no stage '{stage}'. {suggest(stage, STAGES)}")
        if self.start and self.start not in self.stages:
            raise InputError(f"--from {self.start} comes after --until {self.until}. Swap them.")

    @property
    def stages(self) -> tuple[str, ...]:
        return STAGES[: STAGES.index(self.until) + 1] if self.until else STAGES


def launch(
    recipe: Recipe,
    plan: Path,
    run: Run,
    where: list[str],
    listen: Callable[[dict[str, Any]], None],
) -> None:
    """Raises `InputError` or `BuildError` with the cause of the first job that fails for good.

    `plan` is the file that `begun` wrote, and `where` are the executor's arguments.
    """
    assert recipe.out is not None
    out, config = Path(recipe.out), plan.with_name("recipe.json")
    write_json(config, recipe.model_dump())
    variables, mailbox = {events.LISTENER: "1", PLAN: str(plan)}, None
    if run.executor != LOCAL:
        (mailbox := plan.with_name(f"{plan.name}-events")).mkdir()
        variables[events.MAILBOX] = str(mailbox)
    output: list[str] = []
    failures: dict[str, dict[str, Any]] = {}
    stops: list[dict[str, Any]] = []
    unfinished: dict[str, None] = {}
    with (
        start_child(
            "pulsewright.building.workflow.driver",
            *_arguments(recipe, config, run),
            *where,
            variables=variables,
            cwd=out,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            start_new_session=True,
        ) as child,
        contextlib.ExitStack() as stack,
    ):
        heard = _from_mailbox(mailbox, child, output) if mailbox else _printed(child, output)
        for event in stack.enter_context(contextlib.closing(heard)):
            if event["kind"] in ("refused", "failed"):
                failures[event["job"]] = event
            elif event["kind"] == "stopped":
                stops.append(event)
            else:
                if event["kind"] == "started":
                    failures.pop(event["job"], None)
                    unfinished[event["job"]] = None
                elif event["kind"] == "finished":
                    unfinished.pop(event["job"], None)
                listen(event)
        status = child.wait()
    if status != 0:
        if first := next(iter(failures.values()), None):
            raise job_failure(first)
        if run.dry:
            raise BuildError(f"Snakemake could not plan the build:\n{''.join(output)}")
        raise snakemake_failure("".join(output), stops, unfinished, out)


def _printed(child: "subprocess.Popen[bytes]", output: list[str]) -> Events:
    """The events among the child's lines. The other lines go to `output`."""
    assert child.stdout is not None
    for line in (raw.decode(errors="replace") for raw in child.stdout):
        if (event := events.parse(line)) is None:
            output.append(line)
        else:
            yield event


def _from_mailbox(mailbox: Path, child: "subprocess.Popen[bytes]", output: list[str]) -> Events:
    assert child.stdin is not None
    with ThreadPoolExecutor(1) as pool:
        reading = pool.submit(lambda: list(_printed(child, output)))
        try:
            while wait([reading], _MAIL_SECONDS).not_done:
                yield from events.collect(mailbox)
            yield from events.collect(mailbox)
        finally:
            # The child's cue to cancel what is left, which it can do only while it is heard.
            if not reading.done():
                child.stdin.close()


def _arguments(recipe: Recipe, config: Path, run: Run) -> list[str]:
    snakefile = bundled("Snakefile")
    arguments = [f"until_{run.until}" if run.until else "all", "--snakefile", str(snakefile)]
    arguments += ["--workflow-profile", str(bundled("profiles") / "default")]
    arguments += ["--configfile", str(config), "--nocolor"]
    if run.start:
        later = run.stages[STAGES.index(run.start) :]
        files = rule_files(adapts=bool(recipe.base))
        rules = (rule for path in files for rule in _RULE.findall(path.read_text()))
        arguments += ["--forcerun", *(rule for rule in rules if stage_of(rule) in later)]
    return [*arguments, "--dry-run"] if run.dry else arguments
