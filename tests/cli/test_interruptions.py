import os
import resource
import subprocess
import time
from pathlib import Path

import psutil
import pytest

from pulsewright.base.errors import BuildError
from pulsewright.building.workflow.build import Run, build
from pulsewright.building.workflow.events import Started
from pulsewright.building.workflow.layout import STREAM
from pulsewright.building.workflow.loading import load_recipe
from tests.running import BIN, EXCITATIONS, in_process, pulsewright, snapshot


def test_a_build_that_runs_out_of_room_or_is_killed_goes_on_to_the_same_voice(built, tmp_path):
    arguments = ["build", "--corpus", built.corpus, "--out", tmp_path, "--cores", "2", *EXCITATIONS]
    arguments += ["--until", "voice"]

    def with_little_room():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    message = pulsewright(*arguments, status=1, preexec_fn=with_little_room).stderr
    assert "The extract stage failed" in message
    assert "Free some space" in message
    assert "extract_speech_000.log" in message
    assert not list(tmp_path.glob("stages/extract/speech/*"))

    with subprocess.Popen([BIN / "pulsewright", *arguments], stderr=subprocess.DEVNULL) as command:
        while not (tmp_path / "logs/train_hsmm.log").exists():
            assert command.poll() is None
            time.sleep(0.05)
        children = psutil.Process(command.pid).children(recursive=True)
        command.kill()
    while any(is_alive(child) for child in children):
        time.sleep(0.05)
    assert not (tmp_path / "voice.pwv").exists()
    pitch = snapshot(tmp_path / "stages/extract/lf0")
    trees = snapshot(tmp_path / "stages/cluster")

    in_process(*arguments)
    assert (tmp_path / "voice.pwv").read_bytes() == built.voice.read_bytes()
    assert snapshot(tmp_path / "stages/extract/lf0") == pitch != {}
    assert snapshot(tmp_path / "stages/cluster") == trees != {}


def is_alive(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def test_a_failure_shows_its_cause_and_its_log(copy):
    (copy.out / "stages/cluster/trees.npz").write_bytes(b"")
    message = pulsewright("build", *copy.arguments, "--from", "train", status=1).stderr
    assert "The train stage failed. BadZipFile" in message
    assert "Snakefile" not in message
    assert "Traceback" in Path(message.split("Its log is ")[1].strip()).read_text()


def test_a_job_that_the_system_kills_is_told_of_and_the_build_leaves_no_process(copy, monkeypatch):
    monkeypatch.setattr("pulsewright.building.workflow.driver._kept", [])

    def kill_the_job(event):
        # The job waits at its input, which is a pipe that nobody writes to.
        while event == Started("voice_model"):
            for child in psutil.Process().children(recursive=True):
                is_fork = child not in before and child.cmdline() == child.parent().cmdline()
                if is_fork and "snakemake.cli" not in child.cmdline():
                    child.kill()
                    return
            time.sleep(0.05)

    before = psutil.Process().children(recursive=True)
    (stream := copy.out / STREAM.format(stream="mcep")).unlink()
    os.mkfifo(stream)
    recipe = load_recipe("default", EXCITATIONS[1:], copy.corpus, copy.out)
    with pytest.raises(BuildError, match=r"voice stage failed.*SIGKILL.*enough memory"):
        build(recipe, Run(1, "voice", "voice"), kill_the_job)
    assert {*psutil.Process().children(recursive=True)} <= {*before}
