"""Estimate a mean with its confidence interval."""

import math
from collections.abc import Sequence
from statistics import fmean, stdev
from typing import NamedTuple

from pulsewright.building.reporting.significance import LEVEL


class Estimate(NamedTuple):
    mean: float
    interval: tuple[float, float] | None  # A single value gives none.
    size: int

    @classmethod
    def of(
        cls,
        values: Sequence[float],
        least: float = -math.inf,
        most: float = math.inf,
        level: float = LEVEL,
    ) -> "Estimate":
        """Use Student's t on independent values, and cut the interval off at the scale's ends."""
        from scipy.special import stdtrit  # Planning a build would otherwise wait for scipy.

        mean, count = fmean(values), len(values)
        if count == 1:
            return cls(mean, None, count)
        half = -float(stdtrit(count - 1, level / 2)) * stdev(map(float, values)) / math.sqrt(count)
        return cls(mean, (max(least, mean - half), min(most, mean + half)), count)

    def shown(self, decimals: int) -> str:
        mean, *ends = (f"{x:z.{decimals}f}" for x in (self.mean, *(self.interval or ())))
        return f"{mean} [{', '.join(ends)}]" if ends else mean
