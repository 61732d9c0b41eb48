"""How fast a voice speaks, beside hts_engine, Festival and a bare start of numba, in one run.

apt install htsengine festival festvox-us-slt-hts
python benchmarks/speaking_speed.py BUILD_DIR

Everything is timed as whole processes on one core, start-up included, by turns and after a first
run that fills the caches. The figures are ratios of median times.
"""

import argparse
import os
import shutil
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import soundfile
from processes import PULSEWRIGHT, print_rows, run

from pulsewright import Voice
from pulsewright.corpus.manifest import Manifest

SENTENCE = "The old lighthouse keeper rowed across the bay every morning."
BARE = """
import numba

@numba.njit(cache=True)
def twice(x):
    return 2 * x

twice(1)
"""

Commands = Sequence[Sequence[object]]


def by_turns(tasks: Mapping[str, Commands], turns: int) -> dict[str, float]:
    """The median seconds that each task's commands take together."""
    seconds = defaultdict(list)
    for commands in tasks.values():
        run(*commands[0], quiet=True)
    for _ in range(turns):
        for name, commands in tasks.items():
            seconds[name].append(sum(run(*each, quiet=True).seconds for each in commands))
    return {name: median(each) for name, each in seconds.items()}


def test_sentences(voice: Path, names: Sequence[str], exported: Path, scratch: Path) -> None:
    """One process for the folder here, and one for each file for hts_engine, which needs that."""
    manifest, labels = Manifest.read(voice.with_name("manifest.json")), scratch / "labels"
    for folder in (labels, scratch / "hts_engine"):
        folder.mkdir()
    for entry in manifest.part("test"):
        assert entry.labels is not None
        shutil.copy(manifest.path(entry.labels), labels)
    engine, say = ["hts_engine", "-m", exported, "-ow"], [*PULSEWRIGHT, "say", voice, "--labels"]
    tasks = {
        "hts_engine": [[*engine, scratch / f"hts_engine/{p.stem}.wav", p] for p in labels.iterdir()]
    } | {name: [[*say, labels, "-o", scratch / name, "--excitation", name]] for name in names}
    speeds = {
        name: sum(soundfile.info(path).duration for path in (scratch / name).iterdir()) / seconds
        for name, seconds in by_turns(tasks, 7).items()
    }
    rows = ([n, f"{each:.0f}", f"{each / speeds['hts_engine']:.2f}"] for n, each in speeds.items())
    print_rows(["the test sentences", "times real time", "of hts_engine's speed"], *rows)


def one_sentence(voice: Path, scratch: Path) -> None:
    (bare := scratch / "bare.py").write_text(BARE)
    (text := scratch / "text.txt").write_text(SENTENCE)
    out, festival = scratch / "sentence.wav", ["-eval", "(voice_cmu_us_slt_arctic_hts)"]
    tasks = {
        "numba and one cached kernel": [PULSEWRIGHT[0], bare],
        "pulsewright say": [*PULSEWRIGHT, "say", voice, SENTENCE, "-o", out],
        "text2wave": ["text2wave", *festival, text, "-o", out],
        "pulsewright --help": [*PULSEWRIGHT, "--help"],
    }
    seconds = by_turns({name: [command] for name, command in tasks.items()}, 9)
    least = next(iter(seconds.values()))
    rows = ([name, f"{each:.2f} s", f"{each / least:.2f}"] for name, each in seconds.items())
    print_rows(["one sentence", "time", "of the first"], *rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="from labels")
    parser.add_argument("--excitations", nargs="+", help="all of the voice's unless given")
    arguments = parser.parse_args()
    voice = arguments.build / "voice.pwv"
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        run(*PULSEWRIGHT, "export", voice, "-o", exported := scratch / "v.htsvoice", quiet=True)
        os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
        names = arguments.excitations or Voice.load(voice).excitations
        test_sentences(voice, names, exported, scratch)
        one_sentence(voice, scratch)


if __name__ == "__main__":
    main()
