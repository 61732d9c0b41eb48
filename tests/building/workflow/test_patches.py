"""These tests fail if Snakemake changes the internals that a build relies on."""

import json
from types import SimpleNamespace

import pytest
from snakemake.executors import local
from snakemake.settings.types import ExecutionSettings, MaxJobsPerTimespan, SchedulingSettings

from pulsewright.building.workflow.driver import driver_for_build
from pulsewright.building.workflow.events import Planned, Stopped, collect
from pulsewright.building.workflow.patches import patch_snakemake
from pulsewright.building.workflow.processes import status_of

# This uses each internal as the real Snakefile does. Its job writes down what it sees, and fails.
SNAKEFILE = """
import json
from pathlib import Path
from pulsewright.building.workflow.patches import patch_snakemake

patch_snakemake()
workflow.overwrite_configfiles.append(Path("added.json"))

rule label:
    output: made="never"
    params: "setting"
    log: "label.log"
    run:
        seen = {
            "limiter": repr(workflow.scheduler.job_rate_limiter),
            "passed on": workflow.spawned_job_args_factory.get_configfiles_arg(),
            "locals": [*locals()],
        }
        Path("seen.json").write_text(json.dumps(seen))
        raise RuntimeError

for each in workflow.rules:
    each.group = "build"
"""


@pytest.fixture
def patched(monkeypatch):
    monkeypatch.setattr(ExecutionSettings, "use_threads", ExecutionSettings.use_threads)
    monkeypatch.setattr(SchedulingSettings, "max_jobs_per_timespan", None)
    patch_snakemake()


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


def test_a_profiles_own_limit_on_the_rate_of_jobs_stays(patched):
    limit = MaxJobsPerTimespan.parse_choice("50/1m")
    assert SchedulingSettings(max_jobs_per_timespan=limit).max_jobs_per_timespan is limit


def drive(folder, *arguments):
    """Run that Snakefile through the driver, and return what Snakemake said."""
    (folder / "events").mkdir()
    (folder / "Snakefile").write_text(SNAKEFILE)
    (folder / "given.json").write_text("{}")
    arguments = ["--configfile=given.json", "--cores=1", *arguments]
    with (
        driver_for_build() as driver,
        (folder / "said").open("wb") as output,
        driver.start(arguments, folder, folder / "events", output.fileno()) as snakemake,
    ):
        status_of(snakemake, print)
    return (folder / "said").read_text()


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    """This has what the job saw, and the events."""
    said = drive(folder := tmp_path_factory.mktemp("snakemake"))
    assert (folder / "seen.json").exists(), f"An internal of Snakemake has changed:\n{said}"
    events = [*collect(folder / "events")]
    return json.loads((folder / "seen.json").read_bytes()) | {"events": events}


def test_the_default_limit_on_the_rate_of_jobs_is_lifted(run):
    assert run["limiter"] == "None", "Snakemake limits jobs in another way. Update patches.py."


def test_the_driver_finds_the_plan_and_the_failed_rule_in_snakemakes_log(run):
    cure = "Snakemake's log records have other fields. Update driver.py."
    assert Planned({"label": 1}) in run["events"], cure
    assert "label" in [each.job for each in run["events"] if isinstance(each, Stopped)], cure


def test_a_config_file_that_the_snakefile_adds_reaches_the_processes_of_jobs(run):
    assert "added.json" in run["passed on"], "Update `running_build` in wiring.py."


def test_a_rule_can_be_given_its_group_after_it_is_defined(tmp_path):
    cure = "Update the loop over `workflow.rules` in the Snakefile."
    assert "Group job build" in drive(tmp_path, "--dry-run"), cure


def test_a_rules_locals_name_its_files_and_settings(run):
    wanted = {"input", "output", "params", "threads", "log"}
    assert wanted <= {*run["locals"]}, "Update `JobRunner` in wiring.py."
