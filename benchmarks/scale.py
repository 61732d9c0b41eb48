"""The default build of SLT, beside that of a corpus ten times as large, in one run.

python benchmarks/scale.py SLT --out NEW_DIR

Each copy of a training sentence is played at a speed of its own, so that its pitch, formants and
durations differ, and its labels claim a sentence of another length, so that no context repeats.
The first copy is the original. Afterwards both corpora are aligned from their text as well.
"""

import argparse
import re
import shutil
from pathlib import Path

import soundfile
from processes import Spent, build, print_rows

from pulsewright.dsp.resampling import resample
from pulsewright.workflow.joblogs import spent

SPEED_STEP = 0.01
SYLLABLE_COUNT = re.compile(r"(?<=/J:)\d+")
# Of a log's name, what is not the kind of its job.
NUMBERS = re.compile(r"_?(round)?\d+")


def multiplied(slt: Path, folder: Path, copies: int) -> Path:
    for name in ("wav", "lab", "etc"):
        (folder / name).mkdir(parents=True)
    for name in ("etc/dev.txt", "etc/test.txt"):
        shutil.copy(slt / name, folder / name)
    lines = {line.split()[1]: line for line in (slt / "etc/txt.done.data").read_text().splitlines()}
    training, listed, texts = set((slt / "etc/train.txt").read_text().split()), [], []
    for name, line in lines.items():
        samples, rate = soundfile.read(slt / f"wav/{name}.flac")
        labels = [row.split() for row in (slt / f"lab/{name}.lab").read_text().splitlines()]
        for copy in range(copies if name in training else 1):
            speed = 1 + SPEED_STEP * (-1) ** copy * ((copy + 1) // 2)
            new = f"{name}-{copy}" if copy else name
            played = resample(samples, round(rate * speed), rate).clip(-1, 1)
            soundfile.write(folder / f"wav/{new}.flac", played, rate)
            rows = (_relabelled(*row, speed, copy) for row in labels)
            (folder / f"lab/{new}.lab").write_text("".join(rows))
            texts.append(line.replace(name, new))
            listed += [new] * (name in training)
    (folder / "etc/txt.done.data").write_text("\n".join(texts))
    (folder / "etc/train.txt").write_text("\n".join(listed))
    return folder


def _relabelled(start: str, stop: str, context: str, speed: float, copy: int) -> str:
    other = SYLLABLE_COUNT.sub(lambda found: str(int(found[0]) + copy), context)
    return f"{int(int(start) / speed)} {int(int(stop) / speed)} {other}\n"


def jobs_of(out: Path) -> dict[str, tuple[float, int]]:
    """The most seconds and megabytes that a job of each kind took."""
    most: dict[str, tuple[float, int]] = {}
    for log in sorted(out.glob("logs/*.log")):
        kind = NUMBERS.sub("", log.stem)
        most[kind] = tuple(map(max, most.get(kind, (0, 0)), spent(log) or (0, 0)))
    return most


def _compared(name: str, small: Spent, large: Spent) -> list[str]:
    times = (f"{a:.0f} s, {b:.0f} s: {b / a:.1f}" for a, b in zip(small[:2], large, strict=False))
    return [name, *times, f"{small.gigabytes:.2f} GB, {large.gigabytes:.2f} GB"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="keeps the corpus and the builds")
    parser.add_argument("--copies", type=int, default=10)
    arguments = parser.parse_args()
    out = arguments.out
    large = multiplied(arguments.slt, out / "corpus", arguments.copies)
    corpora = {out / "small": arguments.slt, out / "large": large}
    head = ["small, large: ratio", "CPU", "time", "largest process"]

    print_rows(head, _compared("build", *(build(each, to) for to, each in corpora.items())))
    small_jobs, large_jobs = map(jobs_of, corpora)
    rows = (
        [kind, *("{:.0f} s, {} MB".format(*each) for each in (cost, large_jobs[kind]))]
        for kind, cost in small_jobs.items()
    )
    print_rows(["the largest job of a kind", "small", "large"], *rows)

    costs = (build(each, to, "use_labels=false", until="align") for to, each in corpora.items())
    print_rows(head, _compared("label and align again, from text", *costs))


if __name__ == "__main__":
    main()
