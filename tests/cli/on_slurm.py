"""Run within scripts/with-slurm.sh: a build that is disturbed while one of its jobs runs.

The arguments are `cancel` (that job) or `interrupt` (the build), the job's rule, and the build's
command. Prints what Slurm remembers of every job.
"""

import signal
import subprocess
import sys
import time


def queue(*options):
    return subprocess.check_output(["squeue", "--noheader", *options], text=True).splitlines()


def running_job(build, rule):
    while build.poll() is None:
        working = {
            step.partition(".")[0] for step in queue("--steps", "--format=%i") if ".0" in step
        }
        for number, comment in map(str.split, queue("--states=running", "--format=%i %k")):
            if comment.startswith(f"rule_{rule}") and number in working:
                return number
        time.sleep(0.3)
    sys.exit(f"The build ended before {rule} ran.")


if __name__ == "__main__":
    action, rule, *command = sys.argv[1:]
    with subprocess.Popen(command, stdout=sys.stderr) as build:
        number = running_job(build, rule)
        if action == "cancel":
            subprocess.run(["scancel", number], check=True)
        else:
            build.send_signal(signal.SIGINT)
    while queue("--states=completing"):
        time.sleep(0.3)
    print(*queue("--states=all", "--format=%k %T %m %l"), sep="\n")
    sys.exit(build.returncode)
