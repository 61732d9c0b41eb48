"""These helpers save audio as other programs do."""

import os
import shutil
import subprocess

import pytest


def need_ffmpeg():
    if not shutil.which("ffmpeg"):
        (pytest.fail if os.environ.get("PULSEWRIGHT_PEERS") else pytest.skip)("install ffmpeg")


def encode(source, target, options=""):
    """Options that end in `-` write to a pipe, so that no length can be filled in."""
    need_ffmpeg()
    command = ["ffmpeg", "-v", "error", "-y", "-i", source, *options.split()]
    if options.endswith(" -"):
        target.write_bytes(subprocess.check_output(command))
    else:
        subprocess.check_call([*command, target])
    return target
