"""This judges whether a take says its whole sentence, by how the speaker's other takes fit."""

from collections.abc import Sequence
from math import exp, log
from statistics import median

import numpy as np
import soxr

from pulsewright.base.arrays import Signal
from pulsewright.building.alignment.lattice import word_slots
from pulsewright.building.alignment.verification import TextFit, text_fit
from pulsewright.building.corpus.acoustics.endpoints import RATE, span_slice, speech_span
from pulsewright.speaking.text.frontend import FrontEnd
from pulsewright.speaking.text.pronunciation.heard import alphabet_of

# A shorter sound than this is a click, and not the speech.
_SHORTEST_WORD_SECONDS = 0.2
# What is usual is the median of the last takes, since a voice and a room change over time.
_REMEMBERED, _FEWEST_REMEMBERED = 15, 3
# A right text has a misfit from 0.5 to 0.8, and another sentence's about 0.96. Noise, spelling and
# a speech disorder raise the first, so the limit follows the speaker's last takes for some way.
_MISFIT_LIMITS, _MISFIT_MARGIN = (0.86, 0.93), 0.13
# The constants of the omission score come from a logistic regression on 50 sentences of each of
# five speakers in four languages, read whole and with a quarter left out.
_PACE_WEIGHT, _ORDINARY_PACE, _OMISSION_MARGIN = 0.27, 14, 0.18
# A whole reading scores about 0, but less in clean English, which the models know. This value for
# English puts the limit just above the highest of 130 whole readings by two speakers.
_ENGLISH_OMISSION_SCORE = -0.16
# English counts as clean up to the first of these misfits. Strong echo gives the second.
_CLEAN_AND_UNCLEAR_MISFITS = (0.65, 0.8)
# What is expected counts as so many takes, until the speaker's own outweigh it.
_EXPECTATION_TAKES = 2
# Where the sounds are unknown, there is only the pace to go by. No speech is outside these paces,
# and one in fifty of those speakers' whole sentences was this much faster than their usual.
_POSSIBLE_PACES, _MOST_PACE_RATIO = (2.5, 35), 1.28


def measure_fit(
    text: str, samples: Signal, sample_rate: int, front_end: FrontEnd
) -> TextFit | None:
    """Measure how a take fits its text, without the click of the key or other noise at its ends."""
    speech = soxr.resample(samples, sample_rate, RATE)
    if (span := speech_span(speech)) and span[1] - span[0] >= _SHORTEST_WORD_SECONDS:
        speech = speech[span_slice(span, RATE)]
    words = front_end.read(text)
    alphabet = alphabet_of(front_end.reading, [phone for word in words for phone in word.phones])
    return text_fit(speech, RATE, word_slots(words), alphabet)


def misreading(
    fit: TextFit | None, earlier: Sequence[TextFit], *, is_english: bool, is_distorted: bool
) -> str | None:
    """Return "wrong" for a take of another sentence, and "partial" for a part of its own."""
    if fit is None:
        return "partial"
    recent = earlier[-_REMEMBERED:]
    if fit.misfit is None:
        if not _POSSIBLE_PACES[0] < fit.pace < _POSSIBLE_PACES[1]:
            return "wrong"
        usual_pace = _usual([each.pace for each in recent])
        return "partial" if usual_pace and fit.pace > _MOST_PACE_RATIO * usual_pace else None
    usual_misfit = _usual([each.misfit for each in recent if each.misfit is not None]) or 0
    limit = _MISFIT_LIMITS[1] if is_distorted else usual_misfit + _MISFIT_MARGIN
    if fit.misfit > np.clip(limit, *_MISFIT_LIMITS):
        return "wrong"
    lowest = _ENGLISH_OMISSION_SCORE if is_english and not is_distorted else 0
    # Estimate what this speaker would score by reading the whole sentence.
    misfit_of_best_part = fit.misfit * exp(-max(fit.omission_gain or 0, 0))
    expected = float(np.interp(misfit_of_best_part, _CLEAN_AND_UNCLEAR_MISFITS, (lowest, 0)))
    scores = [_omission_score(each) for each in recent if each.misfit is not None]
    usual_score = max(lowest, median([expected] * _EXPECTATION_TAKES + scores))
    return "partial" if _omission_score(fit) > usual_score + _OMISSION_MARGIN else None


def _usual(values: Sequence[float]) -> float | None:
    return median(values) if len(values) >= _FEWEST_REMEMBERED else None


def _omission_score(fit: TextFit) -> float:
    """A take that lacks some words fits better without them, and seems to be read fast."""
    return (fit.omission_gain or 0) + _PACE_WEIGHT * log(fit.pace / _ORDINARY_PACE)
