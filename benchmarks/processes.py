"""These functions run commands, measure what they cost, and print the results."""

import os
import subprocess
import sys
import time
from collections.abc import Sequence
from typing import NamedTuple

HTS_VOICE = "/usr/share/festival/voices/us/cmu_us_slt_arctic_hts/hts/cmu_us_slt_arctic_hts.htsvoice"
PULSEWRIGHT = (sys.executable, "-m", "pulsewright")
# A small corpus would adapt the bundled voice. A later `--set` may still name a base.
BUILD_ALONE = (*PULSEWRIGHT, "build", "--set=base=none")


class Spent(NamedTuple):
    """This is the cost of a process and of all those that it waited for."""

    cpu_seconds: float
    seconds: float
    gigabytes: float
    """This is the peak memory of the largest among them."""


def run(*command: object, quiet: bool = False) -> Spent:
    """Run a command. Its output goes to standard error, which leaves standard output to results."""
    started, output = time.monotonic(), subprocess.DEVNULL if quiet else sys.stderr
    with subprocess.Popen([*map(str, command)], stdout=output) as child:
        _, status, usage = os.wait4(child.pid, 0)
    if status != 0:
        sys.exit(f"This failed: {' '.join(map(str, command))}")
    peak_bytes = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024)
    return Spent(usage.ru_utime + usage.ru_stime, time.monotonic() - started, peak_bytes / 1e9)


def build(corpus: object, out: object, *settings: str, until: str = "report") -> Spent:
    options = ["--corpus", corpus, "--out", out, "--until", until]
    return run(*BUILD_ALONE, *options, *(f"--set={each}" for each in settings))


def print_rows(head: Sequence[str], *rows: Sequence[str]) -> None:
    """Print a table in Markdown."""
    for row in (head, ["---"] * len(head), *rows):
        print("|", " | ".join(row), "|")
    print(flush=True)
