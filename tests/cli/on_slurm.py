"""Run within scripts/with-slurm.sh: a build that is disturbed while one of its jobs runs.

The arguments are `cancel` (that job), `interrupt` (the build) or `watch`, the job's rule, and the
build's command. Prints what Slurm remembers of every job.
"""

import signal
import subprocess
import sys
import time
from pathlib import Path


def queue(*options):
    return subprocess.check_output(["squeue", "--noheader", *options], text=True).splitlines()


def running_job(build, rule):
    while build.poll() is None:
        for number, name, folder in map(str.split, queue("--states=running", "--format=%i %k %Z")):
            log = Path(folder, f"logs/slurm/{number}.log")
            if name.startswith(rule) and log.exists() and log.stat().st_size:
                return number
        time.sleep(0.3)
    sys.exit(f"The build ended before {rule} ran.")


if __name__ == "__main__":
    action, rule, *command = sys.argv[1:]
    with subprocess.Popen(command, stdout=sys.stderr) as build:
        if action == "cancel":
            subprocess.run(["scancel", running_job(build, rule)], check=True)
        elif action == "interrupt":
            running_job(build, rule)
            build.send_signal(signal.SIGINT)
    while queue("--states=completing"):
        time.sleep(0.3)
    for job in queue("--states=all", "--format=%k %T %m %l"):
        print(job)
    sys.exit(build.returncode)
