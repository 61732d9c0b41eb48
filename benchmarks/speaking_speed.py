"""Each excitation's speed beside hts_engine's with Debian's SLT voice, on one core, in one run.

apt install htsengine festvox-us-slt-hts
python benchmarks/speaking_speed.py VOICE LABEL_FOLDER

Both are timed as whole processes by their CPU time, start-up included: one process for the folder
here, and one for each file for hts_engine, which can do no other.
"""

import argparse
import os
import resource
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

import soundfile

from pulsewright import Voice

HTS_VOICE = "/usr/share/festival/voices/us/cmu_us_slt_arctic_hts/hts/cmu_us_slt_arctic_hts.htsvoice"
ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}


def times_real_time(commands: list[list[str | Path]], out: Path) -> float:
    def spent() -> float:
        return sum(resource.getrusage(resource.RUSAGE_CHILDREN)[:2])

    out.mkdir(exist_ok=True)
    started = spent()
    for command in commands:
        subprocess.run(command, check=True, capture_output=True, env=os.environ | ONE_THREAD)
    return sum(soundfile.info(path).duration for path in out.iterdir()) / (spent() - started)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("voice", type=Path)
    parser.add_argument("labels", type=Path)
    parser.add_argument("--hts-voice", default=HTS_VOICE)
    arguments = parser.parse_args()
    with TemporaryDirectory() as scratch:
        out = Path(scratch, "hts")
        engine = ["hts_engine", "-m", arguments.hts_voice, "-ow"]
        labels = sorted(arguments.labels.glob("*.lab"))
        peer = times_real_time([[*engine, out / f"{p.stem}.wav", p] for p in labels], out)
        print(f"{'hts_engine':<22}{peer:5.0f} times real time")
        say = [sys.executable, "-m", "pulsewright", "say", arguments.voice, "--labels"]
        for name in Voice.load(arguments.voice).excitations:
            out = Path(scratch, name)
            times_real_time([[*say, labels[0], "-o", out, "--excitation", name]], out)  # warms up
            speed = times_real_time(
                [[*say, arguments.labels, "-o", out, "--excitation", name]], out
            )
            print(f"{name:<22}{speed:5.0f} times real time; {speed / peer:.1f} of hts_engine's")


if __name__ == "__main__":
    main()
