"""These tests see what a run really imports. `make lint` holds the layers, by import-linter."""

import subprocess
import sys

import pytest

from pulsewright import InputError
from pulsewright.cli.main import application
from tests.running import ROOT

HELP = """
from pulsewright.cli.main import run
run(["--help"])
"""
SPEAK = f"""
import pulsewright
for name in ("format1", "format1-all"):
    voice = pulsewright.Voice.load({str(ROOT / "tests/stored")!r} + f"/{{name}}.pwv")
    for excitation in voice.excitations:
        voice.say("Sume mesu.", excitation=excitation)
"""


def imported_by(program):
    code = f"import sys\n{program}\nprint(*sys.modules)"
    return subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_no_excitation_imports_its_training_in_order_to_speak():
    modules = imported_by(SPEAK)
    assert "pulsewright.methods.events.excitation" in modules
    assert [name for name in modules if {"training", "scipy"} & {*name.split(".")}] == []


def test_an_unknown_english_word_learns_nothing(built):
    modules = imported_by(
        f"import pulsewright; pulsewright.Voice.load({str(built.voice)!r}).say('Zumesu')"
    )
    assert "pulsewright.speaking.text.pronunciation.g2p.model" in modules
    assert "pulsewright.speaking.text.pronunciation.g2p.graphones" not in modules


def test_a_plain_sentence_loads_nothing_that_only_others_need(tmp_path):
    words = ["say", "en", "The old keeper rowed home.", "-o", str(tmp_path / "a.wav")]
    modules = imported_by(f"from pulsewright.cli.main import run; run({words})")
    unused = "chardet difflib g2p html metadata miniaudio packfile rich ssml timingfile yaml"
    assert {part for name in modules for part in name.split(".")} & {*unused.split()} == set()


def test_speaking_needs_nothing_that_only_unix_has(tmp_path):
    voice = str(ROOT / "tests/stored/format2.pwv")
    program = f"""
import os, signal
sys.modules.update(dict.fromkeys("fcntl grp pwd resource termios".split()))
del os.fork, os.getuid, os.sched_getaffinity, signal.SIGKILL, signal.SIGPIPE
from pulsewright.cli.main import run
import pulsewright.apps.speechd.installation, pulsewright.cli.serve
import pulsewright.apps.serve.http, pulsewright.apps.serve.wyoming
out = ["-o", {str(tmp_path / "a.wav")!r}, "--timings", {str(tmp_path / "a.vtt")!r}]
for words in (["say", {voice!r}, "Sume", *out], ["info", {voice!r}], ["label", "Hi"]):
    run(words)
"""
    assert "pulsewright.speaking.engine.synthesis" in imported_by(program)


@pytest.mark.parametrize("command", ["build", "record"])
def test_building_on_windows_names_wsl(command, monkeypatch):
    monkeypatch.setattr(sys, "platform", "win32")
    with pytest.raises(InputError, match="WSL"):
        application(command)


def test_help_imports_nothing_heavy():
    assert not {"numpy", "pydantic", "snakemake"} & {*imported_by(HELP)}
