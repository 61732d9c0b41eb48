import os
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from pulsewright.base.errors import InputError
from pulsewright.workflow.failures import snakemake_failure
from pulsewright.workflow.handover import joined
from pulsewright.workflow.outfolder import locked, working
from tests.running import BIN, ROOT, pulsewright

SETTINGS = [
    "--set=shard_minutes=0.2",
    "--set=excitations=uniform",
    "--set=training={monophone_rounds: 2, tied_rounds: 1}",
    "--set=ensemble.size=0",
    "--until=voice",
]


@pytest.fixture(scope="module")
def on_slurm():
    if not os.environ.get("PULSEWRIGHT_PEERS") and not (
        shutil.which("slurmd") and os.getuid() == 0
    ):
        pytest.skip("needs root, and Debian's slurm-wlm")

    def run(*story, status):
        """What the build said, and its jobs' names, states, memories and time limits."""
        script = [
            ROOT / "scripts/with-slurm.sh",
            sys.executable,
            Path(__file__).parent / "on_slurm.py",
        ]
        command = [*script, *story, "--executor=slurm"]
        result = subprocess.run(command, capture_output=True, text=True, timeout=2400)
        assert result.returncode == status, result.stderr
        return result.stderr, *zip(*map(str.split, result.stdout.splitlines()), strict=True)

    return run


@pytest.fixture(scope="module")
def local_voice(on_slurm, built, tmp_path_factory):
    out = tmp_path_factory.mktemp("local")
    pulsewright("build", "--corpus", built.corpus, *SETTINGS, "--out", out)
    return (out / "voice.pwv").read_bytes()


def test_an_interrupted_build_cancels_its_jobs_and_can_be_finished_here(
    on_slurm, local_voice, built, tmp_path
):
    (tmp_path / "config.yaml").write_text(
        "default-resources: {slurm_partition: main}\nset-resources: {label: {runtime: 45}}"
    )
    build = ["build", "--corpus", built.corpus, *SETTINGS, "--out", tmp_path / "out"]
    command = ["env", f"SNAKEMAKE_PROFILE={tmp_path}", BIN / "pulsewright", *build]
    _, names, states, _, limits = on_slurm("interrupt", "label", *command, status=130)
    assert {"CANCELLED"} <= set(states) <= {"CANCELLED", "COMPLETED"}
    assert [each == "45:00" for each in limits] == ["rule_label" in each for each in names]
    pulsewright(*build)
    assert (tmp_path / "out/voice.pwv").read_bytes() == local_voice


def test_slurm_builds_the_same_voice_though_a_job_is_cancelled(
    on_slurm, local_voice, built, tmp_path
):
    build = [BIN / "pulsewright", "build", "--corpus", built.corpus, *SETTINGS, "--out", tmp_path]
    said, names, states, memories, limits = on_slurm("cancel", "align_monophones", *build, status=0)
    assert "train    done in" in said
    assert (tmp_path / "voice.pwv").read_bytes() == local_voice

    assert Counter(states) == {"COMPLETED": len(states) - 1, "CANCELLED": 1}
    rules = Counter(name.removeprefix("rule_").partition("_wildcards")[0] for name in names)
    assert rules["extract_pitch"] == rules["excite_gather"] == 2
    assert (rules["align_monophones"], rules["train_hsmm"], rules["train_stream"]) == (1 + 1, 1, 4)
    assert all(1000 <= int(each.removesuffix("M")) < 3000 for each in memories)
    assert all(10 <= int(each.removesuffix(":00")) < 30 for each in limits)


def test_a_cluster_that_cannot_run_the_build_is_refused_before_any_work(built, tmp_path):
    def refusal(out):
        arguments = ["build", "--corpus", built.corpus, "--executor", "slurm", "--out", out]
        return pulsewright(*arguments, cwd=tmp_path, status=2, env={"PATH": str(BIN)}).stderr

    assert "there is no `sinfo` here" in refusal("out")
    assert "hands this path to a shell" in refusal("$(touch x)")
    assert list(tmp_path.iterdir()) == []


def test_a_job_that_outlives_its_build_keeps_the_next_out_or_does_nothing(tmp_path):
    with locked(tmp_path) as scratch:
        (plan := scratch / "plan").touch()
    with working(scratch), pytest.raises(InputError, match="still running"), locked(tmp_path):
        pass
    with locked(tmp_path), pytest.raises(InputError, match="is over"), joined(plan):
        pass


def test_the_last_attempt_of_a_job_tells_why_it_failed(tmp_path):
    attempt = "Error in rule train_hsmm:\n    message: "
    attempt += "SLURM-job '{}' failed, SLURM status is: '{}'. More\n"
    output = attempt.format(3, "CANCELLED") + attempt.format(4, "TIMEOUT")
    assert str(snakemake_failure(output, tmp_path)).startswith(
        "The train stage failed. SLURM-job '4' failed, SLURM status is: 'TIMEOUT'.\n"
    )
