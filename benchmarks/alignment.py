"""Align a festvox corpus from its text, with some texts swapped, and compare with its labels.

python benchmarks/alignment.py CORPUS [--out DIR] [further options for `pulsewright build`]
"""

import argparse
import random
import re
import shutil
from difflib import SequenceMatcher
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
from processes import BUILD_ALONE, run

from pulsewright.base.arrays import Floats
from pulsewright.building.workflow.layout import MISMATCHES
from pulsewright.building.workflow.shards import FIRST_BATCH
from pulsewright.building.workflow.stages.mismatches import Mismatches
from pulsewright.speaking.labels.context import is_silence, phone_of
from pulsewright.speaking.labels.labelfile import read_labels

SWAPPED = 10
LINE = re.compile(r'\( (\S+) "(.*)" \)')


def with_swaps(corpus: Path, folder: Path) -> set[str]:
    """Make a copy without labels, in which pairs of like length have each other's text."""
    shutil.copytree(corpus / "etc", folder / "etc", copy_function=shutil.copyfile)
    (folder / "wav").symlink_to((corpus / "wav").resolve())
    texts = dict(LINE.findall((corpus / "etc/txt.done.data").read_text()))
    training = sorted((corpus / "etc/train.txt").read_text().split(), key=lambda n: len(texts[n]))
    pairs = random.Random(0).sample(
        [*zip(training[::2], training[1::2], strict=False)], SWAPPED // 2
    )
    for one, other in pairs:
        texts[one], texts[other] = texts[other], texts[one]
    lines = (f'( {name} "{text}" )\n' for name, text in texts.items())
    (folder / "etc/txt.done.data").write_text("".join(lines))
    return {name for pair in pairs for name in pair}


def spans(path: Path) -> tuple[list[str], list[float]]:
    """Return a label file's phones, with each run of pauses made one, and their starts."""
    labels = read_labels(path)
    phones: list[str] = []
    starts = []
    for context, start in zip(labels.contexts, labels.boundaries_seconds or (), strict=False):
        if not (is_silence(phone_of(context)) and phones[-1:] == ["pau"]):
            phones.append("pau" if is_silence(phone_of(context)) else phone_of(context))
            starts.append(start)
    return phones, starts


def boundary_errors(found: Path, given: Path) -> Floats:
    """Return the error in ms of each boundary that has the same phones on both sides in both."""
    errors = []
    for path in sorted(found.glob("*.lab")):
        (ours, our_times), (theirs, their_times) = spans(path), spans(given / path.name)
        for a, b, size in SequenceMatcher(None, ours, theirs, autojunk=False).get_matching_blocks():
            errors += [our_times[a + n] - their_times[b + n] for n in range(1, size)]
    return 1000 * np.array(errors)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path)
    parser.add_argument("--out", type=Path)
    arguments, options = parser.parse_known_args()
    with TemporaryDirectory() as scratch:
        corpus, out = Path(scratch, "corpus"), arguments.out or Path(scratch, "out")
        swapped = with_swaps(arguments.corpus, corpus)
        run(*BUILD_ALONE, "--corpus", corpus, "--out", out, "--until", "align", *options)
        found = Mismatches.read(out / MISMATCHES.format(batch=FIRST_BATCH))
        errors = boundary_errors(out / "alignments", arguments.corpus / "lab")
    named, good = set(found.left_out), len(found.scores) - SWAPPED
    print(f"swapped and named: {len(named & swapped)} of {SWAPPED}")
    print(f"good and left out: {len(named - swapped)} of {good}", *sorted(named - swapped))
    within = ", ".join(
        f"{np.mean(abs(errors) <= ms + 1e-6):.1%} within {ms} ms" for ms in (10, 25, 50)
    )
    print(f"{len(errors)} boundaries: {within}; median offset {np.median(errors):+.1f} ms")


if __name__ == "__main__":
    main()
