"""Utterance verification tells whether a recording says its text.

`mismatches` judges a corpus by its own models. `text_fit` judges one recording by the bundled
English models, whose nearest phones stand in for those of any other language.
"""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from pulsewright.base.arrays import Floats, Signal, offsets
from pulsewright.building.alignment.cepstra import STEPS_PER_SECOND, filterbank, sounding
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.lattice import Choice, Slot, backwards
from pulsewright.building.alignment.models import bundled_phone_models
from pulsewright.building.alignment.observed import DEVIATIONS_PER_MAD, Observed
from pulsewright.speaking.labels.articulation import Alphabet, nearest_phones
from pulsewright.speaking.labels.context import PAUSE

_USUAL_LIMIT = 6.0  # This is the default of `training.mismatch_limit`.
_LEAST_SPREAD = 0.25  # The likelihood gaps of real recordings differ at least this much.
# These are gaps with a recording's own text, over those with that text backwards. A right text has
# about 0.3, and up to 0.6 in a bad room. Another sentence's has about 0.95.
_RIGHT_RATIOS, _NOTHING_FITS, _WRONG_RATIO = (0.3, 0.65), 0.8, 0.95
# A short word, or "no, no, no", sounds much the same backwards or shuffled.
_FEWEST_REVERSED, _FEWEST_SHUFFLED = 5, 8
_RIVALS = 6  # One shuffled text may fit by chance, so the median of several is taken.
_MOST_STRANGE_SHARE = 0.2  # Phones of unknown sound are dropped, and a text cannot spare more.
# Whole readings often fit better without one short word, so a smaller omission is not looked for.
# A larger one need not be tried, since leaving out any part of it improves the fit.
_OMITTED_END_SHARES, _OMITTED_INNER_SHARE, _FEWEST_OMITTED = (0.15, 0.22, 0.3, 0.4), 0.18, 3


def mismatches(fit: FlatStart) -> Floats:
    """Score each recording: 0 as usual, 6 if its text is in doubt, infinite if that is too long.

    The score is the larger of two. One compares it with the other recordings, and so finds a wrong
    word. The other compares its text with a wrong one, and so holds even if most texts are wrong.
    """
    scores = fit.gaps
    if len(finite := scores[np.isfinite(scores)]):
        # The recordings that are wrong do not touch the spread below the median.
        median = np.median(finite)
        spread = DEVIATIONS_PER_MAD * np.median(median - finite[finite <= median])
        scores = (scores - median) / max(spread, _LEAST_SPREAD)
    own, wrong = fit.contrasts().T
    counts = np.array([_changed_phones(slots) for slots in fit.scripts])
    judged = (counts >= _FEWEST_REVERSED) & np.isfinite(own + wrong) & (wrong > 0)
    if judged.any():
        ratios = own[judged] / wrong[judged]
        best = np.quantile(ratios, 0.25)
        # If even the best fit no better than that, it is not the room: they are all wrong.
        usual = np.clip(best if best < _NOTHING_FITS else 0, *_RIGHT_RATIOS)
        doubtful = (usual + _WRONG_RATIO) / 2 + 1 / counts[judged]
        absolute = _USUAL_LIMIT * (ratios - usual) / (doubtful - usual)
        scores[judged] = np.maximum(scores[judged], absolute)
    return scores


def _changed_phones(slots: Sequence[Slot]) -> int:
    """Count the phones that differ when the text is backwards, if most of them do."""
    texts = slots, backwards(slots)
    one, other = ([p for slot in text for p in slot[0].phones if p != PAUSE] for text in texts)
    changed = sum(map(str.__ne__, one, other))
    return changed if 2 * changed > len(one) else 0


def normalised_cepstra(samples: Signal, sample_rate: int) -> Floats:
    """Return cepstra with the same spread in any recording's speech, whoever spoke and wherever."""
    with filterbank([samples], sample_rate) as bank:
        cepstra = bank.cepstra(0, bank.step_count)
    speech = cepstra[sounding(cepstra), 1:]
    cepstra[:, 1:] = (cepstra[:, 1:] - speech.mean(axis=0)) / (speech.std(axis=0) + 1e-3)
    return cepstra


class TextFit(NamedTuple):
    """Only the pace is known if the text is too short to tell, or its sounds are unknown."""

    pace: float  # The text has so many phones for each second of speech.
    misfit: float | None = None
    """This is the text's likelihood gap over that of its sounds shuffled: near 1 if it is wrong."""
    omission_gain: float | None = None
    """The logarithm of the gap falls by this much when a part of the text is left out."""


def text_fit(
    samples: Signal, sample_rate: int, slots: Sequence[Slot], alphabet: Alphabet
) -> TextFit | None:
    """Measure how well a recording says all of its text. Return None if it has no time to."""
    models, cepstra = bundled_phone_models(), normalised_cepstra(samples, sample_rate)
    heard = Observed(cepstra)
    pace = sum(len(slot[0].phones) for slot in slots) * STEPS_PER_SECOND / int(heard.speech.sum())
    phones = [phone for slot in slots for choice in slot for phone in choice.phones]
    known = nearest_phones({*phones}, alphabet, models.first, "arpabet")
    own = [
        [c._replace(phones=tuple(known[p] for p in c.phones if p in known)) for c in slot]
        for slot in slots
    ]
    words = [slot[0].phones for slot in own[1::2]]
    strange = sum(phone not in known for phone in phones)
    if sum(map(len, words)) < _FEWEST_SHUFFLED or strange > _MOST_STRANGE_SHARE * len(phones):
        return TextFit(pace)
    gap = partial(heard.gap, first=models.first, components=models.scores(cepstra))
    if not np.isfinite(whole := gap(own)):
        return None
    rng = np.random.default_rng(0)
    shuffled = np.median([gap(_shuffled(own, words, rng)) for _ in range(_RIVALS)])
    best_part = min(gap(_without(own, part)) for part in _omissions(words))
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
    """Shuffle pairs of phones, so that consonants and vowels still take turns."""
    phones = [phone for word in words for phone in word]
    pairs = [phones[at : at + 2] for at in range(0, len(phones), 2)]
    mixed, rival = (p for at in rng.permutation(len(pairs)) for p in pairs[at]), list(slots)
    rival[1::2] = [[Choice(tuple(next(mixed) for _ in word))] for word in words]
    return rival
