"""A whole build's cost beside WORLD's analysis of the same corpus, in one run.

python benchmarks/build_cost.py CORPUS [--out NEW_DIR] [further options for `pulsewright build`]
"""

import argparse
import resource
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from pulsewright.corpus.manifest import Manifest
from pulsewright.dsp.audio import read_audio
from pulsewright.dsp.vendors import world

ONE_IN = 20


def world_seconds(manifest: Manifest) -> float:
    """CPU time of Harvest, CheapTrick and D4C, timed on a sample and scaled to the corpus."""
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
    parser.add_argument("corpus")
    parser.add_argument("--out", help="keeps the build")
    arguments, options = parser.parse_known_args()
    with TemporaryDirectory() as scratch:
        out = arguments.out or scratch
        command = ["pulsewright", "build", "--corpus", arguments.corpus, "--out", out, *options]
        started = time.monotonic()
        subprocess.run([sys.executable, "-m", *command], check=True, stdout=sys.stderr)
        elapsed = time.monotonic() - started
        manifest = Manifest.read(Path(out, "manifest.json"))
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    cpu, peer = usage.ru_utime + usage.ru_stime, world_seconds(manifest)
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    print(
        f"build: {cpu:.0f} s of CPU in {elapsed:.0f} s; largest process {peak_bytes / 1e9:.2f} GB"
    )
    print(f"WORLD's analysis: {peer:.0f} s of CPU; ratio {cpu / peer:.2f}")


if __name__ == "__main__":
    main()
