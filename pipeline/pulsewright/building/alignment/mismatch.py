"""How badly each recording fits its text, by two measures on one scale.

One compares it with the other recordings, and so finds a wrong word among right ones. The other
compares its text with a text that is surely wrong, and so holds even if most of the corpus is.
"""

from collections.abc import Sequence

import numpy as np

from pulsewright.base.arrays import Floats
from pulsewright.building.alignment.flatstart import FlatStart
from pulsewright.building.alignment.lattice import Slot
from pulsewright.building.alignment.mixtures import DEVIATIONS_PER_MAD
from pulsewright.building.alignment.slots import backwards
from pulsewright.speaking.labels.context import PAUSE

_USUAL_LIMIT = 6.0
# In natural logs for each step. Real recordings differ at least this much among themselves.
_LEAST_SPREAD = 0.25
# Shortfalls with a recording's own text, over those with that text backwards. A right text has
# about 0.3, and up to 0.6 in a bad room. Another sentence's has about 0.95.
_RIGHT_RATIOS, _NOTHING_FITS, _WRONG_RATIO = (0.3, 0.65), 0.8, 0.95
# A short word, or "no, no, no", sounds much the same backwards.
_FEWEST_PHONES = 5


def mismatches(fit: FlatStart) -> Floats:
    """0 as usual, 6 where the text is in doubt, and infinite where it is too long to be said."""
    own, wrong = fit.contrasts().T
    counts = np.array([_changed_phones(slots) for slots in fit.scripts])
    judged = (counts >= _FEWEST_PHONES) & np.isfinite(own + wrong) & (wrong > 0)
    scores = _deviations(fit.shortfalls)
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
    """How many are others when the text is backwards, or none if that is not most of them."""
    one, other = (
        [phone for slot in each for phone in slot[0].phones if phone != PAUSE]
        for each in (slots, backwards(slots))
    )
    changed = sum(map(str.__ne__, one, other))
    return changed if 2 * changed > len(one) else 0


def _deviations(shortfalls: Floats) -> Floats:
    """By the median and the spread below it, which the recordings that are wrong do not touch."""
    finite = shortfalls[np.isfinite(shortfalls)]
    if len(finite) == 0:
        return shortfalls
    median = float(np.median(finite))
    spread = DEVIATIONS_PER_MAD * float(np.median(median - finite[finite <= median]))
    return (shortfalls - median) / max(spread, _LEAST_SPREAD)
