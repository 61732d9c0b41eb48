"""This script writes the English phone models that check takes and help to cut chapters.

pulsewright build base-en --until corpus
python scripts/fit_phone_models.py corpora/base-en

The models are those of a flat start on Piper's public-domain voices. Each sentence is played a
little faster or slower, which moves its formants as another speaker's would be.
"""

import sys
from itertools import cycle
from pathlib import Path

import numpy as np

from pulsewright.base.archive import write_archive
from pulsewright.base.bundled import bundled
from pulsewright.base.workers import Workers
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.lattice import word_slots
from pulsewright.building.alignment.models import PHONE_MODELS
from pulsewright.building.alignment.verification import normalised_cepstra
from pulsewright.building.corpus.decoding.audio import read_audio
from pulsewright.speaking.text.frontend import make_front_end
from pulsewright.speaking.text.settings import Reading

SPEEDS = (0.92, 1.0, 1.08)


def main(corpus: Path) -> None:
    english, cepstra, scripts = make_front_end(Reading("english", "en")), [], []
    for path, speed in zip(sorted(corpus.rglob("*.wav")), cycle(SPEEDS), strict=False):
        samples, rate = read_audio(path)
        cepstra.append(normalised_cepstra(samples, round(speed * rate)))
        text = path.with_suffix(".txt").read_text()
        scripts.append(word_slots(english.read(text)))
    first, mean, deviation, mixtures = FlatStart(cepstra, scripts, Workers()).models
    arrays = {"means": mixtures.means, "variances": mixtures.variances}
    arrays |= {"mean": mean, "deviation": deviation}
    small = {name: array.astype(np.float16) for name, array in arrays.items()}
    small["counts"] = mixtures.counts.astype(np.float32)
    write_archive(bundled("data") / PHONE_MODELS, small, {"first": first}, compress=True)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
