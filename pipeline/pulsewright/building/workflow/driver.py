"""The driver runs Snakemake for `build`, and posts its plan and its errors as events."""

import gc
import logging
import os
import signal
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from multiprocessing.connection import Connection
from pathlib import Path
from typing import NamedTuple

from pulsewright.building.workflow.events import Listener, Planned, Stopped, post
from pulsewright.building.workflow.executors import register_slurm
from pulsewright.building.workflow.flow import STAGES, stage_of
from pulsewright.building.workflow.processes import Call, ForkServer, fork_server

JOB_SERVER = "PULSEWRIGHT_JOB_SERVER"
"""This variable hands the Snakefile the descriptor of the server that is to fork its jobs."""
# When it is interrupted, Snakemake has this long to cancel its jobs on a cluster.
_CANCELLING_SECONDS = 30
# Planning makes many objects and little garbage, so the collector is made to look less often.
_OBJECTS_BETWEEN_COLLECTIONS = 50_000
_OF_SNAKEMAKE = ("snakemake.cli", "snakemake.report.html_reporter", f"{__package__}.wiring")
_OF_FIRST_JOBS = (f"{__package__}.job", f"{__package__}.stages.extract")
_kept: list["Driver"] = []


class Driver(NamedTuple):
    """It has one server for Snakemake and one for the jobs, whose memory then has no Snakemake."""

    snakemake: ForkServer
    jobs: ForkServer

    def start(self, arguments: list[str], out: Path, mailbox: Path, output: int) -> Connection:
        """Start Snakemake in `out`, as `ForkServer.start` does."""
        is_on_cluster = any(argument.startswith("--executor=") for argument in arguments)
        snakemake = _Snakemake(arguments, mailbox, self.jobs.requests.fileno())
        call = Call(snakemake, out, _CANCELLING_SECONDS if is_on_cluster else 0)
        return self.snakemake.start(call, __name__, output)


@contextmanager
def driver_for_build(modules: Sequence[str] = ()) -> Iterator[Driver]:
    """Yield the kept driver, or else a new one, which loads while the corpus is being checked."""
    if _kept and not any(server.has_ended for server in _kept[-1]):
        yield _kept[-1]
        return
    # In sessions of their own, the servers leave it to their caller to act on Ctrl+C.
    with fork_server([*_OF_FIRST_JOBS, *modules], start_new_session=True) as jobs:
        inherited = [jobs.requests.fileno()]
        with fork_server(_OF_SNAKEMAKE, start_new_session=True, pass_fds=inherited) as snakemake:
            yield Driver(snakemake, jobs)


@contextmanager
def kept_driver(modules: Sequence[str] = ()) -> Iterator[None]:
    """Let all builds meanwhile share one driver, so that they need not wait for imports.

    They get the environment as it is now, and their jobs find `modules` loaded.
    """
    with driver_for_build(modules) as driver:
        _kept.append(driver)
        try:
            yield
        finally:
            _kept.remove(driver)


@dataclass(frozen=True)
class _Snakemake:
    arguments: list[str]
    mailbox: Path
    job_server: int

    def __call__(self, _: Listener) -> int:
        from snakemake import cli

        gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
        signal.signal(signal.SIGINT, signal.default_int_handler)
        os.environ[JOB_SERVER] = str(self.job_server)
        # The handler is on the parent logger, because Snakemake clears the handlers of its own.
        logging.getLogger("snakemake").addHandler(_Poster(self.mailbox))
        register_slurm()
        cli.main(self.arguments)
        return 0


class _Poster(logging.Handler):
    """This posts Snakemake's plan and errors, by the fields of its records and not their words."""

    def __init__(self, mailbox: Path) -> None:
        super().__init__()
        self._mailbox = mailbox

    def emit(self, record: logging.LogRecord) -> None:
        if by_rule := getattr(record, "stats", None):
            jobs = Counter(map(stage_of, Counter(by_rule).elements()))
            post(self._mailbox, Planned({stage: jobs[stage] for stage in STAGES if jobs[stage]}))
        elif record.levelno >= logging.ERROR:
            rule = getattr(record, "rule_name", "")
            cause = getattr(record, "rule_msg", None) if rule else record.getMessage()
            post(self._mailbox, Stopped(rule, cause or ""))
