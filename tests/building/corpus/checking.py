"""These helpers write a small flat corpus in English, and check a corpus."""

from functools import cache
from pathlib import Path

import numpy as np
import soundfile

from pulsewright.base.workers import Workers
from pulsewright.building.corpus.cache import FileCache
from pulsewright.building.corpus.check import check_corpus
from pulsewright.building.corpus.finding.layout import natural_order
from pulsewright.building.corpus.settings import Corpus, TableSettings
from pulsewright.speaking.text.settings import TextSettings
from tests.synthetic import sentence

TEXTS = {
    "a1": 'She said, "café", twice.',
    "a2": "\"Don't go; stay here.",
    "a3": "Take 1,200 of these.",
    "a4": "Nothing more happened.",
    "a5": "Where were those things?",
    "a6": "Bring water, bread, salt.",
    "a7": "Every morning, early.",
}


SENTENCES = [
    *("Nothing more happened.", "Where were those things?", "Bring water, bread, salt."),
    *("Every morning, early.", "It was late: we slept.", "He said so twice.", "Go home now!"),
    *("The river is wide here.", "Nobody saw her leave.", "Take these, then.", "Is it far?"),
    "We shall see about that.",
]


@cache
def _speech(seed, f0_hz):
    return sentence(np.random.default_rng(seed), f0_hz=f0_hz)[0]


def write_recordings(folder, names=TEXTS, first_seed=0, f0_hz=130):
    for seed, name in enumerate(names, start=first_seed):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        soundfile.write(folder / f"{name}.wav", _speech(seed, f0_hz), 16000)


def write_flat(folder):
    write_recordings(folder)
    for name, text in TEXTS.items():
        (folder / f"{name}.txt").write_text(text)
    return folder


def check(folder, cache_file=None, use_labels=True, table=None, speaker=None, **text):
    known = FileCache(cache_file)
    corpus = Corpus(folder, TextSettings(**text), use_labels, (), table or TableSettings(), speaker)
    manifest, _ = check_corpus(corpus, known, Workers())
    known.save()
    return manifest


def reasons(manifest):
    return "\n".join(skipped.reason for skipped in manifest.skipped)


def texts_of(manifest):
    """Return the texts by their recordings' paths, in the order of the numbers in those."""
    entries = sorted(manifest.entries, key=lambda each: natural_order(Path(each.audio)))
    return {each.audio: each.text for each in entries}


def entry(manifest, name):
    return next(each for each in manifest.entries if each.id == name)
