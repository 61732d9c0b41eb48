"""Time the recorder from the press of its Build button to the sound of the new voice.

python benchmarks/first_voice.py CORPUS

Twenty sentences of an English corpus are sent to `pulsewright record` as its page would send them.
"""

import io
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from urllib.parse import urlencode, urlsplit
from urllib.request import ProxyHandler, Request, build_opener

import numpy as np
import psutil
import soundfile
from processes import PULSEWRIGHT

from pulsewright.apps.recorder.prompts import ENOUGH_SENTENCES
from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.manifest import read_entries
from pulsewright.building.workflow.loading import load_recipe
from pulsewright.dsp.resampling import resample

MICROPHONE_RATE = 48_000
# A speaker waits about this long after the beep and before pressing Stop, in a quiet room.
QUIET_SECONDS, ROOM_DB = 0.75, -70
POLL_SECONDS = 0.25  # The page asks this often.


def ask(page: str, path: str, body: bytes | None = None) -> bytes:
    request = Request(page + path, body, {"Origin": f"http://{urlsplit(page).netloc}"})
    with build_opener(ProxyHandler({})).open(request) as response:
        return bytes(response.read())


def ask_json(page: str, path: str, body: bytes | None = None) -> Any:
    return json.loads(ask(page, path, body))


def read_aloud(page: str, corpus: Path) -> float:
    """Record and keep the corpus's first sentences, and return the takes' length in minutes."""
    recipe = load_recipe("default", ["use_labels=false"], corpus)
    manifest, _ = check_corpus(recipe.as_corpus(), FileCache(), Workers(1))
    random = np.random.default_rng(0)
    for entry, samples in read_entries(manifest, manifest.entries[:ENOUGH_SENTENCES]):
        speech = resample(0.5 * samples, entry.sample_rate, MICROPHONE_RATE)
        take = np.pad(speech, round(QUIET_SECONDS * MICROPHONE_RATE))
        take += 10 ** (ROOM_DB / 20) * random.standard_normal(len(take))
        query = urlencode({"text": entry.text, "rate": MICROPHONE_RATE})
        saved = ask_json(page, f"take?{query}", take.astype("<f4").tobytes())
        ask(page, f"keep?take={saved['id']}", b"")
    return float(ask_json(page, "state")["progress"]["minutes"])


def cpu_seconds(process: psutil.Process) -> float:
    """Add up the CPU of a process and of all its descendants, whether or not they have ended."""
    family = [process, *process.children(recursive=True)]
    return float(sum(sum(each.cpu_times()[:4]) for each in family))


def measure(page: str, recorder: psutil.Process) -> str:
    started, cpu_before = time.monotonic(), cpu_seconds(recorder)
    state = ask_json(page, "build", b"")
    while state["running"]:
        time.sleep(POLL_SECONDS)
        state = ask_json(page, "build")
    if state["error"]:
        sys.exit(state["error"])
    sound = soundfile.info(io.BytesIO(ask(page, "say", b"Hello. This is my new voice.")))
    seconds, cpu = time.monotonic() - started, cpu_seconds(recorder) - cpu_before
    return f"a voice of {sound.samplerate} Hz spoke after {seconds:.1f} s, and {cpu:.1f} s of CPU"


def main(corpus: Path) -> None:
    with TemporaryDirectory() as scratch:
        command = [*PULSEWRIGHT, "record", f"{scratch}/takes", "--port=0"]
        no_browser = os.environ | {"BROWSER": "true"}
        with subprocess.Popen(command, stdout=subprocess.PIPE, text=True, env=no_browser) as child:
            try:
                assert child.stdout is not None
                page = child.stdout.readline().split()[1]
                minutes = read_aloud(page, corpus)
                print(f"From {minutes:.1f} minutes, {measure(page, psutil.Process(child.pid))}.")
            finally:
                child.terminate()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
