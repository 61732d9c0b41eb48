"""Estimate a mean with its 95 % confidence interval."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple


class Estimate(NamedTuple):
    mean: float
    interval: tuple[float, float] | None  # A single value gives none.
    size: int

    @classmethod
    def of(
        cls, values: Sequence[float], least: float = -math.inf, most: float = math.inf
    ) -> "Estimate":
        """Use Student's t on independent values, and cut the interval off at the scale's ends."""
        from scipy.special import stdtrit  # Planning a build would otherwise wait for scipy.

        mean, count = fmean(values), len(values)
        if count == 1:
            return cls(mean, None, count)
        half = float(stdtrit(count - 1, 0.975)) * stdev(map(float, values)) / math.sqrt(count)
        return cls(mean, (max(least, mean - half), min(most, mean + half)), count)
