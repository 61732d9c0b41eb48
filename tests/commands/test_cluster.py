import os
import shutil
import subprocess
import sys
from collections import Counter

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


@pytest.fixture
def with_slurm():
    if not os.environ.get("PULSEWRIGHT_PEERS") and not (
        shutil.which("slurmd") and os.getuid() == 0
    ):
        pytest.skip("needs root, and Debian's slurm-wlm")
    return ROOT / "scripts" / "with-slurm.sh"


def test_slurm_builds_the_same_voice_though_a_job_is_cancelled(with_slurm, built, tmp_path):
    build = ["build", "--corpus", built.corpus, *SETTINGS, "--out"]
    pulsewright(*build, tmp_path / "here")
    story = [with_slurm, sys.executable, ROOT / "tests/commands/on_slurm.py", BIN / "pulsewright"]
    command = [*story, *build, tmp_path / "there", "--executor=slurm"]
    result = subprocess.run(command, capture_output=True, text=True, timeout=2400)
    assert result.returncode == 0, result.stderr
    assert "train    done in" in result.stderr
    here, there = ((tmp_path / each / "voice.pwv").read_bytes() for each in ("here", "there"))
    assert here == there

    names, states, memories, limits = zip(*map(str.split, result.stdout.splitlines()), strict=True)
    assert Counter(states) == {"COMPLETED": len(states) - 1, "CANCELLED": 1}
    rules = Counter(name.removeprefix("rule_").partition("_wildcards")[0] for name in names)
    assert rules["extract_pitch"] == rules["excite_gather"] == 2
    assert (rules["align_expect"], rules["train_realign"]) == (2 + 1, 2 + 2)
    assert (rules["cluster_tree"], rules["train_tree"]) == (5 + 5 + 1, 5 + 5 + 1 + 5)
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
    attempt = "Error in rule train_tree:\n    message: "
    attempt += "SLURM-job '{}' failed, SLURM status is: '{}'. More\n"
    output = attempt.format(3, "CANCELLED") + attempt.format(4, "TIMEOUT")
    assert str(snakemake_failure(output, tmp_path)).startswith(
        "The train stage failed. SLURM-job '4' failed, SLURM status is: 'TIMEOUT'.\n"
    )
