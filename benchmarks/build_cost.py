"""Measure what whole builds cost, beside WORLD's analysis of the same corpus in the same run.

python benchmarks/build_cost.py SLT --out NEW_DIR [--builds NAME...]
"""

import argparse
import os
import time
from pathlib import Path

from processes import build, print_rows

from pulsewright.building.analysis.vendors import world
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.corpus.manifest import Manifest

ONE_IN = 20
BUILDS = {
    "classic": ("ensemble.size=0", "excitations=mixed"),
    "text": ("use_labels=false",),
    "all": ("excitations=all",),
}


def world_seconds(manifest: Manifest) -> float:
    """Time Harvest, CheapTrick and D4C on a sample, and scale their CPU time to the corpus."""
    sample, spent = manifest.entries[::ONE_IN], 0.0
    for entry in sample:
        samples, rate = read_audio(manifest.path(entry.audio))
        started = time.process_time()
        f0_hz, times = world().harvest(samples, rate)
        world().cheaptrick(samples, f0_hz, times, rate)
        world().d4c(samples, f0_hz, times, rate)
        spent += time.process_time() - started
    return spent * sum(e.seconds for e in manifest.entries) / sum(e.seconds for e in sample)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("slt", type=Path)
    parser.add_argument("--out", type=Path, required=True, help="keeps the builds")
    parser.add_argument("--builds", nargs="+", choices=BUILDS, default=BUILDS)
    arguments = parser.parse_args()
    if any((arguments.out / name).exists() for name in arguments.builds):
        parser.error(f"{arguments.out} has builds already, which would not be done again")
    costs = {n: build(arguments.slt, arguments.out / n, *BUILDS[n]) for n in arguments.builds}
    peer = world_seconds(Manifest.read(arguments.out / next(iter(costs)) / "manifest.json"))
    cores = len(os.sched_getaffinity(0))
    rows = (
        [
            name,
            f"{cost.seconds:.0f} s",
            f"{cost.cpu_seconds:.0f} s",
            f"{cost.cpu_seconds / peer:.2f}",
            f"{100 * cost.cpu_seconds / cost.seconds / cores:.0f} %",
            f"{cost.gigabytes:.2f} GB",
        ]
        for name, cost in costs.items()
    )
    head = ["build", "time", "CPU", f"of WORLD's {peer:.0f} s", f"use of {cores} cores"]
    print_rows([*head, "largest process"], *rows)


if __name__ == "__main__":
    main()
