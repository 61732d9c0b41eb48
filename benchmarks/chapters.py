"""Join a corpus's training sentences into three flawed recordings, and cut them by their text.

python benchmarks/chapters.py CORPUS --out DIR [--set KEY=VALUE]...
    [--pauses SECONDS[,SECONDS...]]... [--minutes N] [--wrong-text]

Each recording starts with a preamble that is not in its text. One line in fifty is skipped, and
one in fifty is read twice.

With `--pauses`, each sentence loses its silent ends, and the pause after it is drawn from the given
lengths. Each use of the option is one run. `--wrong-text` adds a run in which the recordings have
the first half of the sentences and their texts have the second, so that nothing should be found.
"""

import argparse
import json
import resource
import shutil
import subprocess
from collections.abc import Sequence
from pathlib import Path

import numpy as np
import soundfile
from processes import PULSEWRIGHT

from pulsewright.base.arrays import Signal, runs, with_gaps_closed
from pulsewright.building.corpus.decoding.audio import read_audio

CHAPTERS, PREAMBLE_SENTENCES, ONE_IN = 3, 4, 50
PREAMBLE = "a preamble"
# Shorter prompts, such as single letters, are no sentences of a chapter.
FEWEST_WORDS = 3
GAP_SECONDS = (0.1, 0.6)
TOLERANCE_SECONDS = 0.1
# Speech reaches down to the first of these levels below its loudest, and vowels to the second.
SPEECH_DB, VOWEL_DB = 30, 14
STEPS_PER_SECOND, SYLLABLE_STEPS = 100, 10

Truth = dict[str, list[tuple[float, float]]]
"""Each text has the times from its first vowel to its last, in each reading of it."""


def check(corpus: Path, settings: list[str]) -> dict:
    options = [word for setting in settings for word in ("--set", setting)]
    command = [*PULSEWRIGHT, "check", str(corpus), "--json", *options]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=False).stdout)


