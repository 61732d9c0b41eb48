"""Print one table of how fast Pulsewright speaks, starts, builds and installs. It is `make bench`.

python benchmarks/speed.py SLT

Four other benchmarks measure, and their whole tables go to standard error. The voice that speaks
is the one that is built, which stays in work/bench.
"""

import argparse
import shutil
import subprocess
import sys
from pathlib import Path

from processes import HTS_VOICE, print_rows

HERE = Path(__file__).resolve().parent
OUT = HERE.parent / "work" / "bench"
# Each Debian package is known by a program that it brings, or by a file.
_PROGRAMS = {
    "festival": "text2wave",
    "flite": "flite",
    "pulseaudio": "pulseaudio",
    "pulseaudio-utils": "parec",
    "speech-dispatcher": "speech-dispatcher",
    "time": "time",
}
_FILES = {
    "festvox-us-slt-hts": HTS_VOICE,
    "python3-speechd": "/usr/lib/python3/dist-packages/speechd",
    "speech-dispatcher-espeak-ng": "/usr/lib/speech-dispatcher-modules/sd_espeak-ng",
}
# A figure's title and target are followed by its row, and the start of its column's head.
_FIGURES = (
    ("long text, speed over hibari-tts's", "at least 2.5", "hibari-tts", "our speed"),
    ("long text, speed over Flite's", "at least 4", "Flite", "our speed"),
    ("one sentence, time over Festival's", "0.5", "pulsewright say", "of the first's"),
    ("one sentence, peak memory", "60 MB", "Peak memory for one sentence", ""),
    ("Speech Dispatcher, delay over espeak-ng's", "1.5", "a sentence, to first audio", "ratio"),
    ("SLT's default build, CPU over WORLD's", "0.25", "text", "of WORLD's"),
    ("installing from source, time", "120 s", "pip", "time"),
    ("installing from source, size", "500 MB", "pip", "size"),
)


def missing_peers() -> list[str]:
    """Return the commands that install whatever is missing."""
    packages = [name for name, program in _PROGRAMS.items() if not shutil.which(program)]
    packages += [name for name, file in _FILES.items() if not Path(file).exists()]
    commands = [f"sudo apt install {' '.join(sorted(packages))}"] if packages else []
    if not (shutil.which("hibari", path=Path(sys.executable).parent) or shutil.which("hibari")):
        commands.append(f"{sys.executable} -m pip install hibari-tts")
    return commands


def measure(script: str, *arguments: object) -> str:
    command = [sys.executable, str(HERE / script), *map(str, arguments)]
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True)
    print(result.stdout, file=sys.stderr)
    if result.returncode:
        sys.exit(f"This failed: {' '.join(command)}")
    return result.stdout


def figure_in(printed: str, row: str, column: str) -> str:
    """Return a cell of a table in Markdown, or what follows `row` and a colon in a plain line."""
    for paragraph in printed.split("\n\n"):
        if paragraph.startswith(f"{row}: "):
            return paragraph.removeprefix(f"{row}: ").strip()
        table = [line.strip("| ").split(" | ") for line in paragraph.strip().splitlines()]
        for cells in table[1:]:
            for head, cell in zip(table[0], cells, strict=False):
                if cells[0] == row and head.startswith(column):
                    return cell
    sys.exit(f"No benchmark printed `{column}` for `{row}`. Update the figures in {__file__}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    slt, voice = parser.parse_args().slt, OUT / "text" / "voice.pwv"
    advice = missing_peers()
    if not slt.is_dir():
        advice.append("make bench SLT=FOLDER  # with SLT from http://festvox.org/cmu_arctic/")
    if advice:
        parser.exit(2, "\n    ".join(["A peer or the corpus is missing. Run:", *advice]) + "\n")
    shutil.rmtree(OUT, ignore_errors=True)
    tables = [
        measure("build_cost.py", slt, "--out", OUT, "--builds", "text"),
        measure("speaking_speed.py", voice, "--rows", "loaded", "sentence"),
        measure("screen_reader.py", voice),
        measure("installation.py"),
    ]
    printed = "\n\n".join(table.strip() for table in tables)
    rows = ([title, figure_in(printed, *place), target] for title, target, *place in _FIGURES)
    print_rows(["figure", "measured", "target"], *rows)


if __name__ == "__main__":
    main()
