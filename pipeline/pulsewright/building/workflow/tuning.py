"""Three things that Snakemake has no setting for. If it changes, a build will only be slower."""

import time
from math import inf
from typing import Any


def poll_slurm_steadily() -> None:
    """Slurm's plugin waits longer after each look at its jobs, up to three minutes.

    This holds it to Snakemake's own `seconds-between-status-checks`.
    """
    from snakemake_executor_plugin_slurm import Executor

    Executor.next_seconds_between_status_checks = property(
        lambda self: self.workflow.remote_execution_settings.seconds_between_status_checks,
        lambda self, seconds: None,
    )


def run_groups_in_threads() -> None:
    """Within a group, Snakemake starts itself again for each rule, whatever the profile says."""
    from snakemake.settings.types import ExecutionSettings

    ExecutionSettings.use_threads = property(lambda self: True, lambda self, value: None)


def let_the_scheduler_sleep() -> None:
    """Whenever Snakemake's scheduler wakes, it sets a timer to wake again, for its limit on jobs.

    So each finished job adds a waking in every second, and after some hundreds it takes a whole
    core. This sets no timer while another is running.
    """
    from snakemake.scheduling.job_scheduler import JobScheduler

    if (set_timer := getattr(JobScheduler, "_schedule_reevalutation", None)) is None:
        return
    due = -inf

    def unless_set(scheduler: Any, seconds: float) -> None:
        nonlocal due
        if (now := time.monotonic()) >= due:
            due = now + seconds
            set_timer(scheduler, seconds)

    JobScheduler._schedule_reevalutation = unless_set
