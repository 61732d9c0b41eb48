"""A recorder that is run as a user runs it, and real sentences to give it."""

import http.client
import json
import os
import re
import subprocess
from contextlib import contextmanager
from urllib.parse import urlencode, urlsplit

import numpy as np
import soundfile

from tests.running import BIN
from tests.synthetic import sentence, spelt

RATE = 16000
# The formant synthesiser is so unlike a person that the phone models doubt some of its sentences.
_CLEAR_SEEDS = (4, 7, 10)


def slt_sentences(slt, count):
    """Samples by text."""
    rows = re.findall(r'\( (\S+) "(.*)" \)', (slt / "etc" / "txt.done.data").read_text())
    plain = [(name, text) for name, text in rows if re.fullmatch(r"[A-Za-z ,]{35,60}\.", text)]
    paths = {text: next((slt / "wav").glob(f"{name}.*")) for name, text in plain[:count]}
    return {text: 0.5 * soundfile.read(path)[0] for text, path in paths.items()}


def synthetic_sentences(count):
    """Samples by text, in a language that is written as it sounds. The recorder finds no fault."""
    spoken = (sentence(np.random.default_rng(seed)) for seed in _CLEAR_SEEDS[:count])
    return {spelt(phones): samples for samples, phones, _ in spoken}


def clipped(speech):
    return (5 * speech).clip(-1, 1)


def in_a_room(speech, before=0.4, after=0.4, noise_db=-75):
    padded = np.pad(speech, (round(before * RATE), round(after * RATE)))
    return padded + 10 ** (noise_db / 20) * np.random.default_rng(0).standard_normal(len(padded))


class Recorder:
    def __init__(self, process):
        self.process, line = process, process.stdout.readline()
        assert line.startswith("Open "), process.stderr.read()
        self.address = line.split()[1]
        self.place = urlsplit(self.address)

    def ask(self, path, body=None, **headers):
        """The status and the content, asked as the page asks unless the headers say otherwise."""
        usual = {"Origin": f"http://{self.place.netloc}"} if body is not None else {}
        given = {name: value for name, value in (usual | headers).items() if value is not None}
        connection = http.client.HTTPConnection(self.place.netloc)
        address = path if path.startswith("/") else self.place.path + path
        connection.request("GET" if body is None else "POST", address, body, given)
        response = connection.getresponse()
        return response.status, response.read()

    def json(self, path, body=None):
        status, content = self.ask(path, body)
        assert status == 200, content
        return json.loads(content)

    def record(self, text, samples, rate=RATE):
        return self.json(take(text, rate), samples.astype("<f4").tobytes())

    def in_use(self):
        return [take["text"] for take in self.json("state")["progress"]["takes"] if take["used"]]


def take(text, rate=RATE):
    return f"take?{urlencode({'text': text, 'rate': rate})}"


@contextmanager
def recording(folder, *options, port=0):
    """It is killed at the end, as by a power cut. With `port=None`, it is given no --port."""
    screens = ("DISPLAY", "WAYLAND_DISPLAY")
    quiet = {name: value for name, value in os.environ.items() if name not in screens}
    command = [BIN / "pulsewright", "record", folder, *options]
    if port is not None:
        command += ["--port", str(port)]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command, env=quiet | {"BROWSER": "true"}, **pipes) as process:
        try:
            yield Recorder(process)
        finally:
            process.kill()
