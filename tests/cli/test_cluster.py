import os
import re
import shutil
import subprocess
import sys
from collections import Counter

import pytest

from pulsewright.building.workflow.resources import MOST_SHARDS_IN_ONE_JOB
from tests.running import BIN, EXCITATIONS, ROOT, build, pulsewright
from tests.synthetic import write_corpus


@pytest.fixture
def on_slurm(tmp_path_factory):
    if not os.environ.get("PULSEWRIGHT_PEERS") and not (
        shutil.which("slurmd") and os.getuid() == 0
    ):
        pytest.skip("needs root, and Debian's slurm-wlm")
    profile = tmp_path_factory.mktemp("profile")

    def run(action, rule, *arguments, status, settings=""):
        """Return what the build said, and its jobs' names, states, memories and time limits."""
        (profile / "config.yaml").write_text(f"seconds-between-status-checks: 1\n{settings}")
        command = [ROOT / "scripts/with-slurm.sh", sys.executable, ROOT / "tests/cli/on_slurm.py"]
        command += [action, rule, "env", f"SNAKEMAKE_PROFILE={profile}", BIN / "pulsewright"]
        command += ["build", *arguments, "--executor=slurm"]
        result = subprocess.run(command, capture_output=True, text=True, timeout=2400)
        assert result.returncode == status, result.stderr
        return result.stderr, *zip(*map(str.split, result.stdout.splitlines()), strict=True)

    return run


def test_an_interrupted_build_cancels_its_jobs_and_can_be_finished_here(on_slurm, built, copy):
    arguments = [*copy.arguments, "--until=voice"]
    (copy.out / "voice.pwv").unlink()
    settings = "default-resources: {slurm_partition: main}"
    _, _, states, _, _ = on_slurm("interrupt", "build", *arguments, status=130, settings=settings)
    assert states == ("CANCELLED",)
    build(*arguments)
    assert (copy.out / "voice.pwv").read_bytes() == built.voice.read_bytes()


def test_a_small_build_is_one_job_and_gives_the_same_voice_though_it_is_cancelled(
    on_slurm, built, tmp_path
):
    arguments = ["--corpus", built.corpus, *EXCITATIONS, "--until=voice", "--out", tmp_path]
    said, names, states, _, _ = on_slurm("cancel", "build", *arguments, status=0)
    assert "train    done in" in said
    assert (tmp_path / "voice.pwv").read_bytes() == built.voice.read_bytes()
    assert sorted(states) == ["CANCELLED", "COMPLETED"], names


def test_a_large_build_measures_each_shard_in_one_job(on_slurm, tmp_path):
    write_corpus(corpus := tmp_path / "corpus", count=42)
    out = tmp_path / "out"
    arguments = ["--corpus", corpus, "--out", out, "--set=shard_minutes=0.1", "--until=extract"]
    build(*arguments)
    assert len([*out.glob("stages/extract/mcep/*")]) > MOST_SHARDS_IN_ONE_JOB
    features = [
        path for path in out.glob("stages/extract/*/00[34].npz") if "speech" not in path.parts
    ]
    measured = {path: path.read_bytes() for path in features}
    for path in (*features, out / "stages/label/test.json"):
        path.unlink()

    settings = "set-resources: {label: {runtime: 45}}"
    # With one core for each, the jobs run side by side on the cluster's one node.
    _, names, states, memories, limits = on_slurm(
        "cancel", "label", *arguments, "--cores=1", status=0, settings=settings
    )
    assert Counter(states) == {"COMPLETED": 1 + 2, "CANCELLED": 1}
    assert {path: path.read_bytes() for path in features} == measured
    assert [each == "45:00" for each in limits] == [each == "label" for each in names]
    assert all(1000 <= int(each.removesuffix("M")) < 5000 for each in memories)


def test_a_job_that_slurm_ends_for_good_is_told_of_by_its_stage(on_slurm, copy):
    arguments = [*copy.arguments, "--from=train"]
    said, *_ = on_slurm("cancel", "build", *arguments, status=1, settings="retries: 0")
    assert re.search(r"The \w+ stage failed. Its job was ended from outside, as CANCELLED", said)


def test_a_job_that_slurm_refuses_is_told_of_with_slurms_reason(on_slurm, copy):
    arguments = [*copy.arguments, "--from=train"]
    settings = "default-resources: {slurm_partition: nowhere}"
    [said] = on_slurm("watch", "build", *arguments, status=1, settings=settings)
    assert "Slurm refused its job" in said
    assert "invalid partition specified: nowhere" in said


def test_a_cluster_that_cannot_run_the_build_is_refused_before_any_work(built, tmp_path):
    def refusal(out):
        arguments = ["build", "--corpus", built.corpus, "--executor", "slurm", "--out", out]
        return pulsewright(*arguments, cwd=tmp_path, status=2, env={"PATH": str(BIN)}).stderr

    assert "there is no `sinfo` here" in refusal("out")
    assert "hands this path to a shell" in refusal("$(touch x)")
    assert list(tmp_path.iterdir()) == []
