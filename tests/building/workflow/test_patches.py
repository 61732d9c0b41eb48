"""These tests fail if Snakemake changes the internals that a build relies on."""

import inspect
from types import SimpleNamespace

import pytest
from snakemake.cli import parse_args
from snakemake.executors import local
from snakemake.scheduling.job_scheduler import JobScheduler
from snakemake.settings.types import ExecutionSettings
from snakemake_executor_plugin_slurm import Executor
from snakemake_interface_executor_plugins.executors.remote import RemoteExecutor

from pulsewright.building.workflow.patches import patch_snakemake


@pytest.fixture
def patched(monkeypatch):
    monkeypatch.setattr(ExecutionSettings, "use_threads", ExecutionSettings.use_threads)
    seconds = "next_seconds_between_status_checks"
    monkeypatch.setattr(Executor, seconds, getattr(Executor, seconds))
    patch_snakemake()


def test_slurm_is_polled_as_often_as_the_profile_says_however_its_plugin_backs_off(
    patched, monkeypatch
):
    async def sleep(seconds):
        slept.append(seconds)

    slept, executor = [], object.__new__(Executor)
    settings = SimpleNamespace(seconds_between_status_checks=7)
    executor.workflow = SimpleNamespace(remote_execution_settings=settings)
    executor.next_seconds_between_status_checks = 180
    monkeypatch.setattr("asyncio.sleep", sleep)
    with pytest.raises(StopIteration):
        RemoteExecutor.sleep(executor).send(None)
    assert slept == [7], "Snakemake waits in another way. Update patches.py."


def test_rules_run_in_threads_even_where_snakemake_would_start_itself_again(patched):
    executor = object.__new__(local.Executor)
    executor.workflow = SimpleNamespace(
        execution_settings=ExecutionSettings(use_threads=False),
        resource_settings=SimpleNamespace(cores=1),
    )
    executor.__post_init__()
    executor.pool = SimpleNamespace(submit=lambda _, job, function, *rest: function)
    executor.job_args_and_prepare = lambda job: ()
    job = SimpleNamespace(is_shadow=False, is_run=True, is_template_engine=False)
    assert executor.run_single_job(job) is local.run_wrapper, "Update patches.py."


def test_the_driver_can_still_lift_the_limit_on_the_rate_of_jobs():
    limit = parse_args(["--workflow-profile=none"])[1].max_jobs_per_timespan
    assert (limit.max_jobs, limit.timespan) == (100, 1), "Update driver.py."
    assert "if self.job_rate_limiter is not None" in inspect.getsource(JobScheduler.schedule)
