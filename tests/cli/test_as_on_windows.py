"""Windows cannot run here, so these tests imitate the ways in which it differs."""

import runpy
import subprocess
import sys

import pytest
from setuptools.command.build_ext import build_ext

from tests.running import ROOT

VOICE = ROOT / "tests/stored/format2.pwv"
CLOSED_PIPE = """
import errno, io, sys
import pulsewright.cli.label, pulsewright.cli.say, pulsewright.cli.main

class Closed(io.FileIO):
    def write(self, _):
        raise OSError(errno.EINVAL, "Invalid argument")

sys.stdout = io.TextIOWrapper(Closed(1, "w"), write_through=True)
pulsewright.cli.pipes.sys = type(sys)("sys")
vars(pulsewright.cli.pipes.sys).update(stdout=sys.stdout, platform=sys.argv.pop(1))
"""


def command(prelude, *arguments, **options):
    program = f"{prelude}\nfrom pulsewright.cli.main import main; main()"
    words = [sys.executable, "-c", program, *map(str, arguments)]
    return subprocess.run(words, capture_output=True, text=True, **options)


@pytest.mark.parametrize("words", [("say", VOICE, "Sume", "-o", "-"), ("label", "Hello")], ids=len)
def test_a_closed_pipe_ends_a_command_quietly(words):
    result = command(CLOSED_PIPE, "win32", *words)
    assert (result.returncode, result.stderr) == (0, "")
    assert "Invalid argument" in command(CLOSED_PIPE, "linux", *words).stderr


@pytest.mark.parametrize(("kind", "flag"), [("msvc", "/arch:AVX2"), ("unix", "-mavx2")])
def test_each_compiler_is_given_only_its_own_flags(kind, flag, tmp_path, monkeypatch):
    script, given = runpy.run_path(str(ROOT / "packaging/compile_kernels.py")), []

    def run(command):
        command.compiler = type("Compiler", (), {"compiler_type": kind})
        command.build_extension(command.extensions[0])

    monkeypatch.setattr(build_ext, "run", run)
    monkeypatch.setattr(
        build_ext, "build_extension", lambda _, it: given.extend(it.extra_compile_args)
    )
    monkeypatch.setattr("shutil.move", lambda *_: None)
    script["_compile"](tmp_path / "a.c", "a", "avx2", tmp_path / "a.so")
    assert flag in given
    assert {each[0] for each in given} == {flag[0]}
