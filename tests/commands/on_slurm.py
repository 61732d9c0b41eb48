"""Run within scripts/with-slurm.sh: a build of which one job is cancelled while it runs.

The arguments are the build's command. Prints what Slurm remembers of every job.
"""

import subprocess
import sys
import time


def queue(*options):
    return subprocess.check_output(["squeue", "--noheader", *options], text=True).splitlines()


def cancel_one(build):
    while build.poll() is None:
        working = {
            step.partition(".")[0] for step in queue("--steps", "--format=%i") if ".0" in step
        }
        for number, comment in map(str.split, queue("--states=running", "--format=%i %k")):
            if comment.startswith("rule_align_expect") and number in working:
                subprocess.run(["scancel", number], check=True)
                return
        time.sleep(0.3)


if __name__ == "__main__":
    with subprocess.Popen(sys.argv[1:], stdout=sys.stderr) as build:
        cancel_one(build)
    print(*queue("--states=all", "--format=%k %T %m %l"), sep="\n")
    sys.exit(build.returncode)
