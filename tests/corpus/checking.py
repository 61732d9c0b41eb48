"""A small flat corpus in English, and checking it."""

import numpy as np
import soundfile

from pulsewright.base.workers import Workers
from pulsewright.corpus.cache import FileCache
from pulsewright.corpus.check import Corpus, check_corpus
from pulsewright.text.settings import TextSettings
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


def write_recordings(folder, names=TEXTS):
    folder.mkdir(parents=True, exist_ok=True)
    for seed, name in enumerate(names):
        samples, _, _ = sentence(np.random.default_rng(seed))
        soundfile.write(folder / f"{name}.wav", samples, 16000)


def write_flat(folder):
    write_recordings(folder)
    for name, text in TEXTS.items():
        (folder / f"{name}.txt").write_text(text)
    return folder


def check(folder, cache_file=None, use_labels=True, **text):
    cache = FileCache(cache_file)
    manifest, _ = check_corpus(Corpus(folder, TextSettings(**text), use_labels), cache, Workers())
    cache.save()
    return manifest


def reasons(manifest):
    return "\n".join(skipped.reason for skipped in manifest.skipped)


def entry(manifest, name):
    return next(each for each in manifest.entries if each.id == name)
