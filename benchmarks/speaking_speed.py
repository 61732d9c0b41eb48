"""Measure how soon and how fast a voice speaks, beside Festival, espeak-ng, Flite and hibari-tts.

apt install espeak-ng festival festvox-us-slt-hts flite time
pip install hibari-tts  # It may have an environment of its own, with `hibari` on the PATH.
python benchmarks/speaking_speed.py VOICE [--rows loaded sentence piece excitations]

Everything runs on one core, by turns and after a first run. The figures are medians.
"""

import argparse
import os
import shutil
import subprocess
import sys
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
_ROWS = ("loaded", "sentence", "piece", "excitations")
# Each turn is a new process, so that neither program remembers the text's words from the last.
_LOADED = """
import sys, time
{load}
speak(sys.argv[1])
text, started = open(sys.argv[2]).read(), time.process_time()
print(len(speak(text)) / rate / (time.process_time() - started))
"""
_LOAD_OURS = """
from pulsewright import Voice
voice = Voice.load(sys.argv[3])
speak, rate = lambda text: voice.say(text).samples, voice.sample_rate
"""
_LOAD_HIBARI = "import hibari; speak, rate = hibari.Hibari(threads=1), hibari.SAMPLE_RATE"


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
    print(f"Peak memory for one sentence: {peak_megabytes([*say, SENTENCE], scratch):.0f} MB\n")


def first_piece(voice: Path, scratch: Path) -> None:
    loaded = Voice.load(voice)
    tasks = {
        "espeak-ng, whole process": command("espeak-ng", "-w", scratch / "e.wav", THIRTY_WORDS),
        "first piece of a loaded voice": lambda: next(loaded.stream(THIRTY_WORDS)),
    }
    print_times("thirty words", by_turns(tasks, 31))


def long_text(scratch: Path) -> Path:
    prompts = (bundled("data") / "prompts.txt").read_text().splitlines()[:LONG_TEXT_SENTENCES]
    (text := scratch / "long.txt").write_text(" ".join(prompts))
    return text


def loaded_voice(voice: Path, scratch: Path) -> None:
    """Count CPU time. Flite's is that of its whole process, of which starting is a hundredth."""
    text, out = long_text(scratch), scratch / "flite.wav"

    def flite() -> float:
        spent = run("flite", "-voice", "slt", "-f", text, "-o", out, quiet=True)
        return float(soundfile.info(out).duration / spent.cpu_seconds)

    def loaded(python: Path | str, load: str) -> float:
        program = _LOADED.format(load=load)
        return float(subprocess.check_output([python, "-c", program, THIRTY_WORDS, text, voice]))

    tasks = {"Pulsewright": partial(loaded, sys.executable, _LOAD_OURS), "Flite": flite}
    if hibari := shutil.which("hibari", path=Path(sys.executable).parent) or shutil.which("hibari"):
        tasks["hibari-tts"] = partial(loaded, Path(hibari).with_name("python"), _LOAD_HIBARI)
    else:
        print("hibari-tts is left out, since `hibari` is not on the PATH.\n")
    turns = [{name: task() for name, task in tasks.items()} for _ in range(3)]
    speeds = {name: median(turn[name] for turn in turns) for name in tasks}
    ours = speeds["Pulsewright"]
    rows = ([name, f"{each:.0f}", f"{ours / each:.2f}"] for name, each in speeds.items())
    print_rows(["long text, loaded voice", "times real time", "our speed over theirs"], *rows)


def each_excitation(voice: Path, excitations: Sequence[str] | None, scratch: Path) -> None:
    text, excitations = long_text(scratch), excitations or Voice.load(voice).excitations
    say = [*PULSEWRIGHT, "say", voice, "--file", text, "--excitation"]
    words = {"flite": ["flite", "-voice", "slt", "-f", text]} | {n: [*say, n] for n in excitations}
    tasks = {name: command(*each, "-o", scratch / f"{name}.wav") for name, each in words.items()}
    speeds = {
        name: soundfile.info(scratch / f"{name}.wav").duration / seconds
        for name, seconds in by_turns(tasks, 3).items()
    }
    rows = ([name, f"{each:.0f}", f"{each / speeds['flite']:.2f}"] for name, each in speeds.items())
    print_rows(["long text, whole process", "times real time", "of Flite's speed"], *rows)
    megabytes = peak_megabytes([*say[:-1], "-o", scratch / "m.wav"], scratch)
    print(f"Peak memory on the long text: {megabytes:.0f} MB")


def peak_megabytes(words: Sequence[object], scratch: Path) -> float:
    """Ask GNU time, since a child of this process would be charged with this one's memory."""
    run("time", "--format=%M", "--output", scratch / "kilobytes", *words, quiet=True)
    return int((scratch / "kilobytes").read_text()) * 1024 / 1e6


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("--excitations", nargs="+", help="all of the voice's unless given")
    parser.add_argument("--rows", nargs="+", choices=_ROWS, default=_ROWS)
    arguments = parser.parse_args()
    voice = arguments.voice
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    with TemporaryDirectory() as folder:
        if "loaded" in arguments.rows:
            loaded_voice(voice, Path(folder))
        if "sentence" in arguments.rows:
            one_sentence(voice, Path(folder))
        if "piece" in arguments.rows:
            first_piece(voice, Path(folder))
        if "excitations" in arguments.rows:
            each_excitation(voice, arguments.excitations, Path(folder))


if __name__ == "__main__":
    main()
