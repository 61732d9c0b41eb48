"""Cutting by plain text: a corpus's training sentences joined into three flawed recordings.

python benchmarks/chapters.py CORPUS --out DIR [--set KEY=VALUE]... [--build]

Each recording starts with a preamble that is not in its text. One line in fifty is skipped, and
one in fifty is read twice. `--build` also builds a voice from them, in DIR/voice, whose samples
are the corpus's own test sentences.
"""

import argparse
import json
import resource
import shutil
import subprocess
import sys
import time
from pathlib import Path

import numpy as np
import soundfile
from processes import build

from pulsewright.corpus.audio import read_audio

CHAPTERS, PREAMBLE_SENTENCES, ONE_IN = 3, 4, 50
GAP_SECONDS = (0.1, 0.6)
TOLERANCE_SECONDS = 0.1

Truth = dict[str, list[tuple[float, float]]]
"""For each text, when its speech starts and ends in each reading of it."""


def check(corpus: Path, settings: list[str]) -> dict:
    options = [word for setting in settings for word in ("--set", setting)]
    command = [sys.executable, "-m", "pulsewright", "check", corpus, "--json", *options]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout)


def write_chapter(path: Path, entries: list[dict], folder: Path, rng: np.random.Generator) -> Truth:
    truth: Truth = {}
    lines, rate = [], entries[0]["sample_rate"]
    with soundfile.SoundFile(path, "w", rate, 1) as sound:
        for number, entry in enumerate(entries):
            is_preamble = number < PREAMBLE_SENTENCES
            readings = {20: 0, 45: 2}.get(number % ONE_IN, 1)
            lines += [] if is_preamble else [entry["text"]]
            samples, _ = read_audio(folder / entry["audio"])
            loud = np.flatnonzero(abs(samples) > abs(samples).max() / 5)[[0, -1]]
            for _ in range(readings):
                if not is_preamble:
                    truth.setdefault(entry["text"], []).append(tuple((sound.frames + loud) / rate))
                # The room's own sound, from before the sentence.
                gap = np.resize(samples[: rate // 20], round(rate * rng.uniform(*GAP_SECONDS)))
                sound.write(np.concatenate([samples, gap]))
    path.with_suffix(".txt").write_text("".join(f"{line}\n" for line in lines))
    return truth


def kept(truth: Truth, entries: list[dict]) -> tuple[int, int]:
    """How many texts are whole within entries that say them, and how many entries are wrong."""
    spans = [(text, a, b) for text, readings in truth.items() for a, b in readings]
    good, right = set(), 0
    for text, start, end in spans:
        parts = [e for e in entries if e["start"] < end and e["start"] + e["seconds"] > start]
        if parts and text in " ".join(e["text"] for e in parts):
            first, last = parts[0]["start"], parts[-1]["start"] + parts[-1]["seconds"]
            if first < start + TOLERANCE_SECONDS and last > end - TOLERANCE_SECONDS:
                good.add(text)
                for entry in parts:
                    right += not entry.get("is_right")
                    entry["is_right"] = True
    return len(good), len(entries) - right


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--set", action="append", default=[], dest="settings")
    parser.add_argument("--build", action="store_true")
    arguments = parser.parse_args()
    settings, joined = ["use_labels=false", *arguments.settings], arguments.out / "corpus"
    manifest = check(arguments.corpus, settings)
    folder, entries = Path(manifest["folder"]), manifest["entries"]
    shutil.rmtree(joined, ignore_errors=True)
    (joined / "etc").mkdir(parents=True)
    training, rng = [e for e in entries if e["split"] == "train"], np.random.default_rng(0)
    truths = {
        f"chapter{n + 1}": write_chapter(joined / f"chapter{n + 1}.flac", [*part], folder, rng)
        for n, part in enumerate(np.array_split(np.array(training), CHAPTERS))
    }
    tested = [entry for entry in entries if entry["split"] == "test"]
    for entry in tested:
        shutil.copyfile(folder / entry["audio"], joined / Path(entry["audio"]).name)
        (joined / f"{entry['id']}.txt").write_text(entry["text"])
    (joined / "etc/test.txt").write_text("".join(f"{entry['id']}\n" for entry in tested))

    started = time.monotonic()
    cut = check(joined, settings)
    seconds, megabytes = time.monotonic() - started, resource.getrusage(resource.RUSAGE_CHILDREN)
    counts = [
        kept(truth, [entry for entry in cut["entries"] if entry["recording"] == name])
        for name, truth in truths.items()
    ]
    (good, wrong), total = np.sum(counts, axis=0), sum(map(len, truths.values()))
    print(f"kept {good} of {total} good sentences ({good / total:.1%}); {wrong} wrong entries")
    print(f"{len(cut['skipped'])} parts named, {seconds:.0f} s, {megabytes.ru_maxrss >> 10} MB")
    if arguments.build:
        build(joined, arguments.out / "voice", "features.mcep.envelope=world", *settings)


if __name__ == "__main__":
    main()
