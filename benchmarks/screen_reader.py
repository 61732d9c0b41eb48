"""Time the first audio and the stop through Speech Dispatcher, beside its espeak-ng module.

apt install pulseaudio python3-speechd speech-dispatcher speech-dispatcher-espeak-ng
python benchmarks/screen_reader.py VOICE

Times run from the client's call to what PulseAudio's null sink plays. The modules take turns.
"""

import argparse
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
from processes import PULSEWRIGHT, print_rows

from pulsewright import Voice
from pulsewright.base.bundled import bundled

sys.path.append(str(Path(__file__).parents[1]))
from tests.apps.speechd.desktop import Desktop, new_desktop, wait_for

MODULES = ("espeak-ng", "pulsewright")
TURNS = 26
# This is 40 dB below 32,768, the loudest sample that can be played.
AUDIBLE = 330
_SETTLING_SECONDS = 5


def audible_times(desktop: Desktop) -> list[float]:
    return [at for at, samples in desktop.played[:] if abs(samples.astype(int)).max() > AUDIBLE]


def first_audio(desktop: Desktop, client: Any, ask: Callable[[], object]) -> float:
    started = time.monotonic()
    ask()
    time.sleep(0.2)
    wait_for(lambda: audible_times(desktop))
    seconds = audible_times(desktop)[0] - started
    client.cancel()
    desktop.heard()
    return seconds


def silence(desktop: Desktop, client: Any, text: str, after_seconds: float) -> float:
    client.speak(text)
    time.sleep(after_seconds)
    wait_for(lambda: abs(desktop.played[-1][1].astype(int)).max() > 10 * AUDIBLE)
    started = time.monotonic()
    client.cancel()
    time.sleep(0.5)
    seconds = max(at for at, samples in desktop.played[:] if samples.any()) - started
    desktop.heard()
    return seconds


def one_turn(desktop: Desktop, client: Any, turn: int, lines: list[str]) -> dict[str, float]:
    """No text comes twice, since the module keeps short ones."""
    key, word = chr(ord("a") + turn), lines[turn].split()[2]
    asks = {
        "a key, to first audio": lambda: client.char(key),
        "a word, to first audio": lambda: client.speak(f"{word} button"),
        "a sentence, to first audio": lambda: client.speak(lines[turn]),
    }
    seconds = {name: first_audio(desktop, client, ask) for name, ask in asks.items()}
    page = " ".join(lines[TURNS + turn :][:30])
    return seconds | {"stop, to silence": silence(desktop, client, page, 0.3 + turn / 50)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    voice = parser.parse_args().voice
    lines = (bundled("data") / "prompts.txt").read_text().splitlines()
    seconds: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    with new_desktop(Voice.load(voice).sample_rate) as desktop:
        install = [*PULSEWRIGHT, "install", voice]
        subprocess.run(install, env=desktop.environment, check=True, stdout=sys.stderr)
        with desktop.dispatcher(), desktop.client() as client:
            client.set_language("en")
            for module in MODULES:
                client.set_output_module(module)
                first_audio(desktop, client, lambda: client.speak("Screen reader on."))
            time.sleep(_SETTLING_SECONDS)
            for turn in range(TURNS):
                for module in MODULES:
                    client.set_output_module(module)
                    for name, each in one_turn(desktop, client, turn, lines).items():
                        seconds[name][module].append(each)
    rows = []
    for name, by_module in seconds.items():
        (peer, peers_worst), (own, own_worst) = (
            1000 * np.percentile(by_module[module], [50, 90]) for module in MODULES
        )
        times = [f"{each:.0f} ms" for each in (peer, own, peers_worst, own_worst)]
        rows.append([name, *times[:2], f"{own / peer:.2f}", *times[2:]])
    medians, worst = ([f"{m}, {kind}" for m in MODULES] for kind in ("median", "90th percentile"))
    print_rows(["from", *medians, "ratio", *worst], *rows)


if __name__ == "__main__":
    main()
