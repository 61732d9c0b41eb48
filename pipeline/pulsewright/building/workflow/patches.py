"""Snakemake has no setting for two things that a build needs, so they are patched here.

If Snakemake changes, a build will only be slower, and tests/building/workflow/test_patches.py
will name the patch that no longer works.
"""

from typing import Any

from snakemake.settings.types import ExecutionSettings, SchedulingSettings

_SNAKEMAKES_JOBS_PER_SECOND = 100


def patch_snakemake() -> None:
    # Within a group, Snakemake would start itself again for each rule, whatever the profile says.
    # That takes about 2 s each time, and a small build is a group of more than 30 jobs.
    ExecutionSettings.use_threads = property(lambda self: True, lambda self, value: None)
    # With a limit on the rate of jobs, each finished job adds a timer that wakes the scheduler
    # every second, and some hundreds of them take a whole core. So only a profile's limit stays.
    SchedulingSettings.max_jobs_per_timespan = property(
        _limit_below_default, lambda self, limit: vars(self).update(max_jobs_per_timespan=limit)
    )


def _limit_below_default(settings: SchedulingSettings) -> Any:
    limit = vars(settings).get("max_jobs_per_timespan")
    is_lower = limit and limit.max_jobs < _SNAKEMAKES_JOBS_PER_SECOND * limit.timespan
    return limit if is_lower else None
