"""The recorder is run here by its command, and is given real or synthetic sentences."""

import asyncio
import json
import os
import re
import subprocess
import threading
import time
from concurrent.futures import FIRST_COMPLETED, Future, ThreadPoolExecutor, wait
from contextlib import AsyncExitStack, contextmanager
from unittest.mock import patch
from urllib.parse import urlencode, urlsplit

import numpy as np
import soundfile

from pulsewright.cli.building import record
from pulsewright.cli.main import run
from tests.apps.web.rig import ask
from tests.running import BIN
from tests.synthetic import sentence, spelt

RATE = 16000
# The formant synthesiser is so unlike a person that the phone models doubt some of its sentences.
_CLEAR_SEEDS = (4, 7, 10)


def slt_sentences(slt, count):
    """Return samples by their text."""
    rows = re.findall(r'\( (\S+) "(.*)" \)', (slt / "etc" / "txt.done.data").read_text())
    plain = [(name, text) for name, text in rows if re.fullmatch(r"[A-Za-z ,]{35,60}\.", text)]
    paths = {text: next((slt / "wav").glob(f"{name}.*")) for name, text in plain[:count]}
    return {text: 0.5 * soundfile.read(path)[0] for text, path in paths.items()}


def synthetic_sentences(count):
    """Return faultless samples by their text, in a language that is written as it sounds."""
    spoken = (sentence(np.random.default_rng(seed)) for seed in _CLEAR_SEEDS[:count])
    return {spelt(phones): samples for samples, phones, _ in spoken}


def clipped(speech):
    return (5 * speech).clip(-1, 1)


def in_a_room(speech, before=0.4, after=0.4, noise_db=-75):
    padded = np.pad(speech, (round(before * RATE), round(after * RATE)))
    return padded + 10 ** (noise_db / 20) * np.random.default_rng(0).standard_normal(len(padded))


class Recorder:
    def __init__(self, address):
        self.address, self.place = address, urlsplit(address)

    def ask(self, path, body=None, **headers):
        """Return the status and the content. It asks as the page does, but for the `headers`."""
        usual = {"Origin": f"http://{self.place.netloc}"} if body is not None else {}
        given = {name: value for name, value in (usual | headers).items() if value is not None}
        address = path if path.startswith("/") else self.place.path + path
        response = ask(self.place.port, "GET" if body is None else "POST", address, body, given)
        return response.status, response.content

    def json(self, path, body=None):
        status, content = self.ask(path, body)
        assert status == 200, content
        return json.loads(content)

    def record(self, text, samples, rate=RATE):
        return self.json(take(text, rate), samples.astype("<f4").tobytes())

    def build(self):
        """Press the button, and return every state that the build is seen in."""
        states = [self.json("build", b"")]
        while states[-1]["running"]:
            time.sleep(0.1)
            states.append(self.json("build"))
        return states

    def in_use(self):
        return [take["text"] for take in self.json("state")["progress"]["takes"] if take["used"]]


def take(text, rate=RATE):
    return f"take?{urlencode({'text': text, 'rate': rate})}"


def _arguments(folder, options, port):
    return ["record", *map(str, [folder, *options, *([] if port is None else ["--port", port])])]


@contextmanager
def recording(folder, *options, port=0):
    """Run the command in a thread. With `port=None`, it is given no --port."""
    address, is_done = Future(), threading.Event()

    async def serve(start):
        async with AsyncExitStack() as stack:
            await start(stack)
            await asyncio.to_thread(is_done.wait)

    with (
        patch.object(record, "run", lambda start: asyncio.run(serve(start))),
        patch("webbrowser.open", address.set_result),
        patch.dict(os.environ, BROWSER="true"),
        ThreadPoolExecutor(1) as pool,
    ):
        arguments = _arguments(folder, options, port)
        command = pool.submit(run, arguments)
        try:
            (first,) = wait([address, command], return_when=FIRST_COMPLETED).done
            yield Recorder(first.result())
        finally:
            is_done.set()
        command.result()


@contextmanager
def recording_apart(folder, *options, port=0):
    """Run the command as a process, which is killed at the end as by a power cut."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY")
    quiet = {name: value for name, value in os.environ.items() if name not in screens}
    command = [BIN / "pulsewright", *_arguments(folder, options, port)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=quiet | {"BROWSER": "true"}, **pipes) as process:
        try:
            line = process.stdout.readline()
            assert line.startswith("Open "), process.stderr.read()
            (recorder := Recorder(line.split()[1])).process = process
            yield recorder
        finally:
            process.kill()
