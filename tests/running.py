"""These helpers run the command as a user does."""

import os
import subprocess
import sys
from contextlib import chdir, redirect_stderr, redirect_stdout
from io import StringIO
from pathlib import Path
from types import SimpleNamespace

import pytest

from pulsewright.cli.main import run as run_command

BIN = Path(sys.executable).parent
ROOT = Path(__file__).parents[1]
# The shared voice has these excitations, among which is the usual default.
EXCITATIONS = ("--set", "excitations=[pulse-noise,mixed,uniform,pulse-library,mixed-phase]")


def require(is_there, what):
    if not is_there:
        (pytest.fail if os.environ.get("PULSEWRIGHT_PEERS") else pytest.skip)(f"install {what}")


def pulsewright(*arguments, status=0, **options):
    command = [BIN / "pulsewright", *map(str, arguments)]
    result = subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
    assert result.returncode == status, result.stderr
    assert "Traceback" not in result.stderr
    return result


def in_process(*arguments, cwd="."):
    """Run the command in this process, which saves its start. Its errors are raised."""
    with chdir(cwd), redirect_stdout(StringIO()) as out, redirect_stderr(StringIO()) as err:
        run_command([*map(str, arguments)])
    return SimpleNamespace(stdout=out.getvalue(), stderr=err.getvalue())


def build(*arguments, cwd="."):
    return in_process("build", *arguments, cwd=cwd)


def would_run(*arguments, **options):
    """Return the stages that a build would run."""
    run = pulsewright if "env" in options else in_process
    lines = run("build", *arguments, "--dry-run", **options).stdout.splitlines()
    return [line.split()[0] for line in lines[1:]]


def snapshot(folder):
    """Return each file's modification time, leaving out the build's own records."""
    files = (path for path in folder.rglob("*") if path.is_file())
    names = {path: str(path.relative_to(folder)) for path in files}
    return {
        name: path.stat().st_mtime_ns for path, name in names.items() if not name.startswith(".")
    }
