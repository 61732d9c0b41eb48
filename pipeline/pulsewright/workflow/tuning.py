"""Two things that Snakemake has no setting for. Should it change, a build would only be slower."""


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
