"""`pulsewright serve`, as a process and within the tests' own."""

import asyncio
import re
import subprocess
import threading
from contextlib import contextmanager
from functools import cache
from types import SimpleNamespace

from pulsewright import Voice
from pulsewright.apps.serve.http import http_server
from pulsewright.apps.serve.jobs import Jobs
from pulsewright.apps.serve.voices import Voices
from pulsewright.apps.serve.wyoming import wyoming_server
from tests.running import BIN, ROOT

VOICES = [ROOT / "tests/stored" / name for name in ("format2.pwv", "format1.pwv")]
TEXT = "Sume mesu, mesu sume."
LONG_TEXT = "Sume mesu sume mesu. " * 190
HOST = "127.0.0.1"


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


@contextmanager
def serving_here():
    """So that a test can lower the limits, and see the requests that are in progress."""
    jobs, ready, state = Jobs(), threading.Event(), SimpleNamespace()

    async def serve():
        voices, state.loop, state.done = (
            Voices.load(VOICES),
            asyncio.get_running_loop(),
            asyncio.Event(),
        )
        async with (
            http_server(voices, jobs, HOST, 0, None) as http,
            wyoming_server(voices, jobs, HOST, 0) as wyoming,
        ):
            state.ports = http[0][1], wyoming[0][1]
            ready.set()
            await state.done.wait()

    thread = threading.Thread(target=lambda: asyncio.run(serve()))
    thread.start()
    assert ready.wait(120)
    try:
        yield _reached(*state.ports, jobs=jobs)
    finally:
        state.loop.call_soon_threadsafe(state.done.set)
        thread.join()


def _reached(port, wyoming_port, **others):
    url = f"http://{HOST}:{port}"
    return SimpleNamespace(port=port, wyoming_port=wyoming_port, url=url, **others)
