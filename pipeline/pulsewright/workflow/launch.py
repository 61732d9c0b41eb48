"""Running the Snakefile for a checked recipe, and turning what happens into events."""

import contextlib
import errno
import os
import re
import subprocess
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pulsewright.base.atomic import remove_partial_files, write_json, write_text
from pulsewright.base.bundled import bundled
from pulsewright.base.errors import BuildError, InputError, describe_os_error, suggest
from pulsewright.workflow import events
from pulsewright.workflow.flow import STAGES, stage_of
from pulsewright.workflow.lifeline import start_child
from pulsewright.workflow.recipe import Recipe

_RULE = re.compile(r"^rule (\w+):", re.MULTILINE)
_ERROR = re.compile(r"^.*(?:Error|error:).*(?:\n(?!\s*(?:File|Traceback)).+)?", re.MULTILINE)


@dataclass(frozen=True)
class Run:
    cores: int
    until: str | None = None
    start: str | None = None
    """This stage and those after it run even if they are up to date."""
    executor: str | None = None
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


def launch(recipe: Recipe, run: Run, listen: Callable[[dict[str, Any]], None]) -> None:
    """Raises `InputError` or `BuildError` with the cause of the first job that fails."""
    assert recipe.out is not None
    out = Path(recipe.out)
    config = out / "stages" / ("dry-run.json" if run.dry else "recipe.json")
    write_json(config, recipe.model_dump())
    remove_partial_files(out)
    output: list[str] = []
    failures = []
    with start_child(
        "pulsewright.workflow.driver",
        *_arguments(config, run),
        variables={events.LISTENER: "1"},
        cwd=out,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        start_new_session=True,
    ) as child:
        assert child.stdout is not None
        for line in (raw.decode(errors="replace") for raw in child.stdout):
            if (event := events.parse(line)) is None:
                output.append(line)
            elif event["kind"] in ("refused", "failed"):
                failures.append(event)
            else:
                listen(event)
        status = child.wait()
    if run.dry:
        config.unlink()
    if status != 0:
        raise _job_failure(failures[0]) if failures else _snakemake_failure("".join(output), out)


def _arguments(config: Path, run: Run) -> list[str]:
    snakefile = bundled("Snakefile")
    arguments = [f"until_{run.until}" if run.until else "all", "--snakefile", str(snakefile)]
    # The folder's own lock stands in for Snakemake's, which a killed build would leave behind.
    arguments += ["--configfile", str(config), "--nolock", "--rerun-incomplete", "--nocolor"]
    arguments += ["--cores", str(run.cores), "--scheduler", "greedy"]
    if run.executor in (None, "local"):
        arguments += ["--force-use-threads"]
    else:
        arguments += [f"--executor={run.executor}", "--jobs", "unlimited"]
    if run.start:
        later = run.stages[STAGES.index(run.start) :]
        rules = _RULE.findall(snakefile.read_text())
        arguments += ["--forcerun", *(rule for rule in rules if stage_of(rule) in later)]
    return [*arguments, "--dry-run"] if run.dry else arguments


def _job_failure(event: dict[str, Any]) -> Exception:
    if event["kind"] == "refused":
        return InputError(event["message"])
    stage = stage_of(event["job"])
    return BuildError(f"The {stage} stage failed. {event['message']}\nIts log is {event['log']}")


def _snakemake_failure(output: str, out: Path) -> Exception:
    for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EACCES, errno.EROFS):
        if os.strerror(code) in output:
            return BuildError(describe_os_error(OSError(code, os.strerror(code), str(out))))
    if choice := re.search(r"--executor\S*: invalid choice: (.*)", output):
        return InputError(
            f"No such executor is installed: {choice[1]}. Install its Snakemake plugin."
        )
    log = out / "logs" / "snakemake.log"
    with contextlib.suppress(OSError):
        write_text(log, output)
    cause = " ".join(found[0].split()) if (found := _ERROR.search(output)) else "It was stopped."
    return BuildError(f"Snakemake failed. {cause}\nIts log is {log}")
