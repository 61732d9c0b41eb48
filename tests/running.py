"""Running the command as a user does."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

BIN = Path(sys.executable).parent
ROOT = Path(__file__).parents[1]
# Those of the shared voice. Its default is everybody's.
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


def would_run(*arguments, **options):
    """The stages that a build would run."""
    lines = pulsewright("build", *arguments, "--dry-run", **options).stdout.splitlines()
    return [line.split()[0] for line in lines[1:]]


def snapshot(folder):
    """Each file's modification time, leaving out the build's own records."""
    files = (path for path in folder.rglob("*") if path.is_file())
    names = {path: str(path.relative_to(folder)) for path in files}
    return {
        name: path.stat().st_mtime_ns for path, name in names.items() if not name.startswith(".")
    }
