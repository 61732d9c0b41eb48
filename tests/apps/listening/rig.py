"""Systems that can be told apart by their pitch, a server, and listeners without a browser."""

import http.cookiejar
import re
import subprocess
import urllib.error
import urllib.parse
import urllib.request
from contextlib import contextmanager
from types import SimpleNamespace

import numpy as np
import soundfile

from pulsewright.apps.listening.design import schedule
from pulsewright.apps.listening.making import make_test
from pulsewright.apps.listening.recipe import load_listening_recipe
from pulsewright.apps.listening.sources import gather_sources
from pulsewright.apps.listening.store import Listener, Turn
from pulsewright.base.workers import Workers
from tests.running import BIN

KINDS = ("ab", "ccr", "similarity", "mos", "mushra")
PITCHES = {"xenon": 1500, "yttrium": 2000, "zircon": 2500, "natural": 3000}
QUALITY = {"degraded": 0, "anchor": 20, "yttrium": 40, "zircon": 40, "xenon": 80, "natural": 100}
SECONDS = 0.25


def write_systems(folder, sentences=4):
    for level, (system, hz) in enumerate(PITCHES.items()):
        (folder / system).mkdir(parents=True)
        time = np.arange(int(SECONDS * 16000)) / 16000
        for number in range(sentences):
            tone = np.sin(2 * np.pi * (hz + 4 * number) * time)
            tone += (system == "natural") * 2 * np.sin(2 * np.pi * 6000 * time)
            path = folder / system / f"prompt{number}.wav"
            soundfile.write(path, 0.2 * 0.3**level * tone, 16000)
    return folder


def make(systems, out, kind, *settings, names=("xenon", "yttrium")):
    recipe = load_listening_recipe(kind, ["sentences=2", *settings])
    sources = gather_sources([str(systems / n) for n in names], systems / "natural", None, None)
    return make_test(recipe, sources, out, Workers())


def opinion(kind, qualities):
    """What a listener answers who hears these qualities, from 0 to 100."""
    if kind == "mushra":
        return [int(np.clip(round(each), 0, 100)) for each in qualities]
    if kind == "mos":
        return [int(np.clip(round(1 + qualities[0] / 25), 1, 5))]
    most = 3 if kind == "ccr" else 1
    return [int(np.clip(round((qualities[1] - qualities[0]) / 20), -most, most))]


def simulated(design, number, hears, name="", comment=None):
    """A listener who has finished, given the quality that they hear in each system."""
    turns = [
        Turn(at, trial, 0, 0.0, opinion(design.recipe.kind, [*map(hears, trial.systems)]), 5.0)
        for at, trial in enumerate(schedule(design, number))
    ]
    return Listener(number, "CODE", name, comment, 0.0, turns)


def wait_until_heard(page):
    """Watch the focused player on every frame. `expect` would look ever more rarely."""
    page.wait_for_function("() => document.activeElement.querySelector('.heard').checkVisibility()")


@contextmanager
def serving(test, port=0):
    command = [BIN / "pulsewright", "listen", "serve", test, "--port", str(port)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            found = re.search(r"http://127\.0\.0\.1:(\d+)/", process.stdout.readline())
            yield SimpleNamespace(url=found[0], port=int(found[1]), process=process)
        finally:
            process.kill()


class Client:
    def __init__(self, url):
        self.url = url
        cookies = urllib.request.HTTPCookieProcessor(http.cookiejar.CookieJar())
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}), cookies)

    def ask(self, path="", form=None):
        """The status, and the headers and body as text. With a form, it is a post."""
        data = form if form is None or isinstance(form, bytes) else _encoded(form)
        try:
            response = self._opener.open(self.url + path, data, timeout=120)
        except urllib.error.HTTPError as error:
            response = error
        with response:
            return response.status, f"{response.headers}{response.read().decode(errors='replace')}"

    def join(self, name=""):
        self.ask()
        return self.ask("start", {"name": name})[1]

    def fetch_sounds(self, page):
        return [self.ask(path) for path in re.findall(r'src="(audio/[^"]+)"', page)]


def _encoded(form):
    return urllib.parse.urlencode(form, doseq=True).encode()
