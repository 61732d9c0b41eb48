"""Whether one recording says its text, judged alone by phone models that come with the program.

Those are English. Other languages' phones are taken for the English ones that are made most alike.
"""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

from pulsewright.base.archive import read_arrays, read_header, write_archive
from pulsewright.base.arrays import Floats, Signal, offsets
from pulsewright.base.bundled import bundled
from pulsewright.building.alignment.coarse import STEP_FRAMES, sounding
from pulsewright.building.alignment.filterbank import filterbank
from pulsewright.building.alignment.flatstart import PhoneModels, shortfall
from pulsewright.building.alignment.lattice import Choice, Slot
from pulsewright.building.alignment.mixtures import Mixtures
from pulsewright.dsp.units import FRAMES_PER_SECOND
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones

PHONE_MODELS = "phone-models.npz"
"""In `data`. scripts/fit_phone_models.py makes it."""
_RIVALS = 6
_FEWEST_PHONES = 8
_MOST_STRANGE_SHARE = 0.2
_STEPS_PER_SECOND = FRAMES_PER_SECOND / STEP_FRAMES
# Whole readings often fit better without one short word, so a smaller omission is not looked for.
# A larger one need not be tried, since leaving out any part of it improves the fit.
_OMITTED_END_SHARES, _OMITTED_INNER_SHARE, _FEWEST_OMITTED = (0.15, 0.22, 0.3, 0.4), 0.18, 3


def normalised_cepstra(samples: Signal, sample_rate: int) -> Floats:
    """With the same spread in every recording's speech, whoever spoke and wherever."""
    with filterbank([samples], sample_rate) as bank:
        cepstra = bank.cepstra(0, bank.step_count)
    speech = cepstra[sounding(cepstra), 1:]
    cepstra[:, 1:] = (cepstra[:, 1:] - speech.mean(axis=0)) / (speech.std(axis=0) + 1e-3)
    return cepstra


class TextFit(NamedTuple):
    """The last two are None if the text is too short to tell, or its sounds are unknown."""

    pace: float
    """The text's phones in each second of speech."""
    misfit: float | None = None
    """The shortfall with the text, over that with the same sounds shuffled. It is near 1 for
    another sentence."""
    omission_gain: float | None = None
    """The logarithm of how many times the shortfall falls when a part of the text is left out.
    It is below 0 if no part can be spared."""


def text_fit(
    samples: Signal, sample_rate: int, slots: Sequence[Slot], alphabet: Alphabet
) -> TextFit | None:
    """Measure how well a recording says all of its text. Return None if it has no time to."""
    models, cepstra = bundled_phone_models(), normalised_cepstra(samples, sample_rate)
    speech = sounding(cepstra)
    pace = sum(len(slot[0].phones) for slot in slots) * _STEPS_PER_SECOND / int(speech.sum())
    phones = [phone for slot in slots for choice in slot for phone in choice.phones]
    known = nearest_phones({*phones}, alphabet, models.first, "arpabet")
    own = [
        [c._replace(phones=tuple(known[p] for p in c.phones if p in known)) for c in slot]
        for slot in slots
    ]
    words = [slot[0].phones for slot in own[1::2]]
    strange = sum(phone not in known for phone in phones)
    if sum(map(len, words)) < _FEWEST_PHONES or strange > _MOST_STRANGE_SHARE * len(phones):
        return TextFit(pace)
    scores, rng = models.component_scores(cepstra), np.random.default_rng(0)
    measure = partial(shortfall, first=models.first, scores=scores, speech=speech)
    if not np.isfinite(whole := measure(own)):
        return None
    shuffled = np.median([measure(_shuffled(own, words, rng)) for _ in range(_RIVALS)])
    best_part = min(measure(_without(own, part)) for part in _omissions(words))
    return TextFit(pace, whole / float(shuffled), float(np.log(whole / best_part)))


def _omissions(words: Sequence[tuple[str, ...]]) -> Iterator[range]:
    """Yield runs of phones that a reader may have left out: an end, or some words in between."""
    edges = offsets([len(word) for word in words]).tolist()
    count = edges[-1]
    for length in {max(_FEWEST_OMITTED, round(share * count)) for share in _OMITTED_END_SHARES}:
        yield range(length)
        yield range(count - length, count)
    for start in edges[1:-1]:
        stops = [edge for edge in edges[:-1] if edge >= start + _OMITTED_INNER_SHARE * count]
        if stops:
            yield range(start, stops[0])


def _without(slots: Sequence[Slot], omitted: range) -> list[Slot]:
    """Return the slots less these phones, with a free choice of a pause in their place."""
    free_pause, kept, start = slots[0], [slots[0]], 0
    for word, pause in zip(slots[1::2], slots[2::2], strict=True):
        phones = word[0].phones
        left = tuple(phone for at, phone in enumerate(phones, start) if at not in omitted)
        start += len(phones)
        if left == phones:
            kept += [word, pause]
        elif left:
            kept += [[Choice(left)], free_pause]
        else:
            kept[-1] = free_pause
    return kept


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
