"""Whether one recording says its text, judged alone by phone models that come with the program.

Those are English. Other languages' phones are taken for the English ones that are made most alike.
"""

from collections.abc import Sequence
from functools import cache
from pathlib import Path

import numpy as np

from pulsewright.alignment.coarse import sounding
from pulsewright.alignment.filterbank import filterbank
from pulsewright.alignment.flatstart import PhoneModels, shortfall
from pulsewright.alignment.lattice import Choice, Slot
from pulsewright.alignment.mixtures import Mixtures
from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Floats, Signal
from pulsewright.base.bundled import bundled
from pulsewright.labels.articulation import Alphabet, nearest_phones

PHONE_MODELS = "phone-models.npz"
"""In `data`. scripts/fit_phone_models.py makes it."""
_RIVALS = 6
_FEWEST_PHONES = 8
_MOST_STRANGE_SHARE = 0.2


def normalised_cepstra(samples: Signal, sample_rate: int) -> Floats:
    """With the same spread in every recording's speech, whoever spoke and wherever."""
    with filterbank([samples], sample_rate) as bank:
        cepstra = bank.cepstra(0, bank.step_count)
    speech = cepstra[sounding(cepstra), 1:]
    cepstra[:, 1:] = (cepstra[:, 1:] - speech.mean(axis=0)) / (speech.std(axis=0) + 1e-3)
    return cepstra


def misfit(
    samples: Signal, sample_rate: int, slots: Sequence[Slot], alphabet: Alphabet
) -> float | None:
    """The recording's shortfall with its text, over that with the same sounds shuffled.

    It is near 1 for another sentence, infinite if there is no time for the text, and None if the
    text is too short to tell or its sounds are unknown.
    """
    models = bundled_phone_models()
    phones = [phone for slot in slots for choice in slot for phone in choice.phones]
    known = nearest_phones({*phones}, alphabet, models.first, "arpabet")
    own = [
        [c._replace(phones=tuple(known[p] for p in c.phones if p in known)) for c in slot]
        for slot in slots
    ]
    words = [slot[0].phones for slot in own[1::2]]
    strange = sum(phone not in known for phone in phones)
    if sum(map(len, words)) < _FEWEST_PHONES or strange > _MOST_STRANGE_SHARE * len(phones):
        return None
    cepstra, rng = normalised_cepstra(samples, sample_rate), np.random.default_rng(0)
    scores, speech = models.component_scores(cepstra), sounding(cepstra)
    if not np.isfinite(found := shortfall(own, models.first, scores, speech)):
        return found
    rivals = (_shuffled(own, words, rng) for _ in range(_RIVALS))
    return found / float(np.median([shortfall(r, models.first, scores, speech) for r in rivals]))


def _shuffled(
    slots: Sequence[Slot], words: Sequence[tuple[str, ...]], rng: np.random.Generator
) -> list[Slot]:
    """In pairs, so that consonants and vowels still take turns; with words of the same lengths."""
    phones = [phone for word in words for phone in word]
    pairs = [phones[at : at + 2] for at in range(0, len(phones), 2)]
    mixed, rival = (p for at in rng.permutation(len(pairs)) for p in pairs[at]), list(slots)
    rival[1::2] = [[Choice(tuple(next(mixed) for _ in word))] for word in words]
    return rival


def write_phone_models(path: Path, models: PhoneModels) -> None:
    arrays = {name: getattr(models.mixtures, name) for name in ("means", "variances")}
    arrays |= {"mean": models.mean, "deviation": models.deviation}
    small = {name: array.astype(np.float16) for name, array in arrays.items()}
    counts = {"counts": models.mixtures.counts.astype(np.float32)}
    write_archive(path, small | counts, {"first": models.first}, compress=True)


@cache
def bundled_phone_models() -> PhoneModels:
    path = bundled("data") / PHONE_MODELS
    arrays = {name: array.astype(np.float64) for name, array in read_arrays(path).items()}
    mean, deviation = arrays.pop("mean"), arrays.pop("deviation")
    return PhoneModels(read_header(path)["first"], mean, deviation, Mixtures(**arrays))
