import os
import re
import shutil
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest

from pulsewright.base.errors import InputError
from pulsewright.building.workflow.failures import snakemake_failure
from pulsewright.building.workflow.groups import MOST_SHARDS_IN_ONE_JOB
from pulsewright.building.workflow.handover import joined
from pulsewright.building.workflow.outfolder import locked, working
from tests.running import BIN, ROOT, pulsewright
from tests.synthetic import write_corpus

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
    (tmp_path / "config.yaml").write_text("default-resources: {slurm_partition: main}")
    build = ["build", "--corpus", built.corpus, *SETTINGS, "--out", tmp_path / "out"]
    command = ["env", f"SNAKEMAKE_PROFILE={tmp_path}", BIN / "pulsewright", *build]
    assert on_slurm("interrupt", "build", *command, status=130)[2] == ("CANCELLED",)
    pulsewright(*build)
    assert (tmp_path / "out/voice.pwv").read_bytes() == local_voice


def test_a_small_build_is_one_job_and_gives_the_same_voice_though_it_is_cancelled(
    on_slurm, local_voice, built, tmp_path
):
    build = [BIN / "pulsewright", "build", "--corpus", built.corpus, *SETTINGS, "--out", tmp_path]
    said, names, states, _, _ = on_slurm("cancel", "build", *build, status=0)
    assert "train    done in" in said
    assert (tmp_path / "voice.pwv").read_bytes() == local_voice
    assert sorted(states) == ["CANCELLED", "COMPLETED"], names


def test_a_large_build_measures_each_shard_in_one_job(on_slurm, tmp_path):
    write_corpus(corpus := tmp_path / "corpus", count=42)
    (tmp_path / "config.yaml").write_text(
        "seconds-between-status-checks: 1\nset-resources: {label: {runtime: 45}}"
    )
    build = ["build", "--corpus", corpus, "--set=shard_minutes=0.1", "--until=extract"]
    command = ["env", f"SNAKEMAKE_PROFILE={tmp_path}", BIN / "pulsewright", *build]
    _, names, states, memories, limits = on_slurm(
        "cancel", "label", *command, "--out", tmp_path / "out", status=0
    )
    shards = len([*tmp_path.glob("out/stages/extract/mcep/*.npz")])
    assert shards > MOST_SHARDS_IN_ONE_JOB
    assert Counter(states) == {"COMPLETED": 2 + shards + 1 + shards, "CANCELLED": 1}
    assert [each == "45:00" for each in limits] == ["rule_label" in each for each in names]
    assert all(1000 <= int(each.removesuffix("M")) < 5000 for each in memories)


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


def test_a_job_that_slurm_ends_for_good_is_told_of_by_its_stage(on_slurm, built, tmp_path):
    (tmp_path / "config.yaml").write_text("retries: 0")
    build = ["build", "--corpus", built.corpus, *SETTINGS, "--out", tmp_path / "out"]
    command = ["env", f"SNAKEMAKE_PROFILE={tmp_path}", BIN / "pulsewright", *build]
    said, *_ = on_slurm("cancel", "build", *command, status=1)
    assert re.search(r"The \w+ stage failed. Its job was ended from outside", said)


def test_the_last_attempt_of_a_job_tells_why_it_failed(tmp_path):
    stops = [{"job": "train_hsmm", "message": state} for state in ("CANCELLED", "TIMEOUT")]
    failure = snakemake_failure("", [*stops, {"job": "", "message": "Exiting"}], [], tmp_path)
    assert str(failure).startswith("The train stage failed. TIMEOUT\n")
