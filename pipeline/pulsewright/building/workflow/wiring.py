"""The three things that the rules need: a plan, tracked settings, and a way to run a job."""

import atexit
import os
import signal
import sys
from collections.abc import Callable, Mapping, Sequence
from contextlib import ExitStack
from multiprocessing.connection import Connection, Pipe
from pathlib import Path
from typing import Any

from pulsewright.base.errors import InputError
from pulsewright.base.version import VERSION
from pulsewright.base.workers import Workers
from pulsewright.building.workflow.events import emit
from pulsewright.building.workflow.handover import PLAN, begun, joined
from pulsewright.building.workflow.lifeline import start_child
from pulsewright.building.workflow.loading import recipe_from_config
from pulsewright.building.workflow.plan import Plan
from pulsewright.building.workflow.products import producing

_IDLE: list[Connection] = []


def plan_or_exit(config: Mapping[str, Any], files: Sequence[Path], *, dry: bool) -> Plan:
    """That of the build that started this process; or, under plain Snakemake, of a new one."""
    held = ExitStack()
    atexit.register(held.close)
    try:
        if PLAN not in os.environ:
            recipe = recipe_from_config(config, files)
            _, path = held.enter_context(begun(recipe, Workers(), dry=dry))
            os.environ[PLAN] = str(path)
        return held.enter_context(joined(Path(os.environ[PLAN])))
    except InputError as error:
        emit("refused", "recipe", message=str(error))
        sys.exit(2)


def given(**settings: Any) -> Callable[[Any], dict[str, Any]]:
    """A rule's settings; one that is a function is given the job's wildcards.

    Snakemake reruns a job when this dictionary's `repr` changes. A name that starts with `_`
    only triggers that, and is not passed on.
    """
    return lambda wildcards: (
        {"_version": VERSION}
        | {name: value(wildcards) if callable(value) else value for name, value in settings.items()}
    )


def job(
    function: Callable[..., None],
    inputs: Any,
    outputs: Any,
    params: Any,
    log: Any,
    threads: int,
    **untracked: Any,
) -> None:
    """Call a stage's function in a process of its own, with the rule's names as arguments.

    Snakemake's `script:` would do the same, but hands Python's path to a shell without quotes.
    """
    arguments = {name: value for name, value in params.given.items() if not name.startswith("_")}
    for name, files in (*inputs.items(), *outputs.items()):
        arguments[name] = Path(files) if isinstance(files, str) else [Path(f) for f in files]
    log_path = Path(log[0]).absolute()
    name = log_path.stem
    emit("started", name)
    with producing(outputs):
        _call_in_child(function, arguments | untracked, threads, log_path)
    emit("finished", name)


def _call_in_child(
    function: Callable[..., None], arguments: dict[str, Any], threads: int, log_path: Path
) -> None:
    name = log_path.stem
    try:
        server = _IDLE.pop()
    except IndexError:
        server, theirs = Pipe()
        with theirs:
            child = start_child("pulsewright.building.workflow.job", stdin=theirs.fileno())
        atexit.register(child.wait)
        atexit.register(server.close)
    server.send((name, str(log_path), function, arguments, threads))
    status = server.recv()
    _IDLE.append(server)
    if status < 0:
        cure = " Check that there is enough memory." if status == -signal.SIGKILL else ""
        message = f"Its process was ended by {signal.Signals(-status).name}.{cure}"
        emit("failed", name, message=message, log=str(log_path))
    if status != 0:
        raise RuntimeError(f"{name} failed: see {log_path}")
