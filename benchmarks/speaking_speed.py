"""Measure how soon and how fast a voice speaks, beside Festival, espeak-ng and Flite.

apt install espeak-ng festival festvox-us-slt-hts flite time
python benchmarks/speaking_speed.py VOICE

Everything runs on one core, by turns and after a first run. The figures are medians.
"""

import argparse
import os
import time
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import soundfile
from processes import PULSEWRIGHT, print_rows, run

from pulsewright import Voice
from pulsewright.base.bundled import bundled

SENTENCE = "The old lighthouse keeper rowed across the bay every morning."
WITH_UNKNOWN_WORD = SENTENCE.replace("lighthouse", "blorfington")
THIRTY_WORDS = (
    "When the old lighthouse keeper rowed across the bay on that cold morning in November, he "
    "found that the little village had been quite deserted by all of its people."
)
LONG_TEXT_SENTENCES = 100


def by_turns(tasks: Mapping[str, Callable[[], object]], turns: int) -> dict[str, float]:
    """Run the tasks by turns, and return the median seconds of each but for its first run."""
    seconds = defaultdict(list)
    for _ in range(1 + turns):
        for name, task in tasks.items():
            started = time.monotonic()
            task()
            seconds[name].append(time.monotonic() - started)
    return {name: median(each[1:]) for name, each in seconds.items()}


def command(*words: object) -> Callable[[], object]:
    return partial(run, *words, quiet=True)


def print_times(title: str, seconds: Mapping[str, float]) -> None:
    peer = next(iter(seconds.values()))
    rows = ([name, f"{1000 * each:.0f} ms", f"{each / peer:.2f}"] for name, each in seconds.items())
    print_rows([title, "time", "of the first's"], *rows)


def one_sentence(voice: Path, scratch: Path) -> None:
    (text := scratch / "text.txt").write_text(SENTENCE)
    out, festival = scratch / "sentence.wav", ["-eval", "(voice_cmu_us_slt_arctic_hts)"]
    say = [*PULSEWRIGHT, "say", voice, "-o", out]
    tasks = {
        "text2wave": command("text2wave", *festival, text, "-o", out),
        "pulsewright say": command(*say, SENTENCE),
        "with an unknown word": command(*say, WITH_UNKNOWN_WORD),
    }
    print_times("one sentence, whole process", by_turns(tasks, 15))


def first_piece(voice: Path, scratch: Path) -> None:
    loaded = Voice.load(voice)
    tasks = {
        "espeak-ng, whole process": command("espeak-ng", "-w", scratch / "e.wav", THIRTY_WORDS),
        "first piece of a loaded voice": lambda: next(loaded.stream(THIRTY_WORDS)),
    }
    print_times("thirty words", by_turns(tasks, 31))


def long_text(voice: Path, excitations: Sequence[str], scratch: Path) -> None:
    prompts = (bundled("data") / "prompts.txt").read_text().splitlines()[:LONG_TEXT_SENTENCES]
    (text := scratch / "long.txt").write_text(" ".join(prompts))
    say = [*PULSEWRIGHT, "say", voice, "--file", text, "--excitation"]
    words = {"flite": ["flite", "-voice", "slt", "-f", text]} | {n: [*say, n] for n in excitations}
    tasks = {name: command(*each, "-o", scratch / f"{name}.wav") for name, each in words.items()}
    speeds = {
        name: soundfile.info(scratch / f"{name}.wav").duration / seconds
        for name, seconds in by_turns(tasks, 3).items()
    }
    rows = ([name, f"{each:.0f}", f"{each / speeds['flite']:.2f}"] for name, each in speeds.items())
    print_rows(["long text, whole process", "times real time", "of Flite's speed"], *rows)


def peak_memory(voice: Path, scratch: Path) -> None:
    """Ask GNU time, since a child of this process would be charged with this one's memory."""
    say = [*PULSEWRIGHT, "say", voice, "--file", scratch / "long.txt", "-o", scratch / "m.wav"]
    run("time", "--format=%M", "--output", scratch / "kilobytes", *say, quiet=True)
    megabytes = int((scratch / "kilobytes").read_text()) * 1024 / 1e6
    print(f"Peak memory on the long text: {megabytes:.0f} MB")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("--excitations", nargs="+", help="all of the voice's unless given")
    arguments = parser.parse_args()
    voice = arguments.voice
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    with TemporaryDirectory() as folder:
        one_sentence(voice, Path(folder))
        first_piece(voice, Path(folder))
        long_text(voice, arguments.excitations or Voice.load(voice).excitations, Path(folder))
        peak_memory(voice, Path(folder))


if __name__ == "__main__":
    main()
