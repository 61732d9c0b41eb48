"""Snakemake has no setting for two things that a build on a cluster needs, so they are patched.

If Snakemake changes, a build will only be slower, and the tests of these patches fail.
"""

from snakemake.settings.types import ExecutionSettings
from snakemake_executor_plugin_slurm import Executor


def patch_snakemake() -> None:
    # Slurm's plugin waits 40 s before it looks at its jobs again, and then 10 s more each time, up
    # to three minutes. This holds it to Snakemake's `seconds-between-status-checks`.
    Executor.next_seconds_between_status_checks = property(
        lambda self: self.workflow.remote_execution_settings.seconds_between_status_checks,
        lambda self, seconds: None,
    )
    # Within a group, Snakemake would start itself again for each rule, whatever the profile says.
    # That takes about 2 s each time, and a small build is a group of more than 30 jobs.
    ExecutionSettings.use_threads = property(lambda self: True, lambda self, value: None)
