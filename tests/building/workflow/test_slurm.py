"""Scripts stand in for Slurm here, to give answers that tests/cli/test_cluster.py cannot get."""

import asyncio
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo

from pulsewright.building.workflow.slurm import Executor, sbatch_options


@pytest.fixture
def executor(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(tmp_path))
    made = object.__new__(Executor)
    made.__post_init__()
    made._tmpdir = tmp_path
    made.report_job_success, made.report_job_error = Mock(), Mock()
    return made


def stand_in(path, script):
    path.write_text(f"#!/bin/sh\n{script}\n")
    path.chmod(0o755)


def outcomes(executor, count):
    """Return the numbers of the jobs that go on, of those that succeeded, and of the failed."""
    jobs = [SubmittedJobInfo(SimpleNamespace(jobid=n), str(n)) for n in range(count)]

    async def going_on():
        return [each.job.jobid async for each in executor.check_active_jobs(jobs)]

    active = asyncio.run(going_on())
    reports = (executor.report_job_success, executor.report_job_error)
    return active, *([call.args[0].job.jobid for call in each.mock_calls] for each in reports)


def test_a_job_that_slurm_has_forgotten_succeeded_only_if_it_left_its_mark(executor, tmp_path):
    stand_in(tmp_path / "squeue", r"printf '0 SUSPENDED\n1 COMPLETED\n2 OUT_OF_MEMORY\n'")
    (tmp_path / "3.succeeded").touch()
    assert outcomes(executor, 5) == ([0], [1, 3], [2, 4])


def test_jobs_go_on_while_slurm_does_not_answer(executor, tmp_path):
    stand_in(tmp_path / "squeue", "exit 1")
    assert outcomes(executor, 2) == ([0, 1], [], [])


def test_a_profiles_resources_become_options():
    extra = "--mail-type=END --wckey='a b'"
    resources = {"slurm_account": 7, "mem_mb": 900, "mem_mb_per_cpu": 500, "slurm_extra": extra}
    job = SimpleNamespace(name="label", threads=2, resources=resources | {"tmpdir": "x"})
    assert sbatch_options(job) == [
        *("--comment=label", "--cpus-per-task=2", "--mem-per-cpu=500", "--account=7"),
        *("--mail-type=END", "--wckey=a b"),
    ]