def speech_and_vowels(samples: Signal, rate: int) -> np.ndarray:
    """Return the first and last sample of the speech, and of its vowels, without clicks."""
    size = rate // STEPS_PER_SECOND
    powers = (samples[: len(samples) // size * size].reshape(-1, size) ** 2).mean(axis=1)
    top, floor = np.sort(powers)[-3], 10 * np.quantile(powers, 0.05)
    is_vowel = powers > top * 10 ** (-VOWEL_DB / 10)
    is_audible = is_vowel | (powers > max(top * 10 ** (-SPEECH_DB / 10), floor))
    sounds = [
        (start, stop)
        for start, stop in runs(with_gaps_closed(is_audible, SYLLABLE_STEPS))
        if is_vowel[start:stop].sum() >= SYLLABLE_STEPS / 2
    ] or [(0, len(powers))]
    start, stop = sounds[0][0], sounds[-1][1]
    vowels = [run for run in runs(is_vowel[start:stop]) if run[1] - run[0] > 2] or [
        (0, stop - start)
    ]
    return size * np.array([[start, stop], [start + vowels[0][0], start + vowels[-1][1]]])


def write_chapter(
    path: Path, entries: list[dict], folder: Path, pauses: Sequence[float], rng: np.random.Generator
) -> Truth:
    truth: Truth = {}
    lines, rate = [], entries[0]["sample_rate"]
    with soundfile.SoundFile(path, "w", rate, 1) as sound:
        for number, entry in enumerate(entries):
            is_preamble = number < PREAMBLE_SENTENCES
            readings = {20: 0, 45: 2}.get(number % ONE_IN, 1)
            lines += [] if is_preamble else [entry["text"]]
            samples, _ = read_audio(folder / entry["audio"])
            speech, vowels = speech_and_vowels(samples, rate)
            # The room's own sound comes from before the sentence.
            room = samples[: rate // 20]
            if pauses:
                samples, vowels = samples[slice(*speech)], vowels - speech[0]
            for _ in range(readings):
                text = PREAMBLE if is_preamble else entry["text"]
                truth.setdefault(text, []).append(tuple((sound.frames + vowels) / rate))
                seconds = rng.choice(pauses) if pauses else rng.uniform(*GAP_SECONDS)
                sound.write(np.concatenate([samples, np.resize(room, round(rate * seconds))]))
    path.with_suffix(".txt").write_text("".join(f"{line}\n" for line in lines))
    return truth


def kept(truth: Truth, entries: list[dict]) -> tuple[int, int]:
    """Return how many texts are kept, and how many entries are wrong.

    A text is kept if entries that say it hold all of one reading, and nothing that they do not say.
    """
    spans = [
        (text, start + TOLERANCE_SECONDS, end - TOLERANCE_SECONDS)
        for text, readings in truth.items()
        for start, end in readings
    ]
    good, right = set(), set()
    for text, start, end in spans:
        parts = [e for e in entries if e["start"] < end and e["start"] + e["seconds"] > start]
        if not parts:
            continue
        first, last = parts[0]["start"], parts[-1]["start"] + parts[-1]["seconds"]
        heard = "".join(other for other, a, b in spans if first < b and last > a)
        said = "".join(part["text"] for part in parts)
        if first < start and last > end and letters(heard) == letters(said):
            good.add(text)
            right |= {part["id"] for part in parts}
    return len(good), len(entries) - len(right)


def letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def write_corpus(
    joined: Path, folder: Path, training: list[dict], pauses: Sequence[float]
) -> dict[str, Truth]:
    shutil.rmtree(joined, ignore_errors=True)
    (joined / "etc").mkdir(parents=True)
    rng = np.random.default_rng(0)
    return {
        f"chapter{n}": write_chapter(joined / f"chapter{n}.flac", [*part], folder, pauses, rng)
        for n, part in enumerate(np.array_split(np.array(training), CHAPTERS), start=1)
    }


def measure(name: str, joined: Path, truths: dict[str, Truth], settings: list[str]) -> None:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    cut = check(joined, settings)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    # Recordings that last under two minutes in all stay whole, and have no start.
    pieces = [entry for entry in cut["entries"] if entry["start"] is not None]
    counts = [
        kept(truth, [entry for entry in pieces if entry["recording"] == recording])
        for recording, truth in truths.items()
    ]
    good, wrong = np.sum(counts, axis=0)
    total = sum(len(truth.keys() - {PREAMBLE}) for truth in truths.values())
    print(
        f"{name}: kept {good} of {total} sentences ({good / total:.1%}); {wrong} wrong entries; "
        f"{after.ru_utime - before.ru_utime:.0f} s of CPU, {after.ru_maxrss >> 10} MB",
        flush=True,
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--out", type=Path, required=True)
    parser.add_argument("--set", action="append", default=[], dest="settings")
    parser.add_argument("--pauses", action="append", default=[])
    parser.add_argument("--minutes", type=float, default=np.inf)
    parser.add_argument("--wrong-text", action="store_true")
    arguments = parser.parse_args()
    settings, joined = ["use_labels=false", *arguments.settings], arguments.out / "corpus"
    manifest = check(arguments.corpus, settings)
    folder, entries = Path(manifest["folder"]), manifest["entries"]
    training = [
        e for e in entries if e["split"] == "train" and len(e["text"].split()) >= FEWEST_WORDS
    ]
    training = training[
        : np.searchsorted(np.cumsum([e["seconds"] for e in training]), 60 * arguments.minutes)
    ]

    if arguments.wrong_text:
        pairs = zip(training, training[len(training) // 2 :], strict=False)
        swapped = [entry | {"text": other["text"]} for entry, other in pairs][: len(training) // 2]
        write_corpus(joined, folder, swapped, [0.2])
        found = sum(entry["start"] is not None for entry in check(joined, settings)["entries"])
        print(f"wrong text: {found} sentences found", flush=True)
    for given in arguments.pauses or [""]:
        truths = write_corpus(joined, folder, training, [float(s) for s in given.split(",") if s])
        measure(f"pauses {given or 'as recorded'}", joined, truths, settings)


if __name__ == "__main__":
    main()
