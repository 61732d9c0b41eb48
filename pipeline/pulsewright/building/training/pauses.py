"""A voice learns where its speaker pauses, from the aligned words of the training sentences."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
from scipy.optimize import minimize
from scipy.sparse import csr_array
from scipy.special import expit

from pulsewright.base.arrays import Bools, Floats
from pulsewright.speaking.text.phrasing.pauses import PauseModel, features
from pulsewright.speaking.text.words import Word, syllable_count

# With fewer breaks in all, or fewer uses of a feature, the weights would be mostly chance.
_LEAST_BREAKS, _LEAST_USES, _RIDGE = 40, 5, 1.0
# A pause in the wrong place is worse than none. Of held-out junctures with at least the merit at
# which the voice pauses, the speaker paused at this share, and at least so many times.
_LEAST_PRECISION, _LEAST_HITS, _FOLDS = 0.4, 5, 3
_MARGIN, _NEVER = 0.1, 1000  # The threshold lies just below that merit, or else out of reach.
# A phrase is cut if it is longer than nearly all of the speaker's, within these limits.
_LONGEST_PERCENTILE, _LONGEST_SYLLABLES = 98, (24, 40)


def fit_pauses(sentences: Sequence[Sequence[Word]]) -> PauseModel | None:
    """Fit a logistic model of pauses between words, or return None if there are too few.

    Punctuation counts as a break too: there is more of it, and it falls between the same words.
    """
    junctures = [each for words in sentences for each in _junctures(words)]
    breaks = np.array([word.paused or bool(word.punctuation) for word, _ in junctures])
    if min(breaks.sum(), len(breaks) - breaks.sum()) < _LEAST_BREAKS:
        return None
    described = [names for _, names in junctures]
    uses = Counter(name for names in described for name in names)
    columns = {name: at for at, name in enumerate(n for n in uses if uses[n] >= _LEAST_USES)}
    cells = [(row, columns[n]) for row, own in enumerate(described) for n in own if n in columns]
    table = csr_array((np.ones(len(cells)), tuple(np.transpose(cells))))
    weights, held_out = _logistic_regression(table, breaks), np.zeros(len(breaks))
    for fold in range(_FOLDS):
        own = np.arange(len(breaks)) * _FOLDS // len(breaks) == fold
        held_out[own] = table[own] @ _logistic_regression(table[~own], breaks[~own])
    unmarked = np.array([not word.punctuation for word, _ in junctures])
    weights[columns["always"]] -= _least_merit(held_out[unmarked], breaks[unmarked])
    lengths = [length for words in sentences for length in _phrase_lengths(words)]
    longest = np.clip(np.percentile(lengths, _LONGEST_PERCENTILE), *_LONGEST_SYLLABLES)
    return PauseModel(dict(zip(columns, weights.round(2).tolist(), strict=True)), int(longest))


def _logistic_regression(table: csr_array, truths: Bools) -> Floats:
    """Fit weights with a ridge on each, which keeps them finite if all `truths` are alike."""

    def loss(weights: Floats) -> tuple[float, Floats]:
        merits = table @ weights
        value = np.logaddexp(0, merits).sum() - merits @ truths + _RIDGE / 2 * weights @ weights
        return value, table.T @ (expit(merits) - truths) + _RIDGE * weights

    return minimize(loss, np.zeros(table.shape[1]), jac=True, method="L-BFGS-B").x


def _least_merit(merits: Floats, paused: Bools) -> float:
    """Return the lowest merit that is precise enough, and pauses no more than the speaker."""
    best = np.argsort(-merits, kind="stable")[: paused.sum()]
    hits, made = np.cumsum(paused[best]), np.arange(1, len(best) + 1)
    good = np.flatnonzero(paused[best] & (hits >= np.maximum(_LEAST_HITS, _LEAST_PRECISION * made)))
    return merits[best[good[-1]]] - _MARGIN if len(good) else _NEVER


def _junctures(words: Sequence[Word]) -> Iterator[tuple[Word, list[str]]]:
    """Yield the word before each juncture within a sentence, and the juncture's features."""
    spoken = 0
    for at, (before, after) in enumerate(pairwise(words), start=1):
        spoken += syllable_count([before])
        stop = next((n for n in range(at, len(words)) if words[n].punctuation), len(words))
        if not before.ends_sentence:
            yield before, features(before, after, spoken, syllable_count(words[at : stop + 1]))
        if before.paused or before.punctuation:
            spoken = 0


def _phrase_lengths(words: Sequence[Word]) -> list[int]:
    ends = [at for at, word in enumerate(words[:-1], start=1) if word.paused]
    return [syllable_count(words[a:b]) for a, b in pairwise([0, *ends, len(words)])]
