"""This executor lets Snakemake run its jobs on Slurm.

Snakemake's own plugin would add pandas, which takes 87 MB, and start Snakemake twice in each job.
"""

import getpass
import os
import shlex
import subprocess
import uuid
from collections.abc import AsyncIterator
from pathlib import Path

from snakemake_interface_executor_plugins.executors.base import SubmittedJobInfo
from snakemake_interface_executor_plugins.executors.remote import RemoteExecutor
from snakemake_interface_executor_plugins.jobs import JobExecutorInterface as Job
from snakemake_interface_executor_plugins.settings import CommonSettings

common_settings = CommonSettings(
    non_local_exec=True,
    implies_no_shared_fs=False,
    job_deploy_sources=False,
    pass_envvar_declarations_to_cmd=False,
    auto_deploy_default_storage_provider=False,
)
# The resources have the names that Snakemake's own plugin gives them.
_OPTIONS = {
    "runtime": "--time",
    "mem_mb": "--mem",
    "mem_mb_per_cpu": "--mem-per-cpu",
    "slurm_account": "--account",
    "slurm_partition": "--partition",
    "constraint": "--constraint",
    "qos": "--qos",
}
_FAILURES = {
    *("BOOT_FAIL", "CANCELLED", "DEADLINE", "FAILED"),
    *("NODE_FAIL", "OUT_OF_MEMORY", "PREEMPTED", "TIMEOUT"),
}
_LOGS = Path("logs/slurm")


class Executor(RemoteExecutor):  # type: ignore[misc]
    """All jobs of a run share one name, so a single command asks about them or cancels them."""

    def __post_init__(self) -> None:
        self._name = f"pulsewright-{uuid.uuid4()}"

    def run_job(self, job: Job) -> None:
        _LOGS.mkdir(parents=True, exist_ok=True)
        self.write_jobscript(job, script := self.get_jobscript(job))
        options = [f"--job-name={self._name}", f"--output={_LOGS}/%j.log", *sbatch_options(job)]
        answer = _run("sbatch", "--parsable", "--export=ALL", *options, script)
        if answer.returncode:
            cause = f"Slurm refused its job. Check your profile.\n{answer.stderr.strip()}"
            self.report_job_error(SubmittedJobInfo(job), cause)
        else:
            number = answer.stdout.strip().partition(";")[0]
            self.report_job_submission(SubmittedJobInfo(job, external_jobid=number))

    def print_job_error(self, job_info: SubmittedJobInfo, msg: str) -> None:
        """Blame a group's first rule, since Snakemake would drop the message of a group."""
        job = job_info.job
        (next(iter(job)) if job.is_group() else job).log_error(msg)

    def get_job_exec_suffix(self, job: Job) -> str:
        return shlex.join(["touch", str(self._mark_of_success(job))])

    async def check_active_jobs(
        self, active_jobs: list[SubmittedJobInfo]
    ) -> AsyncIterator[SubmittedJobInfo]:
        states = self._states() if active_jobs else {}
        for each in active_jobs:
            # Slurm forgets a job some minutes after its end, and not every cluster keeps accounts.
            if_forgotten = "COMPLETED" if self._mark_of_success(each.job).exists() else "FAILED"
            state = None if states is None else states.get(each.external_jobid, if_forgotten)
            log = _LOGS / f"{each.external_jobid}.log"
            if state == "COMPLETED":
                log.unlink(missing_ok=True)
                self.report_job_success(each)
            elif state in _FAILURES:
                cure = f"Check its limits of memory and time, and {log.resolve()}"
                self.report_job_error(each, f"Its job was ended from outside, as {state}. {cure}")
            else:
                yield each

    def cancel_jobs(self, active_jobs: list[SubmittedJobInfo]) -> None:
        """Cancel by name, since the list lacks any job that is being submitted or checked."""
        _run("scancel", f"--user={getpass.getuser()}", f"--name={self._name}")

    def _states(self) -> dict[str, str] | None:
        """Return the state of each job by its number, or None if Slurm does not answer now."""
        ours = ["--all", "--states=all", f"--name={self._name}"]
        answer = _run("squeue", *ours, "--noheader", "--format=%i %T")
        return None if answer.returncode else dict(map(str.split, answer.stdout.splitlines()))

    def _mark_of_success(self, job: Job) -> Path:
        return Path(self.tmpdir, f"{job.jobid}.succeeded")


def sbatch_options(job: Job) -> list[str]:
    given = {name: value for name in _OPTIONS if (value := job.resources.get(name))}
    if "mem_mb_per_cpu" in given:
        given.pop("mem_mb", None)  # Slurm refuses the two together.
    return [
        f"--comment={job.name}",
        f"--cpus-per-task={job.resources.get('cpus_per_task') or max(job.threads, 1)}",
        *(f"{_OPTIONS[name]}={value}" for name, value in given.items()),
        *shlex.split(job.resources.get("slurm_extra") or ""),
    ]


def _run(*command: str) -> subprocess.CompletedProcess[str]:
    # A job must not read the profile again, and a user's defaults for squeue could hide our jobs.
    unwanted = ("SNAKEMAKE_PROFILE", "SQUEUE_", "SCANCEL_")
    kept = {name: value for name, value in os.environ.items() if not name.startswith(unwanted)}
    return subprocess.run(command, env=kept, capture_output=True, text=True, check=False)
