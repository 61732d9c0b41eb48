"""Count how often the recorder doubts a whole reading, and catches one that lacks a part.

python benchmarks/misreadings.py CORPUS LANGUAGE

The corpus's last hundred sentences are judged in turn, as the takes of one speaker would be.
"""

import sys
from collections import Counter
from pathlib import Path

import numpy as np

from pulsewright.apps.recorder.checks import check_take
from pulsewright.base.arrays import Signal
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.verification import TextFit
from pulsewright.building.corpus.acoustics.endpoints import STEP_SECONDS, loud_spans
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.building.workflow.loading import load_recipe

COUNT = 100
OMITTED_SHARES = {
    "last quarter missing": (0.75, 1),
    "last half missing": (0.5, 1),
    "first quarter missing": (0, 0.25),
    "a quarter missing within": (0.35, 0.6),
}


def without(samples: Signal, sample_rate: int, shares: tuple[float, float]) -> Signal:
    """Leave out a part of the speech. What comes before and after the speech stays."""
    spans = loud_spans(samples, sample_rate)
    steps = np.interp(shares, [0, 1], [spans[0][0], spans[-1][1]])
    return np.delete(samples, slice(*(steps * STEP_SECONDS * sample_rate).astype(int)))


def main(corpus: Path, language: str) -> None:
    recipe = load_recipe("default", [f"text.language={language}", "use_labels=false"], corpus)
    manifest, front_end = check_corpus(recipe.as_corpus(), FileCache(), Workers(1))
    assert front_end is not None
    entries = sorted(manifest.entries, key=lambda entry: entry.line or 0)[-COUNT:]
    accepted: list[TextFit] = []
    doubted: Counter[str] = Counter()
    for at, entry in enumerate(entries):
        samples, rate = read_audio(manifest.path(entry.audio))
        cases = {name: (entry, without(samples, rate, it)) for name, it in OMITTED_SHARES.items()}
        cases |= {"another sentence": (entries[at - 1], samples), "whole": (entry, samples)}
        for name, (prompt, sound) in cases.items():
            verdict = check_take(prompt.text or "", sound, rate, front_end, accepted)
            is_doubted = not {"wrong", "partial"}.isdisjoint(verdict.faults)
            doubted[name] += is_doubted
            if name == "whole" and verdict.fit and not is_doubted:
                accepted.append(verdict.fit)
    for name, count in doubted.items():
        print(f"{name}: {count} of {len(entries)} doubted")


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2])
