"""A mean with its 95 % confidence interval."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

from scipy.special import stdtrit


class Estimate(NamedTuple):
    mean: float
    interval: tuple[float, float] | None
    """None from a single value."""
    size: int

    @classmethod
    def of(
        cls, values: Sequence[float], least: float = -math.inf, most: float = math.inf
    ) -> "Estimate":
        """By Student's t, from one or more independent values, and cut off at the scale's ends."""
        mean, count = fmean(values), len(values)
        if count == 1:
            return cls(mean, None, count)
        half = float(stdtrit(count - 1, 0.975)) * stdev(map(float, values)) / math.sqrt(count)
        return cls(mean, (max(least, mean - half), min(most, mean + half)), count)
