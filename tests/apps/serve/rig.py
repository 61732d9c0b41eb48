"""`pulsewright serve` runs here as a process, or within the tests' own."""

import re
import subprocess
from contextlib import contextmanager
from functools import cache
from types import SimpleNamespace

from pulsewright import Voice
from pulsewright.apps.serve.http import SpeechSite
from pulsewright.apps.serve.jobs import Jobs
from pulsewright.apps.serve.voices import Voices
from pulsewright.apps.serve.wyoming import WyomingServer
from tests.apps.web.rig import HOST, running
from tests.running import BIN, ROOT

VOICES = [ROOT / "tests/stored" / name for name in ("format2.pwv", "format1.pwv")]
TEXT = "Sume mesu, mesu sume."
LONG_TEXT = "Sume mesu sume mesu. " * 190


@cache
def speech_of(text, voice=0, **options):
    return Voice.load(VOICES[voice]).say(text, **options)


@contextmanager
def serving(*options, voices=VOICES, **popen):
    command = [BIN / "pulsewright", "serve", *voices, "--port", "0", "--wyoming-port", "0"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen([*command, *options], **pipes, **popen) as process:
        try:
            lines = "".join(process.stdout.readline() for _ in range(3))
            port, wyoming_port = map(int, re.findall(r"://\S+:(\d+)", lines))
            server = _reached(port, wyoming_port, pid=process.pid)
            yield server
        finally:
            process.terminate()
            errors = process.stderr.read()
    assert (process.returncode, "Traceback" in errors) == (0, False), errors
    server.errors = errors


@cache
def _loaded(*paths):
    return Voices.load(paths)


@contextmanager
def serving_here(key=None, voices=VOICES):
    """Serve in this process, where a test can lower the limits and see the requests in progress."""
    jobs, loaded = Jobs(), _loaded(*voices)
    site, wyoming = SpeechSite(loaded, jobs, key), WyomingServer(loaded, jobs)
    with running(site, wyoming):
        yield _reached(site.port, wyoming.port, jobs=jobs)


def _reached(port, wyoming_port, **others):
    url = f"http://{HOST}:{port}"
    return SimpleNamespace(port=port, wyoming_port=wyoming_port, url=url, **others)
