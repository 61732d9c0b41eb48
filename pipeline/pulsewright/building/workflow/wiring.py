"""The Snakefile finds its build here, and its rules declare their settings and run their jobs."""

import atexit
import os
import signal
import sys
from collections.abc import Callable, Mapping
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from socket import socket
from typing import Any

from pulsewright.base.errors import InputError
from pulsewright.base.version import VERSION
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.selection.advice import WITH_THE_BUNDLED_BASE
from pulsewright.building.workflow.driver import JOB_SERVER
from pulsewright.building.workflow.events import Event, Finished, Progressed, Started, post
from pulsewright.building.workflow.handover import CONFIG_FILE, CONFIG_KEY, begun, joined
from pulsewright.building.workflow.job import Job
from pulsewright.building.workflow.loading import recipe_from_config
from pulsewright.building.workflow.outfolder import producing
from pulsewright.building.workflow.processes import Call, ForkServer, fork_server, status_of


def running_build(config: Mapping[str, Any], config_files: list[Path], *, dry: bool) -> Path:
    """Join the build that Snakemake's config names until exit, and return the folder of its plan.

    Under plain Snakemake the config is a recipe, and its build begins here. That build's config
    file is then added to `config_files`, which Snakemake hands to the processes that it starts.
    """
    held = ExitStack()
    atexit.register(held.close)
    try:
        if not (folder := config.get(CONFIG_KEY)):
            recipe = recipe_from_config(config, config_files)
            plan, folder = held.enter_context(begun(recipe, Workers(), dry=dry))
            if plan.manifest.adapts_bundled_voice:
                print(WITH_THE_BUNDLED_BASE, file=sys.stderr)
            config_files.append(folder / CONFIG_FILE)
        held.enter_context(joined(Path(folder)))
    except InputError as error:
        print(error)
        sys.exit(2)
    return Path(folder)


def job_server() -> ForkServer:
    """Return the driver's server of jobs. Any other Snakemake starts its own, until exit."""
    if descriptor := os.environ.pop(JOB_SERVER, None):
        return ForkServer(socket(fileno=int(descriptor)))
    held = ExitStack()
    atexit.register(held.close)
    return held.enter_context(fork_server())


def given(**settings: Any) -> Callable[[Any], tuple[str, dict[str, Any]]]:
    """Declare the arguments of a rule's function, as the first of its `params`.

    A setting that is a function is called with the job's wildcards. Snakemake reruns a job when
    the `repr` of this changes, or that of any further param, such as a digest of what it reads.
    """
    return lambda wildcards: (
        VERSION,
        {name: value(wildcards) if callable(value) else value for name, value in settings.items()},
    )


@dataclass(frozen=True)
class JobRunner:
    server: ForkServer
    mailbox: Path
    posts_progress: bool
    """Hundreds of jobs on a cluster would flood the shared disk with their progress."""

    def __call__(self, function: str, rule: Mapping[str, Any], **untracked: Any) -> None:
        """Call `module.function` under `stages/` with what a rule's `locals()` name.

        Snakemake's `script:` would do the same, but hands Python's path to a shell without quotes.
        """
        arguments = rule["params"][0][1] | untracked
        for name, files in (*rule["input"].items(), *rule["output"].items()):
            arguments[name] = Path(files) if isinstance(files, str) else [*map(Path, files)]
        log = Path(rule["log"][0]).absolute()
        module, _, name = f"{__package__}.stages.{function}".rpartition(".")
        job = Job(module, name, arguments, rule["threads"], log)
        self._post(Started(log.stem))
        with producing(rule["output"]):
            with self.server.start(Call(job, Path.cwd()), module, sys.stdout.fileno()) as fork:
                status = status_of(fork, self._post)
            if status < 0:
                cure = " Check that there is enough memory." if status == -signal.SIGKILL else ""
                ending = signal.Signals(-status).name
                self._post(job.failure(f"Its process was ended by {ending}.{cure}"))
            if status != 0:
                raise RuntimeError(f"{log.stem} failed: see {log}")
        self._post(Finished(log.stem))

    def _post(self, event: Event) -> None:
        if self.posts_progress or not isinstance(event, Progressed):
            post(self.mailbox, event)
