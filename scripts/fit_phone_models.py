"""Writes data/phone-models.npz, by which the recorder tells whether a take says its sentence.

pulsewright build base-en --until corpus
python scripts/fit_phone_models.py corpora/base-en

The models are those of a flat start on Piper's public-domain voices. Each sentence is played a
little faster or slower, which moves its formants as another speaker's would be.
"""

import sys
from itertools import cycle
from pathlib import Path

from pulsewright.base.bundled import bundled
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.slots import word_slots
from pulsewright.building.alignment.verification import (
    PHONE_MODELS,
    normalised_cepstra,
    write_phone_models,
)
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.speaking.text.pronunciation.registry import make_front_end
from pulsewright.speaking.text.settings import Reading

SPEEDS = (0.92, 1.0, 1.08)


def main(corpus: Path) -> None:
    english, cepstra, scripts = make_front_end(Reading("english", "en")), [], []
    for path, speed in zip(sorted(corpus.rglob("*.wav")), cycle(SPEEDS), strict=False):
        samples, rate = read_audio(path)
        cepstra.append(normalised_cepstra(samples, round(speed * rate)))
        text = path.with_suffix(".txt").read_text()
        scripts.append(word_slots(english.words(english.tokens(text))))
    write_phone_models(
        bundled("data") / PHONE_MODELS, FlatStart(cepstra, scripts, Workers()).models
    )


if __name__ == "__main__":
    main(Path(sys.argv[1]))
