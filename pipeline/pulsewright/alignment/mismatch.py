"""How badly each recording fits its text: 0 as usual, and `USUAL_LIMIT` where it is in doubt."""

import numpy as np

from pulsewright.alignment.flatstart import FlatStart
from pulsewright.base.arrays import Floats

USUAL_LIMIT = 6.0
# The standard deviation of a normal distribution over its median absolute deviation.
_DEVIATIONS_PER_MAD = 1.4826
# In natural logs for each step. Real recordings differ at least this much among themselves.
_LEAST_SPREAD = 0.25


def mismatches(fit: FlatStart) -> Floats:
    """Infinite for a recording that is too short for its phones."""
    return _deviations(fit.shortfalls)


def _deviations(shortfalls: Floats) -> Floats:
    """By the median and the spread below it, which the recordings that are wrong do not touch."""
    finite = shortfalls[np.isfinite(shortfalls)]
    if len(finite) == 0:
        return shortfalls
    median = float(np.median(finite))
    spread = _DEVIATIONS_PER_MAD * float(np.median(median - finite[finite <= median]))
    return (shortfalls - median) / max(spread, _LEAST_SPREAD)
