"""Measure what a build costs as its corpus grows, on corpora that are made of copies of SLT.

python benchmarks/scale.py SLT --out NEW_DIR --hours 10 30

Each copy of a training sentence is played at a speed of its own, so that its pitch, formants and
durations differ, and its labels claim a sentence of another length, so that no context repeats.
The labels have no times, so the flat start must find them. The first corpus is SLT's own size.
"""

import argparse
import re
import shutil
from collections.abc import Iterable
from pathlib import Path

import soundfile
from processes import PULSEWRIGHT, build, print_rows, run

from pulsewright.building.workflow.job import spent
from pulsewright.dsp.resampling import resample

SPEED_STEP = 0.0025
SYLLABLE_COUNT = re.compile(r"(?<=/J:)\d+")
# A log's name is the kind of its job, and then this number of a shard or of a batch.
NUMBER = re.compile(r"_\d+$")


def listed(slt: Path, split: str) -> list[str]:
    return (slt / f"etc/{split}.txt").read_text().split()


def write_copy(slt: Path, names: Iterable[str], copy: int, folder: Path, prefix: str) -> None:
    speed = 1 + SPEED_STEP * (-1) ** copy * ((copy + 1) // 2)
    for name in names:
        samples, rate = soundfile.read(slt / f"wav/{name}.flac")
        played = resample(samples, round(rate * speed), rate).clip(-1, 1)
        soundfile.write(folder / f"wav/{prefix}{name}.flac", played, rate)
        rows = (slt / f"lab/{name}.lab").read_text().splitlines()
        contexts = "".join(f"{row.split()[-1]}\n" for row in rows)
        other = SYLLABLE_COUNT.sub(lambda found: str(int(found[0]) + copy), contexts)
        (folder / f"lab/{prefix}{name}.lab").write_text(other)


def grow(slt: Path, folder: Path, copies: int) -> None:
    """Add to the corpus in `folder` until it has so many copies."""
    if not folder.exists():
        for name in ("wav", "lab", "etc"):
            (folder / name).mkdir(parents=True)
        shutil.copy(slt / "etc/test.txt", folder / "etc")
        write_copy(slt, listed(slt, "test"), 0, folder, "")
    training = listed(slt, "train")
    for copy in range(copies):
        if not (folder / f"lab/{copy:03}-{training[-1]}.lab").exists():
            write_copy(slt, training, copy, folder, f"{copy:03}-")


def largest_jobs(out: Path) -> dict[str, int]:
    """Return the most megabytes that a job of each kind took."""
    most: dict[str, int] = {}
    for log in sorted(out.glob("logs/*.log")):
        kind = NUMBER.sub("", log.stem)
        most[kind] = max(most.get(kind, 0), (spent(log) or (0, 0))[1])
    return most


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="keeps the corpus and the builds")
    parser.add_argument("--hours", type=float, nargs="*", default=[10, 30])
    parser.add_argument("--set", action="append", default=[], help="as for `pulsewright build`")
    arguments = parser.parse_args()
    slt, corpus = arguments.slt, arguments.out / "corpus"
    files = (slt / f"wav/{name}.flac" for name in listed(slt, "train"))
    one = sum(soundfile.info(path).duration for path in files) / 3600
    head = [
        "hours",
        "CPU s",
        "CPU s for each hour",
        "time in s",
        "largest process",
        "planning alone",
        "on disk",
    ]
    jobs = {}
    for copies in sorted({1, *(-int(-hours // one) for hours in arguments.hours)}):
        grow(slt, corpus, copies)
        out, hours = arguments.out / f"{copies}-copies", copies * one
        cost = build(corpus, out, *arguments.set)
        settings = (f"--set={each}" for each in arguments.set)
        plan = run(*PULSEWRIGHT, "build", "--corpus", corpus, "--out", out, "--dry-run", *settings)
        stored = sum(path.stat().st_size for path in out.rglob("*"))
        times = (cost.cpu_seconds, cost.cpu_seconds / hours, cost.seconds)
        sizes = (
            f"{gigabytes:.2f} GB" for gigabytes in (cost.gigabytes, plan.gigabytes, stored / 1e9)
        )
        print_rows(head, [f"{hours:.1f}", *(f"{each:.0f}" for each in times), *sizes])
        jobs[f"MB at {hours:.1f} hours"] = largest_jobs(out)
    kinds = dict.fromkeys(kind for each in jobs.values() for kind in each)
    rows = ([kind, *(str(each.get(kind, "")) for each in jobs.values())] for kind in kinds)
    print_rows(["the largest job of a kind", *jobs], *rows)


if __name__ == "__main__":
    main()
